// Works out which conditional number format shows each cell. It is loaded, with the evaluator, only for a sheet that has one.
import { around, blockRef, cellWarning, type Range } from '../cell/address.js';
import { RangeIndex } from '../cell/range-index.js';
import { FidelityError } from '../errors.js';
import { toBoolean } from '../formula/coerce.js';
import { attempt, compile, type Program } from '../formula/compile.js';
import { Evaluation } from '../formula/evaluation.js';
import { Grid, type GridSheet } from '../formula/grid.js';
import { caught } from '../formula/values.js';
import type { CellBatch } from './batch.js';
import { SheetLoader } from './grid-loader.js';
import type { WorkbookReader } from './reader.js';
import type { Rule } from './rules.js';

/** The cells that the rules read are held in memory, and their steps are counted as those of replay are. */
const MOST_CELLS = 3_000_000;
const SPARE_STEPS = 50_000_000;
/** The rules that are tried on one cell. */
const MOST_RULES = 64;

interface Compiled extends Rule {
  readonly program: Program | undefined;
  isReported: boolean;
}

/** The columns of each sheet that the rules may read. A reference moves with its cell, so its corners bound it. */
function columnsRead(
  rules: readonly Compiled[],
  sheet: GridSheet,
  evaluation: Evaluation,
): Map<GridSheet, [number, number]> {
  const spans = new Map<GridSheet, [number, number]>();
  for (const { ranges, program, formula = '' } of rules) {
    if (!program?.run) continue;
    // These find or stretch their ranges by calculation.
    const isOpen = program.isVolatile || /(SUM|AVERAGE)IF\(/i.test(formula);
    if (isOpen) spans.set(sheet, [1, Infinity]);
    const { top, left, right } = ranges.reduce(around);
    for (const column of [left, right]) {
      evaluation.start(sheet, top, column, 'stored');
      for (const area of program.inputs(evaluation)) {
        const [from, to] = spans.get(area.sheet) ?? [Infinity, 0];
        spans.set(area.sheet, isOpen ? [1, Infinity] : [Math.min(from, area.left), Math.max(to, area.right)]);
      }
    }
  }
  return spans;
}

/** A sheet that is too large or damaged stays out, and the rules that read it are then not evaluated. */
async function load(reader: WorkbookReader, grid: Grid, sheet: GridSheet, [from, to]: [number, number]): Promise<void> {
  const [loader, held] = [new SheetLoader(grid, sheet), grid.length];
  try {
    for await (const batch of reader.scan(sheet.name, { withLayout: true })) {
      loader.add(batch, (column) => column >= from && column <= to);
      if (held + loader.size > MOST_CELLS) return loader.drop();
    }
  } catch (error) {
    if (!(error instanceof FidelityError) || error.sheet === undefined) throw error;
    loader.drop();
  }
}

export class ConditionalFormats {
  private constructor(
    readonly rules: RangeIndex<{ rule: Compiled; range: Range }>,
    readonly sheet: GridSheet,
    readonly evaluation: Evaluation,
  ) {}

  static async open(reader: WorkbookReader, name: string, rules: readonly Rule[]): Promise<ConditionalFormats> {
    const grid = new Grid(
      reader.sheets.map((sheet) => sheet.name),
      await reader.definedNames(),
      reader.date1904,
    );
    for (const each of grid.sheets) each.tables = await reader.tableParts(each.name);
    const sheet = grid.sheets.find((each) => each.name === name) as GridSheet;
    const inputs = { read: (cell: number) => grid.cached(cell), unsettledReads: 0, isAmount: () => false };
    const evaluation = new Evaluation(grid, inputs, SPARE_STEPS);
    // Excel calculates a rule as it does an array formula.
    const compiled = rules.map((rule) => ({
      ...rule,
      program: rule.formula === undefined ? undefined : compile(rule.formula, { ...rule, grid, sheet }, true),
      isReported: false,
    }));
    for (const [other, span] of columnsRead(compiled, sheet, evaluation)) await load(reader, grid, other, span);
    const placed = compiled.flatMap((rule) => rule.ranges.map((range) => ({ rule, range })));
    return new ConditionalFormats(new RangeIndex(placed, ({ range }) => range), sheet, evaluation);
  }

  /** Undefined if we cannot tell. An error, or a text, is not true. */
  #holds({ program }: Compiled, row: number, column: number): boolean | undefined {
    const { evaluation } = this;
    evaluation.start(this.sheet, row, column, 'stored');
    try {
      return attempt(() => program?.run && toBoolean(evaluation, program.run(evaluation)));
    } catch (thrown) {
      return !caught(thrown);
    }
  }

  #codeOf(batch: CellBatch, cell: number): string | undefined {
    const [row, column] = [batch.row(cell), batch.column(cell)];
    let tried = 0;
    for (const { rule, range } of this.rules.at(row, column)) {
      const holds = ++tried > MOST_RULES ? undefined : this.#holds(rule, row, column);
      if (holds === false) continue;
      if (holds) return rule.code;
      if (!rule.isReported) {
        const message = `a conditional format on ${blockRef(range)} cannot be evaluated; its cells show under their own formats`;
        batch.warnings.push(cellWarning('conditional-format', batch.sheet, batch.ref(cell), message));
      }
      rule.isReported = true;
      break;
    }
    return undefined;
  }

  /** Gives the cells of a batch the codes that their rules set. */
  apply(batch: CellBatch): void {
    for (let cell = 0; cell < batch.length; cell++) {
      const code = batch.hasValue(cell) ? this.#codeOf(batch, cell) : undefined;
      if (code !== undefined) batch.showUnder(cell, code);
    }
  }
}
