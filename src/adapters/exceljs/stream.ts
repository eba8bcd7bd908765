// The adapter for exceljs's streaming reader: the two readers advance together, so memory stays flat.
import { columnName } from '../../cell/address.js';
import type { Cell, Row } from '../../cell/types.js';
import { quote } from '../../errors.js';
import { flatten } from '../../flatten.js';
import { resolveLocale } from '../../format/locale.js';
import { openBook } from '../../open.js';
import type { Book } from '../../sheet/book.js';
import { resolveEscapes } from '../../sheet/escapes.js';
import { XlsxBook } from '../../xlsx/book.js';
import type { AdaptOptions } from '../adapter.js';
import { type CellRules, fingerprint } from '../host.js';
import { sameText } from '../likeness.js';
import { LossCount } from '../loss.js';
import { CellMaker } from '../maker.js';
import { mismatch } from '../source/agreement.js';
import { cellRules, type ExcelJsCell, type ExcelJsRow } from './cells.js';

/** One row of the streaming reader, with our cells for it. */
export interface AdaptedRow<HostRow> {
  readonly row: HostRow;
  /** The cells that have a value, in column order. */
  readonly cells: Cell[];
  /** Corrects `row` in place. Returns how many cells changed. */
  apply(): number;
}

/** Our view of an exceljs `WorkbookReader`. Its warnings go to `onWarning` only. */
export interface StreamAdapter {
  /** Iterate this in place of the worksheet reader itself. */
  rows<HostRow extends ExcelJsRow>(worksheet: AsyncIterable<HostRow>): AsyncIterableIterator<AdaptedRow<HostRow>>;
}

/** Fields that exceljs's readers have, but that its types leave out. */
interface Undeclared {
  readonly id?: number | string;
  readonly name?: string;
  readonly properties?: { readonly model?: { readonly date1904?: boolean } };
}

/**
 * If exceljs finds no name for a sheet, it makes one up and leaves the number in the part's name as a string id.
 * It also streams parts that no sheet refers to, and those have no name in the source.
 */
function sheetName(reader: Book, { id, name = '' }: Undeclared): string | undefined {
  const part = `xl/worksheets/sheet${id}.xml`;
  const { file, manifest } = reader instanceof XlsxBook ? reader.parts : {};
  if (typeof id === 'string' && file?.zip.has(part)) return manifest?.sheets.find((sheet) => sheet.part === part)?.name;
  const names = typeof id === 'string' ? [] : reader.sheets.map((sheet) => sheet.name);
  // exceljs leaves escapes in a name.
  const own = names.find((each) => each === resolveEscapes(name)) ?? names.find((each) => sameText(name, each));
  if (own !== undefined) return own;
  throw mismatch(`it has no sheet ${quote(name)}`);
}

/** Nothing is edited while it streams, so one number that differs means another file. */
function checkRow(
  rules: CellRules<ExcelJsCell>,
  sheet: string,
  row: ExcelJsRow | undefined,
  own: Row | undefined,
): void {
  const differs = (column: number): Error => {
    const ref = columnName(column) + (row ?? own)?.number;
    return mismatch(`${ref} of ${quote(sheet)} differs`, { sheet, ref });
  };
  for (const cell of own?.cells ?? []) {
    const hostCell = row?.findCell(cell.column);
    if ('stored' in cell && !(hostCell && rules.fits(hostCell, cell))) throw differs(cell.column);
  }
  const columns = new Set(own?.cells.map(({ column }) => column));
  row?.eachCell((hostCell, column) => {
    if (Number.isFinite(rules.read(hostCell).value) && !columns.has(column)) throw differs(column);
  });
}

async function* fromSource<HostRow extends ExcelJsRow>(
  worksheet: AsyncIterable<HostRow>,
  reader: Book,
  sheet: string,
  rules: CellRules<ExcelJsCell>,
): AsyncGenerator<[HostRow, Cell[]]> {
  const own = flatten(reader.rows(sheet), () => reader.checkOpen());
  let next: IteratorResult<Row> | undefined;
  const skipTo = async (number: number): Promise<Row | undefined> => {
    for (next ??= await own.next(); !next.done && next.value.number < number; next = await own.next())
      checkRow(rules, sheet, undefined, next.value);
    if (next.done || next.value.number > number) return undefined;
    const row = next.value;
    next = undefined;
    return row;
  };
  try {
    let isEmpty = true;
    for await (const row of worksheet) {
      isEmpty = false;
      const match = await skipTo(row.number);
      checkRow(rules, sheet, row, match);
      yield [row, match?.cells ?? []];
    }
    if (isEmpty && (await own.next()).value) {
      throw mismatch(`exceljs finds no row in ${quote(sheet)}; if the file is right, read it with openWorkbook`);
    }
    await skipTo(Infinity);
  } finally {
    await own.return?.();
  }
}

async function* fromHost<HostRow extends ExcelJsRow>(
  worksheet: AsyncIterable<HostRow>,
  maker: CellMaker,
  rules: CellRules<ExcelJsCell>,
): AsyncGenerator<[HostRow, Cell[]]> {
  const sheet = (worksheet as Undeclared).name ?? '';
  for await (const row of worksheet) {
    const cells: Cell[] = [];
    row.eachCell((hostCell, column) => {
      const cell = maker.make(rules, hostCell, { sheet, row: row.number, column });
      if (cell) cells.push(cell);
    });
    yield [row, cells];
  }
}

/** The `apply` of one row. It passes over a cell that has been written to since the row was read. */
function corrector(rules: CellRules<ExcelJsCell>, row: ExcelJsRow, cells: Cell[], loss: LossCount): () => number {
  const stateAt = (column: number): [hostCell?: ExcelJsCell, model?: object, value?: unknown] => {
    const hostCell = row.findCell(column);
    return hostCell ? [hostCell, hostCell.model, fingerprint(rules.read(hostCell))] : [];
  };
  const asRead = new Map(cells.map((cell) => [cell, stateAt(cell.column)]));
  const correct = (cell: Cell): boolean => {
    const [hostCell, model, value] = stateAt(cell.column);
    const [, firstModel, firstValue] = asRead.get(cell) ?? [];
    if (!hostCell || model !== firstModel || !Object.is(value, firstValue) || !rules.correct(hostCell, cell, false))
      return false;
    loss.add(cell);
    return true;
  };
  return () => cells.filter(correct).length;
}

/** Adapts an exceljs `stream.xlsx.WorkbookReader`. Without `source`, create that reader with `styles: 'cache'`. */
export async function adaptStream(workbookReader: object, options: AdaptOptions = {}): Promise<StreamAdapter> {
  const maker = new CellMaker(options);
  const rules = cellRules(
    () => Boolean((workbookReader as Undeclared).properties?.model?.date1904),
    resolveLocale(options.locale),
  );
  const reader = options.source === undefined ? undefined : await openBook(options.source, options);
  return {
    async *rows(worksheet) {
      const sheet = reader && sheetName(reader, worksheet as Undeclared);
      const rows =
        reader && sheet !== undefined ? fromSource(worksheet, reader, sheet, rules) : fromHost(worksheet, maker, rules);
      const loss = new LossCount();
      try {
        for await (const [row, cells] of rows) yield { row, cells, apply: corrector(rules, row, cells, loss) };
      } finally {
        loss.report(options.onWarning);
      }
    },
  };
}
