// What exceljs does to a cell, and how to undo it.

import { formatOf } from '../../cell/cell.js';
import type { Cell } from '../../cell/types.js';
import { builtInFormat } from '../../format/builtin.js';
import { Format } from '../../format/compile.js';
import type { Locale } from '../../format/locale.js';
import { EPOCH_1904, MS_PER_DAY, UNIX_EPOCH } from '../../format/serial.js';
import { type CellRules, type Held, type HeldValue, NOTHING } from '../host.js';
import { fitsPlainly, isIsoCell } from '../likeness.js';

/** The part of an exceljs cell that we use. */
export interface ExcelJsCell {
  readonly type: number;
  readonly numFmt?: string;
  readonly formula?: string;
  readonly text?: string;
  readonly model: object;
  readonly fullAddress: {
    readonly sheetName: string;
    readonly address: string;
    readonly row: number;
    readonly col: number;
  };
  readonly worksheet: object;
  value: unknown;
  style: object;
}

/** The part of an exceljs row that we use. */
export interface ExcelJsRow {
  readonly number: number;
  readonly hidden?: boolean;
  readonly height?: number;
  readonly cellCount?: number;
  readonly style?: object;
  findCell(column: number): ExcelJsCell | undefined;
  eachCell(visit: (cell: ExcelJsCell, column: number) => void): void;
}

/** From exceljs's `ValueType`. */
const [MERGE, HYPERLINK, FORMULA] = [1, 5, 6];

/** exceljs's spellings of the built-in ids that it has wrong, or that depend on the locale. */
const BUILT_IN_IDS = new Map([
  ['mm-dd-yy', 14],
  ['d-mmm-yy', 15],
  ['d-mmm', 16],
  ['mmm-yy', 17],
  ['m/d/yy "h":mm', 22],
  ['#,##0 ;(#,##0)', 37],
  ['#,##0 ;[Red](#,##0)', 38],
  ['#,##0.00 ;(#,##0.00)', 39],
  ['#,##0.00 ;[Red](#,##0.00)', 40],
  ['mmss.0', 47],
]);

/** exceljs strips backslashes. If that broke a number format, the letters outside quotes must have had them. */
function restoreBackslashes(code: string): string {
  const restored = code.replace(/"[^"]*"|\[[^\]]*\]|[_*\\].|general|e[+-]|([a-z])/gi, (match, letter) =>
    letter ? `\\${letter}` : match,
  );
  const isValid = (candidate: string): boolean => {
    try {
      return Boolean(new Format(candidate, {}, 'omit'));
    } catch {
      return false;
    }
  };
  return isValid(code) || !isValid(restored) ? code : restored;
}

/** The object and key under which a cell keeps its value. `cell.value` would hide a result of 0. */
function slotOf(cell: ExcelJsCell): [holder: Record<string, unknown>, key: string] {
  const { type, value } = cell;
  if (type === FORMULA || type === HYPERLINK)
    return [cell.model as Record<string, unknown>, type === FORMULA ? 'result' : 'text'];
  // The streaming reader gives the later cells of a shared formula as plain objects.
  if (typeof value === 'object' && value !== null && 'formula' in value) return [value, 'result'];
  return [cell as unknown as Record<string, unknown>, 'value'];
}

interface FormulaModel {
  readonly formula?: string;
  /** The address of the cell that has the text. */
  readonly sharedFormula?: string;
  readonly shareType?: string;
  readonly ref?: string;
}

/** exceljs leaves a shared formula's address behind when cells move, and then throws on reading the formula. */
function formulaOf(cell: ExcelJsCell): string | undefined {
  if (cell.type !== FORMULA) return undefined;
  const { formula, sharedFormula } = cell.model as FormulaModel;
  if (formula || !sharedFormula) return formula || undefined;
  const master = (cell.worksheet as { findCell(address: string): ExcelJsCell | undefined }).findCell(sharedFormula);
  return (master?.model as FormulaModel | undefined)?.formula ? cell.formula : undefined;
}

/** The models that `correct` put in place of loaded ones. */
const corrected = new WeakSet<object>();

/** exceljs's parser adds `type` to a model last, and every assignment of a value makes one that has it second. */
export function isAsLoaded({ model }: ExcelJsCell): boolean {
  return Object.keys(model)[1] !== 'type' || corrected.has(model);
}

/** Faults that look like edits, and so count as faults only in a cell that nothing has written to. */
function isMisread(value: HeldValue, cell: Cell): boolean {
  // `<v>false</v>` is not 0.
  if (cell.type === 'boolean') return value === true;
  if (cell.type !== 'string') return false;
  // CDATA is skipped, phonetic runs are joined to inline text, and a result that is not `t="str"` is read as a number.
  if (typeof value !== 'string') return value === undefined || cell.formula !== undefined;
  return (
    value === '' ||
    (value.startsWith(cell.raw) && /^[\s\u3040-\u30ff\uff66-\uff9f]+$/.test(value.slice(cell.raw.length)))
  );
}

function toHeldValue(value: unknown): HeldValue {
  if (typeof value !== 'object') return value as HeldValue;
  if (value === null) return undefined;
  if ('richText' in value) return (value.richText as { text?: string }[]).map(({ text = '' }) => text).join('');
  if ('result' in value) return toHeldValue(value.result);
  return 'getTime' in value || 'error' in value ? (value as HeldValue) : undefined;
}

const epochOf = (date1904: boolean): number => UNIX_EPOCH - (date1904 ? EPOCH_1904 : 0);
/** The time of the Date that exceljs makes of a serial, with its own order of operations. */
const timeOf = (serial: number, date1904: boolean): number =>
  new Date(Math.round((serial - UNIX_EPOCH + (date1904 ? EPOCH_1904 : 0)) * 24 * 3600 * 1000)).getTime();
const isDate = (value: unknown): value is Date => typeof value === 'object' && value !== null && 'getTime' in value;

/** `uses1904` tells the system in which exceljs makes and writes its Dates. */
export function cellRules(uses1904: () => boolean, locale: Locale): CellRules<ExcelJsCell> {
  const codes = new Map<string, string>();
  const read = (cell: ExcelJsCell): Held => {
    if (cell.type === MERGE) return { ...NOTHING, isCovered: true };
    const [holder, key] = slotOf(cell);
    const { shareType, ref } = cell.model as FormulaModel;
    const arrayRef = shareType === 'array' ? ref : undefined;
    return { value: toHeldValue(holder[key]), code: cell.numFmt, formula: formulaOf(cell), arrayRef };
  };

  /** What the host should hold: our value, but for a date the Date that exceljs would make of the true serial. */
  const target = (held: HeldValue, cell: Cell): HeldValue => {
    if (cell.type === 'error') return { error: cell.raw.trim() };
    if (cell.type !== 'date') return cell.value;
    if (Number.isNaN(cell.stored)) return cell.raw;
    const staysNumber = typeof held === 'number' && cell.value.includes('PT');
    return staysNumber ? cell.stored : new Date(timeOf(cell.stored, formatOf(cell)?.date1904 ?? false));
  };

  return {
    get date1904() {
      return uses1904();
    },
    read,
    fits(hostCell, cell) {
      const { value, formula, isCovered } = read(hostCell);
      if (isCovered) return false;
      if (fitsPlainly(value, cell)) return true;
      if (isAsLoaded(hostCell) && isMisread(value, cell)) return true;
      // Moving a formula drops a result of 0 or false.
      if (value === undefined) return formula !== undefined && cell.formula !== undefined && Number(cell.raw) === 0;
      // exceljs reads any `<v>` with parseFloat, and makes a Date of any result under what it takes for a date format.
      const parsed = cell.type === 'string' ? Number(cell.raw) : Number.parseFloat(cell.raw);
      const serials = 'stored' in cell ? [parsed, cell.stored] : [parsed];
      if (isDate(value))
        return serials.some((serial) =>
          [false, true].some((system) => Object.is(timeOf(serial, system), value.getTime())),
        );
      const isParsed = isIsoCell(cell) || cell.formula !== undefined;
      return isParsed && (Object.is(value, parsed) || value === cell.raw);
    },
    recoverCode({ numFmt: code = 'General' }) {
      const id = BUILT_IN_IDS.get(code);
      const recovered =
        codes.get(code) ?? (id === undefined ? restoreBackslashes(code) : (builtInFormat(id, locale) as string));
      codes.set(code, recovered);
      return recovered;
    },
    recoverNumber(_, date) {
      if (typeof date === 'number') return date;
      // Many doubles give the same millisecond. The one with the fewest decimals is the likeliest.
      const serial = date.getTime() / MS_PER_DAY + epochOf(uses1904());
      for (let decimals = 0; decimals <= 6; decimals++) {
        const short = Number(serial.toFixed(decimals));
        if (timeOf(short, uses1904()) === date.getTime()) return short;
      }
      return (date.getTime() + epochOf(uses1904()) * MS_PER_DAY) / MS_PER_DAY;
    },
    correct(hostCell, cell) {
      const held = read(hostCell).value;
      // Text is left alone, unless exceljs made a Date or a number of it. So is a Date that was put into a plain cell.
      if (cell.type === 'string' ? !isDate(held) && typeof held !== 'number' : isDate(held) && !hostCell.numFmt)
        return false;
      const wanted = target(held, cell);
      if (JSON.stringify(wanted) === JSON.stringify(held) && isDate(wanted) === isDate(held)) return false;
      const [holder, key] = slotOf(hostCell);
      const wasAsLoaded = isAsLoaded(hostCell);
      holder[key] = wanted;
      if (wasAsLoaded) corrected.add(hostCell.model);
      return true;
    },
  };
}
