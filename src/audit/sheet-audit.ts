// The audit of one sheet, in memory that does not grow with its rows.
import { columnName, parseRef } from '../cell/address.js';
import { LIKENESS, numberLikeness } from '../cell/number-text.js';
import { valueDigits } from '../cell/precision.js';
import type { Cell, Row } from '../cell/types.js';
import { findHeader, HEADER_SEARCH_ROWS, looksLikeData } from '../export/header.js';
import type { CellBatch } from '../xlsx/batch.js';
import type { WorkbookReader } from '../xlsx/reader.js';
import { examine } from './examine.js';
import { findingWithoutResult, toFinding, type WithoutResult } from './finding.js';
import type { FindingKind, FindingLevel } from './kinds.js';
import { MapBuilder } from './map.js';
import type { ColumnTotal, FindingGroup, SheetSummary } from './report.js';
import { ColumnSums, isTotalRow } from './totals.js';

export interface SheetResult {
  readonly summary: SheetSummary;
  readonly groups: FindingGroup[];
  readonly totals: ColumnTotal[];
}

interface Column {
  readonly groups: FindingGroup[];
  /** Numbers stored as text. They join the map at the end, because their level depends on the whole column. */
  textNumbers?: MapBuilder;
  /** The most that those texts look like amounts, as `numberLikeness` gives it. */
  likeness: number;
  sums?: ColumnSums;
  header?: string;
}

export class SheetAudit {
  readonly #reader: WorkbookReader;
  readonly #sheet: string;
  readonly #maxExamples: number;
  readonly #columns: (Column | undefined)[] = [];
  readonly #map = new MapBuilder();
  /** The first rows, which wait until the header can be found among them. */
  #head: Row[] = [];
  #headerRow: number | undefined;
  #cells = 0;
  #lastRow = 0;

  constructor(reader: WorkbookReader, sheet: string, maxExamples: number) {
    this.#reader = reader;
    this.#sheet = sheet;
    this.#maxExamples = maxExamples;
  }

  #column(number: number): Column {
    this.#columns[number] ??= { groups: [], likeness: LIKENESS.none };
    return this.#columns[number];
  }

  /** Counts one finding. Returns its group if that has room for another example. */
  #count(row: number, number: number, kind: FindingKind, level: FindingLevel): FindingGroup | undefined {
    const column = this.#column(number);
    let group = column.groups.find((candidate) => candidate.kind === kind && candidate.level === level);
    if (!group) {
      group = { kind, level, sheet: this.#sheet, column: columnName(number), header: null, count: 0, examples: [] };
      column.groups.push(group);
    }
    group.count++;
    if (kind === 'number-as-text') column.textNumbers ??= new MapBuilder();
    (kind === 'number-as-text' ? (column.textNumbers as MapBuilder) : this.#map).add(row, number, level);
    return group.examples.length < this.#maxExamples ? group : undefined;
  }

  #addWithoutResult(kind: WithoutResult, ref: string): void {
    const { row = 1, column = 1 } = parseRef(ref) ?? {};
    this.#lastRow = Math.max(this.#lastRow, row);
    this.#count(row, column, kind, 'error')?.examples.push(findingWithoutResult(kind, this.#sheet, ref));
  }

  #readHeader(head: readonly Row[]): number {
    const header = findHeader(head);
    if (!header || looksLikeData(header) || header === head.at(-1)) return 0;
    const labels = header.cells.filter((cell) => cell.type === 'string' && examine(cell).length === 0);
    if (labels.length === 0) return 0;
    for (const cell of header.cells) this.#column(cell.column).header = cell.display.trim();
    return header.number;
  }

  /** Takes each batch of the reader's `scan`, and returns its rows. */
  async add(batch: CellBatch): Promise<Row[]> {
    for (const warning of await this.#reader.warningsOf(batch)) {
      const { code, ref = '' } = warning;
      if (code === 'no-cached-result' || code === 'uncalculated') this.#addWithoutResult(code, ref);
      else this.#reader.warn(warning);
    }
    const rows = batch.rows();
    this.#head = this.#head.concat(rows);
    if (this.#headerRow !== undefined || this.#head.length >= HEADER_SEARCH_ROWS) this.#addRows();
    return rows;
  }

  #addRows(): void {
    const rows = this.#head.splice(0);
    this.#headerRow ??= this.#readHeader(rows);
    for (const row of rows) {
      const { number, cells } = row;
      const isTotal = isTotalRow(row);
      this.#cells += cells.length;
      this.#lastRow = Math.max(this.#lastRow, number);
      for (const cell of cells) this.#addCell(cell, this.#headerRow, isTotal);
    }
  }

  #addCell(cell: Cell, headerRow: number, isInTotalRow: boolean): void {
    const column = this.#column(cell.column);
    if (cell.type === 'string' && cell.row <= headerRow) return;
    const digits = cell.type === 'number' ? valueDigits(cell) : undefined;
    if (cell.type === 'number' && digits && cell.row > headerRow) {
      column.sums ??= new ColumnSums();
      column.sums.add(cell, digits, isInTotalRow);
    }
    for (const observation of examine(cell, digits)) {
      if (cell.type === 'string') column.likeness = Math.max(column.likeness, numberLikeness(cell.value));
      this.#count(cell.row, cell.column, observation.kind, observation.level)?.examples.push(
        toFinding(cell, observation),
      );
    }
  }

  /** Digits in a column that has no numbers are most likely codes, which belong in text. */
  #settleTextNumbers({ groups, sums, textNumbers, likeness }: Column, number: number): void {
    const group = groups.find(({ kind }) => kind === 'number-as-text');
    if (!group || !textNumbers) return;
    if (!sums && likeness === LIKENESS.longDigits) {
      groups.splice(groups.indexOf(group), 1);
      return;
    }
    if (!sums && likeness === LIKENESS.shortDigits)
      for (const finding of [group, ...group.examples]) finding.level = 'info';
    for (const { row, count } of textNumbers.result().blocks) this.#map.add(row, number, group.level, count);
  }

  result(): SheetResult {
    this.#addRows();
    const [sheet, lastRow, lastColumn] = [this.#sheet, this.#lastRow, Math.max(0, this.#columns.length - 1)];
    const [groups, totals]: [FindingGroup[], ColumnTotal[]] = [[], []];
    this.#map.cover(lastRow, lastColumn);
    for (const [number, column] of this.#columns.entries()) {
      if (!column) continue;
      const header = column.header || null;
      this.#settleTextNumbers(column, number);
      groups.push(...column.groups.map((group) => ({ ...group, header })));
      if (column.sums) totals.push({ sheet, column: columnName(number), header, ...column.sums.result() });
    }
    return {
      summary: { name: sheet, cells: this.#cells, lastRow, lastColumn, map: this.#map.result() },
      groups,
      totals,
    };
  }
}

export async function auditSheet(reader: WorkbookReader, sheet: string, maxExamples: number): Promise<SheetResult> {
  const audit = new SheetAudit(reader, sheet, maxExamples);
  for await (const batch of reader.scan(sheet)) await audit.add(batch);
  return audit.result();
}
