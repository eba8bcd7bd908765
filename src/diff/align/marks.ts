// A sheet as a few integers for each cell. They only decide what is compared with what, so a collision hides nothing.
import { withoutOperands } from '../../formula/syntax/skeleton.js';
import { toExcelNumber } from '../../number/excel.js';
import { type CellBatch, Kind, Trait } from '../../sheet/batch.js';
import type { Run } from '../../sheet/runs.js';
import { Balances } from './balances.js';

/** Tokens, each with the line that it is on. A text's token is odd, and a small whole number's is twice the number. */
export interface Marks {
  readonly lines: ArrayLike<number>;
  readonly tokens: ArrayLike<number>;
}

export interface ColumnMarks {
  readonly values: Marks;
  /** The formulas without their references, which stay the same when rows move and results change. */
  readonly formulas: Marks;
  readonly isBalance: boolean;
}

export interface SheetMarks {
  readonly lastRow: number;
  readonly lastColumn: number;
  readonly columns: ReadonlyMap<number, ColumnMarks>;
  /** The rows that have cells. */
  readonly filledRows: readonly Run[];
}

export class MarkList implements Marks {
  readonly lines: number[] = [];
  readonly tokens: number[] = [];

  add(line: number, token: number): void {
    this.lines.push(line);
    this.tokens.push(token);
  }

  /** The same in half the memory. */
  packed(): Marks {
    return { lines: new Int32Array(this.lines), tokens: new Int32Array(this.tokens) };
  }
}

export function eachMark({ lines, tokens }: Marks, visit: (line: number, token: number) => void): void {
  for (let at = 0; at < lines.length; at++) visit(lines[at] as number, tokens[at] as number);
}

export const isText = (token: number): boolean => (token & 1) === 1;

export function mix(hash: number, token: number): number {
  const product = Math.imul(Math.imul(hash, 0x01000193) ^ token, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashOf(text: string): number {
  let hash = 1;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

const UNCACHED = -(2 ** 31);
const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

function numberToken(stored: number, digits: number | undefined): number {
  const value = digits && !Number.isInteger(stored) ? Number(stored.toPrecision(digits)) : toExcelNumber(stored);
  if (Number.isInteger(value) && Math.abs(value) < 2 ** 30) return 2 * value;
  double[0] = value;
  return mix(mix(1, halves[0] as number), halves[1] as number) & ~1;
}

/** Empty text has none. */
function valueToken(batch: CellBatch, cell: number, digits: number | undefined): number | undefined {
  const kind = batch.kind(cell);
  if (kind === Kind.Number) return numberToken(batch.number(cell), digits);
  if (kind === Kind.Uncached) return UNCACHED;
  const text = kind === Kind.Boolean ? String(batch.number(cell)) : batch.text(cell).value;
  if (text === '') return undefined;
  return kind === Kind.String || kind === Kind.SharedString ? hashOf(text) | 1 : hashOf(text) & ~1;
}

const formulaToken = (formula: string): number => hashOf(withoutOperands(formula)) & ~1;

const FEWEST_DIGITS = 3;
const MOST_DIGITS = 14;

/** Numbers that are within the `tolerance` of each other mostly get the same token. */
export async function readMarks(batches: AsyncIterable<CellBatch>, tolerance: number): Promise<SheetMarks> {
  const trusted = Math.floor(-Math.log10(tolerance)) - 1;
  const digits = trusted > MOST_DIGITS ? undefined : Math.max(trusted, FEWEST_DIGITS);
  const lists = new Map<number, { values: MarkList; formulas: MarkList }>();
  const balances = new Balances();
  const filledRows: Run[] = [];
  let [lastRow, lastColumn] = [0, 0];
  for await (const batch of batches) {
    balances.add(batch);
    for (let cell = 0; cell < batch.length; cell++) {
      const [row, column] = [batch.row(cell), batch.column(cell)];
      if (row !== lastRow) {
        const run = filledRows.at(-1);
        if (run?.[1] === row - 1) run[1] = row;
        else filledRows.push([row, row]);
      }
      lastRow = Math.max(lastRow, row);
      lastColumn = Math.max(lastColumn, column);
      let list = lists.get(column);
      if (!list) {
        list = { values: new MarkList(), formulas: new MarkList() };
        lists.set(column, list);
      }
      const token = valueToken(batch, cell, digits);
      if (token !== undefined) list.values.add(row, token);
      if (batch.has(cell, Trait.Formula)) list.formulas.add(row, formulaToken(batch.cell(cell).formula ?? ''));
    }
  }
  const columns = new Map<number, ColumnMarks>();
  for (const [column, { values, formulas }] of [...lists].sort(([a], [b]) => a - b))
    columns.set(column, { values: values.packed(), formulas: formulas.packed(), isBalance: balances.has(column) });
  return { lastRow, lastColumn, columns, filledRows };
}
