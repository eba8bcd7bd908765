// The adapter for exceljs's streaming reader: the two readers advance together, so memory stays flat.
import { columnName } from '../../cell/address.js';
import type { Cell, Row } from '../../cell/types.js';
import { quote } from '../../errors.js';
import { flatten } from '../../flatten.js';
import { resolveLocale } from '../../format/locale.js';
import { WorkbookReader } from '../../xlsx/reader.js';
import type { AdaptOptions } from '../adapter.js';
import { CellMaker, type HeldValue } from '../host.js';
import { LossCount } from '../loss.js';
import { mismatch } from '../overlay.js';
import { type CellRules, cellRules, type ExcelJsRow } from './cells.js';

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
function sheetName(reader: WorkbookReader, { id, name = '' }: Undeclared): string | undefined {
  const part = `xl/worksheets/sheet${id}.xml`;
  if (typeof id === 'string' && reader.hasPart(part)) return reader.sheetInPart(part);
  if (typeof id !== 'string' && reader.sheets.some((sheet) => sheet.name === name)) return name;
  throw mismatch(`it has no sheet ${quote(name)}`);
}

/** Nothing is edited while it streams, so one number that differs means another file. */
function checkRow(rules: CellRules, sheet: string, row: ExcelJsRow | undefined, own: Row | undefined): void {
  const differs = (column: number): Error => {
    const ref = columnName(column) + (row ?? own)?.number;
    return mismatch(`${ref} of ${quote(sheet)} differs`, { sheet, ref });
  };
  const heldAt = (column: number): HeldValue => {
    const hostCell = row?.findCell(column);
    return hostCell && rules.read(hostCell).value;
  };
  for (const cell of own?.cells ?? [])
    if ('stored' in cell && !rules.fits(heldAt(cell.column), cell)) throw differs(cell.column);
  const columns = new Set(own?.cells.map(({ column }) => column));
  row?.eachCell((_, column) => {
    if (Number.isFinite(heldAt(column)) && !columns.has(column)) throw differs(column);
  });
}

async function* fromSource<HostRow extends ExcelJsRow>(
  worksheet: AsyncIterable<HostRow>,
  reader: WorkbookReader,
  sheet: string,
  rules: CellRules,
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
  rules: CellRules,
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

/** Adapts an exceljs `stream.xlsx.WorkbookReader`. Without `source`, create that reader with `styles: 'cache'`. */
export async function adaptStream(workbookReader: object, options: AdaptOptions = {}): Promise<StreamAdapter> {
  const maker = new CellMaker(options);
  const rules = cellRules(
    () => Boolean((workbookReader as Undeclared).properties?.model?.date1904),
    resolveLocale(options.locale),
  );
  const reader = options.source === undefined ? undefined : await WorkbookReader.open(options.source, options);
  return {
    async *rows(worksheet) {
      const sheet = reader && sheetName(reader, worksheet as Undeclared);
      const rows =
        reader && sheet !== undefined ? fromSource(worksheet, reader, sheet, rules) : fromHost(worksheet, maker, rules);
      const loss = new LossCount();
      try {
        for await (const [row, cells] of rows) {
          const correct = (cell: Cell): boolean => {
            const hostCell = row.findCell(cell.column);
            const isChanged = hostCell !== undefined && rules.correct(hostCell, cell, sheet !== undefined);
            if (isChanged) loss.add(cell);
            return isChanged;
          };
          yield { row, cells, apply: () => cells.filter(correct).length };
        }
      } finally {
        loss.report(options.onWarning);
      }
    },
  };
}
