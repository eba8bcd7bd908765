// The audit of one sheet, in memory that does not grow with its rows.
import { columnName, parseRef } from '../cell/address.js';
import { LIKENESS, numberLikeness } from '../cell/number-text.js';
import { valueDigits } from '../cell/precision.js';
import type { Cell } from '../cell/types.js';
import { type Survey, surveySheet } from '../table/survey.js';
import type { CellBatch } from '../xlsx/batch.js';
import type { WorkbookReader } from '../xlsx/reader.js';
import { examine } from './examine.js';
import { findingWithoutResult, toFinding, type WithoutResult } from './finding.js';
import type { FindingKind, FindingLevel } from './kinds.js';
import { MapBuilder } from './map.js';
import type { ColumnTotal, FindingGroup, SheetSummary } from './report.js';
import { TableRoles } from './roles.js';
import { ColumnSums } from './totals.js';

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
}

export class SheetAudit {
  readonly #reader: WorkbookReader;
  readonly #sheet: string;
  readonly #maxExamples: number;
  readonly #columns: (Column | undefined)[] = [];
  readonly #map = new MapBuilder();
  readonly #roles: TableRoles;
  #cells = 0;
  #lastRow = 0;

  constructor(reader: WorkbookReader, { sheet, tables }: Survey, maxExamples: number) {
    this.#reader = reader;
    this.#sheet = sheet;
    this.#roles = new TableRoles(tables);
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

  /** Takes each batch of the reader's `scan`. */
  async add(batch: CellBatch): Promise<void> {
    for (const warning of await this.#reader.warningsOf(batch)) {
      const { code, ref = '' } = warning;
      if (code === 'no-cached-result' || code === 'uncalculated') this.#addWithoutResult(code, ref);
      else this.#reader.warn(warning);
    }
    this.#addCells(batch);
  }

  /** One cell at a time, because objects that die at once keep the heap small. */
  #addCells(batch: CellBatch): void {
    for (let cell = 0; cell < batch.length; cell++) {
      if (!batch.hasValue(cell)) continue;
      this.#cells++;
      this.#lastRow = Math.max(this.#lastRow, batch.row(cell));
      this.#addCell(batch.cell(cell));
    }
  }

  #addCell(cell: Cell): void {
    const column = this.#column(cell.column);
    const role = this.#roles.of(cell);
    if (cell.type === 'string' && role === 'heading') return;
    const digits = cell.type === 'number' ? valueDigits(cell) : undefined;
    if (cell.type === 'number' && digits && role !== 'heading') {
      column.sums ??= new ColumnSums();
      if (role === 'total') column.sums.leaveOutTotal();
      else column.sums.add(cell, digits);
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
    const [sheet, lastRow, lastColumn] = [this.#sheet, this.#lastRow, Math.max(0, this.#columns.length - 1)];
    const [groups, totals]: [FindingGroup[], ColumnTotal[]] = [[], []];
    this.#map.cover(lastRow, lastColumn);
    for (const [number, column] of this.#columns.entries()) {
      if (!column) continue;
      const header = this.#roles.headerOf(number);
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
  const audit = new SheetAudit(reader, await surveySheet(reader, sheet), maxExamples);
  for await (const batch of reader.scan(sheet)) await audit.add(batch);
  return audit.result();
}
