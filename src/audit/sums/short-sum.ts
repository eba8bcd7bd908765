// A total whose formula leaves out records of its table. Many sums are of a part on purpose, so it takes evidence.
import type { Format } from '../../format/compile.js';
import { NO_CELL } from '../../formula/numbers/dual.js';
import { toExcelText } from '../../number/excel.js';
import type { FoundTable } from '../../table/table.js';
import { namesTotal, saysOnlyTotal } from '../../table/total-signs.js';
import type { Place } from '../observation.js';
import type { TableRoles } from '../setting/roles.js';
import { placesOf } from '../shown.js';
import { labelAt, sketchAt } from './labels.js';
import { Parts } from './parts.js';
import type { SheetSums, Sum } from './sheet-sums.js';

/** A label that says which part it sums, as `Total excl. tax`, `Total Jan-Mar` and `Top 5` do. */
const NAMES_PART =
  /(?<!\p{L})(?:excl?\p{L}*|except|without|before|less|only|top|first|ohne|hors|sans|sin|sem)(?!\p{L})|\d|\p{L}{3} ?[-–+] ?\p{L}{3}\)?$|除/iu;
/** A row that is within another, or only for information. */
const MEMO =
  /^\W*(?:of which|thereof|incl\p{L}*|memo\p{L}*|davon|darunter|dont|waarvan|varav|di cui|в том числе|うち|其中)(?![a-z])/iu;

const wordsOf = (text = ''): string[] => text.toLowerCase().match(/\p{L}{2,}/gu) ?? [];

/** A report often gives the currency in its first row only, so that does not count here. */
const styleOf = (format: Format): string => `${format.kind} ${placesOf(format, 1)}`;

class Total {
  readonly row: number;
  readonly column: number;
  readonly first: number;
  readonly last: number;
  /** Whether it adds other totals, so that its records may lie in several sections. */
  readonly isOuter: boolean;

  constructor(
    readonly sums: SheetSums,
    readonly sum: Sum,
    readonly amounts: readonly number[],
    readonly table: FoundTable,
    readonly roles: TableRoles,
  ) {
    const { grid } = sums.scene;
    this.row = grid.row(sum.cell);
    this.column = grid.column(sum.cell);
    this.first = sum.areas.reduce((least, { top }) => Math.min(least, top), Infinity);
    this.last = sum.areas.reduce((most, { bottom }) => Math.max(most, bottom), 0);
    this.isOuter = amounts.some((cell) => !this.#isRecord(grid.row(cell)));
  }

  /** A short sum can make the table take the next row for a total. It is none if it is calculated as the last part is. */
  #isRecord(row: number): boolean {
    const { grid } = this.sums.scene;
    const cell = grid.find(this.sums.sheet, row, this.column);
    const isFilledOn = row > this.last && row < this.row && this.#hasFormulaOfPart(cell);
    return isFilledOn || this.roles.isRecord(row, this.column);
  }

  #hasFormulaOfPart(cell: number): boolean {
    const { sums, amounts } = this;
    const formula = sums.scene.grid.formula(cell);
    return (
      formula !== undefined && formula === sums.scene.grid.formula(amounts.at(-1) as number) && !sums.onlyAdds(cell)
    );
  }

  /** The last row of the section, going one way from the rows that it sums. */
  #edge(from: number, way: 1 | -1): number {
    const { table, row: own } = this;
    const isTowards = (own - from) * way > 0;
    let row = from;
    for (let next = row + way; next !== own && next >= table.firstRow && next <= table.range.bottom; next += way) {
      const sketch = sketchAt(table, next);
      const isInside = sketch ? this.#isRecord(next) && !table.headings.includes(next) : isTowards;
      if (!isInside && !(isTowards && this.isOuter)) break;
      // Rows that were folded are all records.
      next = !sketch ? next : way > 0 ? sketch.last : sketch.number;
      row = next;
    }
    return row;
  }

  /** The amounts of its section that are in no sum of their column. */
  leftOut(): number[] {
    const { sums, sum, column, first, last } = this;
    if (first <= this.row && this.row <= last) return [];
    const within = sum.areas.length > 1 ? sums.cellsIn(column, first, last) : [];
    const above = sums.cellsIn(column, this.#edge(first, -1), first - 1);
    const below = sums.cellsIn(column, last + 1, this.#edge(last, 1));
    return [...above, ...within, ...below].filter((cell) => this.#isLeftOut(cell) && this.#looksLikePart(cell));
  }

  #isLeftOut(cell: number): boolean {
    const { sums, sum, table, roles, column } = this;
    const row = sums.scene.grid.row(cell);
    if (!sums.isAmount(cell) || sums.covers(sum, cell) || roles.isHeading(row, column)) return false;
    return !MEMO.test(labelAt(table, row)?.text ?? '') && !this.#isUsed(cell);
  }

  /** Whether it has the format of one of the parts, and its label stands as that one's does. */
  #looksLikePart(cell: number): boolean {
    const { table, sums, amounts } = this;
    const { scene } = sums;
    const row = scene.grid.row(cell);
    const label = labelAt(table, row);
    const isAlike = (part: number): boolean => {
      const other = labelAt(table, scene.grid.row(part));
      return (
        styleOf(scene.formatOf(part)) === styleOf(scene.formatOf(cell)) &&
        this.#isRecord(scene.grid.row(part)) === this.#isRecord(row) &&
        other?.column === label?.column &&
        other?.look.indent === label?.look.indent &&
        other?.look.isBold === label?.look.isBold
      );
    };
    return [...amounts.slice(0, 3), ...amounts.slice(-3)].some(isAlike);
  }

  /** Whether another sum has it, a part is calculated from it, or it is calculated from a part. */
  #isUsed(cell: number): boolean {
    const { sums, sum, column } = this;
    const row = sums.scene.grid.row(cell);
    const isCopy = (reader: number): boolean =>
      sums.rowsReadBy(reader).every(([top, bottom]) => top === row && bottom === row);
    const uses = (reader: number): boolean => (sums.onlyAdds(reader) && !isCopy(reader)) || sums.covers(sum, reader);
    if (sums.readersOf(column, [row, row]).some(uses)) return true;
    const summed = [{ top: this.row, bottom: this.row }, ...sum.areas];
    // Two subtotals of the same records are both a sum of them.
    const isPeer = (other: number): boolean => sums.covers(sum, other) && sums.onlyAdds(other);
    return sums
      .rowsReadBy(cell)
      .some(
        (rows) =>
          summed.some(({ top, bottom }) => top <= rows[1] && rows[0] <= bottom) ||
          (sums.onlyAdds(cell) && sums.readersOf(column, rows).some(isPeer)),
      );
  }

  /** The amounts that it lacks, of the rows that the sums beside it add. One such sum is not proof enough of odd rows. */
  behindItsRow(): number[] {
    const { sums, row, column, amounts } = this;
    const { grid } = sums.scene;
    const ends = [amounts[0], amounts.at(-1)].map((cell) => grid.row(cell as number));
    const peers = [-2, -1, 1, 2].flatMap((steps) => {
      const cell = grid.find(sums.sheet, row, column + steps);
      const isPeer = cell !== NO_CELL && this.roles.tableAt(row, column + steps) === this.table;
      const other = isPeer ? sums.sumAt(cell) : undefined;
      const adds = (each: number) => other?.areas.some(({ top, bottom }) => top <= each && each <= bottom);
      return other?.isDown && other.formula !== this.sum.formula && ends.every(adds) ? other : [];
    });
    for (const { areas, formula } of peers) {
      const isRule = peers.filter((other) => other.formula === formula).length > 1;
      const cells = areas.flatMap(({ top, bottom }) => sums.cellsIn(column, top, bottom));
      const leftOut = cells.filter((cell) => this.#isLeftOut(cell) && (isRule || this.#looksLikePart(cell)));
      if (leftOut.length > 0) return leftOut;
    }
    return [];
  }

  /** Whether its label claims rows like these. */
  claims(leftOut: readonly number[]): boolean {
    const { table, amounts } = this;
    const { grid } = this.sums.scene;
    const sketch = sketchAt(table, this.row);
    if (!sketch) return false;
    const label = (
      sketch.cells.find(({ kind, text }) => kind === 'text' && namesTotal(text)) ?? labelAt(table, this.row)
    )?.text;
    // A range that stops short of its own total is the usual slip, when rows were added at the end.
    const stopsShort = leftOut.every((cell) => (grid.row(cell) - this.last) * (this.row - grid.row(cell)) > 0);
    // With no label, any choice of cells may be meant, unless it is one range in a row of totals.
    if (label === undefined && (this.sum.areas.length > 1 || this.roles.isRecord(this.row, this.column))) return false;
    if (label === undefined || saysOnlyTotal(sketch)) {
      const isWithinReach = leftOut.length <= amounts.length || (stopsShort && label !== undefined);
      return isWithinReach && !NAMES_PART.test(/[(（].*/.exec(label ?? '')?.[0] ?? '');
    }
    const isClaimed = namesTotal(label) ? 2 * leftOut.length <= amounts.length : stopsShort && leftOut.length === 1;
    if (!isClaimed || NAMES_PART.test(label)) return false;
    // `North total` is of the rows that say North.
    const textsOf = (cells: readonly number[]): Set<string> =>
      new Set(
        cells.flatMap((cell) => sketchAt(table, grid.row(cell))?.cells.flatMap(({ text }) => wordsOf(text)) ?? []),
      );
    const missing = textsOf(leftOut);
    const isInAll = (word: string): boolean => amounts.slice(-3).every((cell) => textsOf([cell]).has(word));
    return !wordsOf(label).some((word) => !missing.has(word) && isInAll(word));
  }
}

export function checkShortSum(
  sums: SheetSums,
  sum: Sum,
  parts: readonly number[],
  roles: TableRoles,
  place: Place,
): void {
  const { scene } = sums;
  const { grid } = scene;
  const row = grid.row(sum.cell);
  const table = sum.isDown ? roles.tableAt(row, grid.column(sum.cell)) : undefined;
  const isFilledDown = [-1, 1].some(
    (way) => grid.formula(grid.find(sums.sheet, row + way, grid.column(sum.cell))) === sum.formula,
  );
  // The table may have missed a total because it does not add up. But a sum that is filled down is a moving one.
  if (!table || (roles.isRecord(row, grid.column(sum.cell)) && (isFilledDown || sum.areas.length > 1))) return;
  const amounts = parts.filter((cell) => sums.isAmount(cell));
  if (amounts.length === 0) return;
  const total = new Total(sums, sum, amounts, table, roles);
  const own = amounts.length > 1 ? total.leftOut() : [];
  const leftOut = own.length > 0 && total.claims(own) ? own : total.behindItsRow();
  if (leftOut.length === 0 || sums.isSpent) return;
  const describe = () => {
    const missing = Parts.of(scene, leftOut);
    const whole = toExcelText(Parts.of(scene, [...amounts, ...leftOut]).cleanSum);
    const names = scene.names(leftOut, sum.cell);
    return {
      message: `it leaves out ${names}, which ${leftOut.length > 1 ? 'have' : 'has'} ${toExcelText(missing.cleanSum)}; with that it would be ${whole}`,
      between: [undefined, whole] as const,
      cure: `Extend the formula to take in ${names}, or say in its label what it leaves out.`,
    };
  };
  place(sum.cell, { kind: 'short-sum', level: 'warning', describe });
}
