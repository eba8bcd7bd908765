// The table finder knows no types. It may take a row of typed dates for more header, or end a table at a bad row.
// A schema tells a record from the rest, and moves those edges so that the row is imported or rejected.
import type { Range } from '../../cell/address.js';
import { numberCell, textCell } from '../../cell/cell.js';
import { joinRuns, type Run } from '../../sheet/runs.js';
import { isFact, isRepeatOf } from '../../table/finder/blocks.js';
import { isUnit } from '../../table/finder/header.js';
import { firstCell, gapBetween, isValue, type SketchCell, type SketchRow, standsOut } from '../../table/sketch.js';
import type { Survey } from '../../table/survey.js';
import type { FoundTable } from '../../table/table.js';
import { hasTotalWord, summarises } from '../../table/total-signs.js';
import { Misfit } from '../../text/misfit.js';
import { type ReadDefaults, ValueReader } from '../values/values.js';
import { FieldReader } from '../values/views.js';
import type { Column } from './schema.js';

/** The unit of `$000` and `£'000`. */
const THOUSANDS = /^\D*000\D*$/;

/** A label and one number may be a side calculation, such as the tax on the rows above. */
const SURE_PROOF = 2;

export class Edges {
  readonly #survey: Survey;
  readonly #table: FoundTable;
  /** By column number, for every type but `text`, which anything fits. */
  readonly #readers = new Map<number, ValueReader>();
  readonly #places: ReadonlySet<number>;

  constructor(
    survey: Survey,
    table: FoundTable,
    places: readonly (readonly number[])[],
    columns: readonly Column[],
    defaults: ReadDefaults,
  ) {
    this.#survey = survey;
    this.#table = table;
    this.#places = new Set(places.flat());
    const fields = new FieldReader({}, Infinity);
    for (const [index, column] of columns.entries()) {
      if (column.type === 'text' || column.from) continue;
      const reader = new ValueReader(column, defaults, fields);
      for (const place of places[index] ?? []) this.#readers.set(place, reader);
    }
  }

  /** How many of some cells are values of their column's type, and how many are not. */
  #judge(cells: readonly SketchCell[]): { fits: number; misfits: number } {
    const verdicts = cells.flatMap(({ column, kind, number, text, format }) => {
      const site = { sheet: '', row: 1, column, format, formula: undefined };
      const cell = text === '' ? numberCell(site, `${number}`, number) : textCell(site, 'string', text);
      const value = kind === 'filler' ? null : (this.#readers.get(column)?.read(cell) ?? null);
      return value === null ? [] : [value instanceof Misfit ? value.code === 'ambiguous' : !THOUSANDS.test(text)];
    });
    const fits = verdicts.filter(Boolean).length;
    return { fits, misfits: verdicts.length - fits };
  }

  /** Whether a row that the finder put into the header, below the schema's names, belongs there. */
  isHeaderRow(row: SketchRow): boolean {
    const { header, body, range } = this.#table;
    const { hints } = this.#survey;
    const isTied =
      header.some(({ number }) => hints.mergesFrom(number).some(({ bottom }) => bottom >= row.number)) ||
      hints.lastTitleRows.some((last) => last >= row.number && last < this.#table.firstRow);
    const texts = row.cells.filter(({ kind }) => kind === 'text');
    // Whole numbers may be years, or may number the columns.
    const telling = row.cells.filter(({ kind, number }) => kind === 'date' || !Number.isInteger(number));
    const hasValues = this.#judge(telling).fits > 0;
    if (isTied || (standsOut(row, body.at(-1) ?? row) && !(hasValues && this.#proofOf(row) > 0))) return true;
    if (hasValues) return false;
    const isOverValues = ({ column }: SketchCell): boolean => this.#readers.has(column) || !this.#places.has(column);
    return texts.every(({ text }) => isUnit(text)) || (firstCell(row).column > range.left && texts.every(isOverValues));
  }

  /** The cells of a row that the schema reads. */
  #cellsOf({ cells }: SketchRow): SketchCell[] {
    return cells.filter(({ column }) => this.#places.has(column));
  }

  /** How many typed cells show that a row is a record, wherever it stands. It is 0 unless all are filled and all fit. */
  #proofOf(row: SketchRow): number {
    const cells = this.#cellsOf(row);
    if (cells.length < this.#places.size || isFact(row) || hasTotalWord(row) || summarises(row)) return 0;
    const { fits, misfits } = this.#judge(cells);
    return misfits === 0 && !this.#isHeaderOfNumbers(row) ? fits : 0;
  }

  /** Years, or 1, 2, 3, fit columns of numbers though they head another table. */
  #isHeaderOfNumbers(row: SketchRow): boolean {
    const values = row.cells.filter(isValue);
    const countsUp = values.length > 1 && values.every(({ number }, at) => number === (values[0]?.number ?? 0) + at);
    const hasYears = values.some(({ kind }) => kind === 'year');
    return (countsUp || hasYears) && this.#survey.tables.some(({ header }) => header.includes(row));
  }

  /** Whether a row may be the header of another table, which may have the same types and mean something else. */
  #startsAnother(row: SketchRow, above: SketchRow): boolean {
    const cells = this.#cellsOf(row);
    const hasTitle = above.width === 1 && !isValue(firstCell(above));
    const isSetOff = hasTitle || standsOut(row, above);
    return (
      this.#isHeaderOfNumbers(row) || (isSetOff && cells.length > 1 && !isFact(row) && this.#judge(cells).fits === 0)
    );
  }

  /**
   * The last sound record among the rows that follow the table with no empty row between, or else its own last row.
   * After a row that breaks the pattern, a record takes more proof.
   */
  lastRow(): number {
    const { range, header, body, totals } = this.#table;
    let last = range.bottom;
    let above = body.at(-1) ?? header.at(-1);
    let isPastBreak = false;
    if (!above || totals.includes(last)) return last;
    for (const row of this.#survey.rows.filter(({ number }) => number > range.bottom)) {
      const cells = this.#cellsOf(row);
      if (cells.length === 0 || gapBetween(above, row) > 0) break;
      // Many rows that were folded into one have their sums for cells, and were ordinary.
      if (row.count === 1) {
        const isRepeat = header.some((names) => isRepeatOf(row, names));
        // Whatever stands between the last record and the same header may be a title.
        if (isRepeat ? above.number > last : this.#startsAnother(row, above)) break;
        const { fits, misfits } = this.#judge(cells);
        isPastBreak ||=
          (fits === 0 && misfits > 1) || (isFact(row) && row.width > 1) || standsOut({ ...row, cells }, above);
        const isFull = this.#readers.size === 0 && cells.length === this.#places.size && !isFact(row);
        if (isPastBreak ? this.#proofOf(row) >= SURE_PROOF : misfits === 0 && !isRepeat && (fits > 0 || isFull))
          [last, isPastBreak] = [row.number, false];
      } else if (!isPastBreak) last = row.last;
      above = { ...row, cells };
    }
    return last;
  }

  /** The rows above and below a range that would pass for records. They may as well belong to another table. */
  recordsOutside({ top, bottom }: Range): Run[] {
    const outside = this.#survey.rows.filter(({ number }) => number < top || number > bottom);
    const runs: Run[] = [];
    for (const row of outside) {
      const isRecord = row.count === 1 ? this.#proofOf(row) > 0 : runs.at(-1)?.[1] === row.number - 1;
      if (isRecord) runs.push([row.number, row.last]);
    }
    return joinRuns(runs);
  }
}
