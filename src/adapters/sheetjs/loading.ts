// The true number, format and text of a SheetJS cell. What SheetJS lost depends on its version and on the kind of file.
import type { Warning } from '../../errors.js';
import { EPOCH_1904 } from '../../format/serial.js';
import type { Held } from '../host.js';
import { binarySerial, hasLocalDates } from './binary.js';
import { localDays, skewedSerial, utcSerial } from './dates.js';
import { SheetJsFormats } from './formats.js';
import { odsFormat, odsHeld, odsNumber } from './ods/loaded.js';
import { restoredNumbers } from './ods/restore.js';
import { allCells, formulaText, settingsOf } from './sheets.js';
import { codeLike, codeWithDigits, couldShow } from './shown.js';
import {
  fileKindOf,
  heldValue,
  type LoadedKind,
  type LoadedWorkbook,
  restoredWorkbooks,
  type SheetJsCell,
} from './workbook.js';

/** The number behind a value that `apply` wrote, which has none of the host's faults to undo. */
interface Correction {
  readonly held: number;
  readonly number: number;
  /** Whether `number` is a day in the 1904 system. */
  readonly isFrom1904: boolean;
}

/** Shared by all adapters, since a workbook may be adapted again. Keyed by the Date, or by the cell of a number. */
const corrections = new WeakMap<object, Correction>();

const numericValue = (cell: SheetJsCell): number | Date | undefined => {
  const value = heldValue(cell);
  return typeof value === 'number' || value instanceof Date ? value : undefined;
};

export class Loading {
  /** Whether Dates hold the sheet's clock in local time, as in 0.18.5. */
  readonly isLocal: boolean;
  readonly #workbook: LoadedWorkbook;
  readonly #kind: LoadedKind;
  readonly #roundsAsShown: boolean;
  /** The formulas whose empty text only stands in for a result. */
  readonly #uncalculated: ReadonlySet<SheetJsCell>;
  readonly #formats: SheetJsFormats;
  /** The formats that were inferred, kept because `apply` overwrites the text that they came from. */
  readonly #inferred = new WeakMap<SheetJsCell, string>();
  /** The value that each cell of an .ods had when its text was still known to be true. */
  readonly #shownValues = new WeakMap<SheetJsCell, number>();

  constructor(
    workbook: LoadedWorkbook,
    locale: string | undefined,
    uncalculated: ReadonlySet<SheetJsCell>,
    warn: (warning: Warning) => void,
  ) {
    this.#workbook = workbook;
    this.#uncalculated = uncalculated;
    this.#roundsAsShown = settingsOf(workbook).calculation?.precisionAsDisplayed ?? false;
    this.#kind = fileKindOf(workbook);
    this.#formats = new SheetJsFormats(workbook, locale, this.date1904);
    this.isLocal = this.#kind === 'xls' ? this.#xlsIsLocal(warn) : workbook.bookType === undefined;
  }

  #xlsIsLocal(warn: (warning: Warning) => void): boolean {
    const cells = [...allCells(this.#workbook)];
    const isLocal = hasLocalDates(cells, { formats: this.#formats, date1904: this.date1904 });
    const message =
      'the workbook does not tell whether its Dates are in local time or in UTC; local time is assumed, so load it without cellDates to be sure';
    if (isLocal === undefined) warn({ code: 'irregular', message });
    return isLocal ?? true;
  }

  get date1904(): boolean {
    return Boolean(this.#workbook.Workbook?.WBProps?.date1904);
  }

  read(cell: SheetJsCell): Held {
    const held = {
      value: cell.v === '' && this.#uncalculated.has(cell) ? undefined : heldValue(cell),
      code: cell.z?.toString(),
      formula: formulaText(cell.f),
      arrayRef: cell.F,
      text: cell.w,
    };
    return this.#kind === 'ods' && !restoredWorkbooks.has(this.#workbook) ? odsHeld(held) : held;
  }

  /** Takes from each `w` what it tells, because an edit of `v` leaves it behind. */
  readTexts(): void {
    for (const cell of allCells(this.#workbook)) {
      const value = numericValue(cell);
      if (value === undefined) continue;
      if (this.#kind === 'ods') this.#shownValues.set(cell, Number(value));
      this.codeOf(cell);
    }
  }

  /** Call it after writing `number`, or its Date, into the cell. */
  noteCorrection(cell: SheetJsCell, number: number, isFrom1904: boolean): void {
    const { v } = cell;
    if (v instanceof Date || this.#kind === 'ods')
      corrections.set(v instanceof Date ? v : cell, { held: Number(v), number, isFrom1904 });
    if (this.#kind === 'ods') this.#shownValues.set(cell, Number(v));
  }

  #isUnedited(cell: SheetJsCell): boolean {
    return this.#shownValues.get(cell) === Number(numericValue(cell));
  }

  numberOf(cell: SheetJsCell, value: number | Date): number {
    const { isLocal, date1904 } = this;
    const correction = corrections.get(typeof value === 'number' ? cell : value);
    if (correction?.held === Number(value))
      return correction.number + (correction.isFrom1904 && !date1904 ? EPOCH_1904 : 0);
    const restored = restoredNumbers.get(cell);
    if (restored && Object.is(restored.held, Number(value))) return restored.number;
    if (this.#isUnedited(cell)) return odsNumber(cell, value, isLocal, date1904);
    if (typeof value === 'number') return value;
    if (this.#kind === 'xls' || this.#kind === 'xlsb')
      return binarySerial(cell, value, isLocal, { formats: this.#formats, date1904 });
    if (!isLocal) return utcSerial(value, date1904);
    return this.#kind === 'xlsx' ? skewedSerial(value) : localDays(value);
  }

  /** SheetJS is often wrong about the decimals of an .ods, and the `rounded` view depends on them. The text knows. */
  #odsCode(cell: SheetJsCell, x: number): string | number | undefined {
    const [z, shown, formats] = [odsFormat(cell, x), this.displayOf(cell), this.#formats];
    if (shown === undefined || !Number.isFinite(x) || (z !== undefined && formats.showsDates(z))) return z;
    const explains = (code: string): boolean => formats.explains(x, shown, code);
    const codes = [String(z ?? 'General'), 'General', codeLike(shown)];
    // `3.33` could be General. But a result that was rounded as shown must be rounded again when it is checked.
    const rounding = this.#roundsAsShown && cell.f !== undefined ? codeWithDigits(shown, x) : undefined;
    if (rounding) return codes.find((code) => code !== 'General' && explains(code)) ?? rounding;
    return codes.find(explains) ?? z;
  }

  isoOf(cell: SheetJsCell): string | undefined {
    const restored = restoredNumbers.get(cell);
    const value = restored?.iso === undefined ? undefined : numericValue(cell);
    return value !== undefined && this.numberOf(cell, value) === restored?.number ? restored.iso : undefined;
  }

  /** Undefined if no format of the workbook explains the cell's text. */
  codeOf(cell: SheetJsCell): string | undefined {
    const [value, formats] = [numericValue(cell), this.#formats];
    const x = value === undefined ? Number.NaN : this.numberOf(cell, value);
    const z = this.#kind === 'ods' ? this.#odsCode(cell, x) : cell.z;
    if (z !== undefined) return formats.trueCode(z);
    if (value instanceof Date && cell.w === undefined) return formats.trueCode(14);
    if (!Number.isFinite(x) || cell.w === undefined) return this.#inferred.get(cell) ?? 'General';
    const code = this.#inferred.get(cell) ?? formats.infer(x, cell.w);
    if (code !== undefined) this.#inferred.set(cell, code);
    return code;
  }

  /** The best code there is. SheetJS has no text for a negative time, which is better shown as a number. */
  recoverCode(cell: SheetJsCell): string {
    return this.codeOf(cell) ?? (cell.t === 'd' && cell.w !== '' ? this.#formats.trueCode(14) : 'General');
  }

  /** The text that the producer of an .ods showed. */
  displayOf(cell: SheetJsCell): string | undefined {
    const { v, w, z } = cell;
    if (w === undefined || !this.#isUnedited(cell)) return undefined;
    const isNumber = typeof v === 'number' && !(z !== undefined && this.#formats.showsDates(z));
    return !isNumber || couldShow(w, v) ? w : undefined;
  }
}
