// Works out which conditional rules hold in a cell, for its number format and for its looks alike.
// It is loaded, with the formula evaluator, only for a sheet that has such a rule.
import type { Range } from '../../cell/address.js';
import { RangeIndex } from '../../cell/range-index.js';
import { FidelityError } from '../../errors.js';
import { attempt } from '../../formula/compile.js';
import { Evaluation } from '../../formula/evaluation/evaluation.js';
import { type GridSheet, WorkbookGrid } from '../../formula/grid/grid.js';
import { caught } from '../../formula/grid/values.js';
import { staysOnItsSheet } from '../../formula/plain.js';
import type { CellBatch } from '../../sheet/batch.js';
import type { Book } from '../../sheet/book.js';
import { SheetLoader } from '../../sheet/grid-loader.js';
import { type Judge, judgeOf, limitFormula, type Reading } from './judges.js';
import type { Rule } from './rules.js';

/** The cells that the rules read are held in memory, and their steps are counted as those of replay are. */
const MOST_CELLS = 3_000_000;
const SPARE_STEPS = 50_000_000;
/** The rules that are tried on one cell. */
const MOST_RULES = 64;

type Judged = Judge & { readonly rule: Rule };

/** A rule that holds in a cell, or that may. */
export interface Match {
  readonly rule: Rule;
  /** That of its ranges in which the cell lies. */
  readonly range: Range;
  /** Undefined if we cannot tell. */
  readonly outcome: true | Reading | undefined;
}

/** The columns of each sheet that the rules may read. A reference moves with its cell, so its corners bound it. */
function columnsRead(
  judged: readonly Judged[],
  sheet: GridSheet,
  evaluation: Evaluation,
): Map<GridSheet, [number, number]> {
  const spans = new Map<GridSheet, [number, number]>();
  const add = (to: GridSheet, left: number, right: number): void => {
    const [first, last] = spans.get(to) ?? [Infinity, 0];
    spans.set(to, [Math.min(first, left), Math.max(last, right)]);
  };
  for (const { rule, test, programs } of judged) {
    if (!test) continue;
    const { top, left, right } = rule.bounds;
    if (rule.formula === undefined) add(sheet, left, right);
    for (const program of programs) {
      // These find or stretch their ranges by calculation.
      const isOpen = program.isVolatile || /(SUM|AVERAGE)IF\(/i.test(rule.formula ?? '');
      if (isOpen) add(sheet, 1, Infinity);
      for (const column of [left, right]) {
        evaluation.start(sheet, top, column, 'stored');
        for (const area of program.inputs(evaluation))
          add(area.sheet, isOpen ? 1 : area.left, isOpen ? Infinity : area.right);
      }
    }
  }
  return spans;
}

/** A sheet that is too large or damaged stays out, and the rules that read it are then not evaluated. */
async function load(
  batches: AsyncIterable<CellBatch> | Iterable<CellBatch>,
  grid: WorkbookGrid,
  sheet: GridSheet,
  [from, to]: [number, number],
): Promise<void> {
  const loader = new SheetLoader(grid, sheet);
  const held = grid.length;
  try {
    for await (const batch of batches) {
      loader.add(batch, (column) => column >= from && column <= to);
      if (held + loader.size > MOST_CELLS) return loader.drop();
    }
  } catch (error) {
    if (!(error instanceof FidelityError) || error.sheet === undefined) throw error;
    loader.drop();
  }
}

/** Most rules need no other sheet, name or table. To list those for each of many sheets would cost their square. */
async function gridFor(reader: Book, name: string, rules: readonly Rule[]): Promise<WorkbookGrid> {
  const limits = rules.flatMap(({ gauges }) => gauges.flatMap((gauge) => gauge.all('cfvo').map(limitFormula)));
  const isLocal = [...limits, ...rules.map(({ formula = '' }) => formula)].every(staysOnItsSheet);
  const sheets = isLocal ? [name] : reader.sheets.map((sheet) => sheet.name);
  const grid = new WorkbookGrid(sheets, isLocal ? [] : await reader.definedNames(), reader.date1904);
  for (const each of grid.sheets) each.tables = await reader.tableParts(each.name);
  return grid;
}

export class RuleEvaluator {
  /** The rules that we can evaluate in no cell. */
  readonly unknown: readonly Rule[];
  readonly #placed: RangeIndex<{ judged: Judged; range: Range }>;

  private constructor(
    all: readonly Judged[],
    readonly sheet: GridSheet,
    readonly evaluation: Evaluation,
  ) {
    this.unknown = all.filter(({ test }) => !test).map(({ rule }) => rule);
    const placed = all.flatMap((judged) => judged.rule.ranges.map((range) => ({ judged, range })));
    this.#placed = new RangeIndex(placed, ({ range }) => range);
  }

  /** `scanned` has the whole sheet with its layout, if the caller has read that already. */
  static async open(
    reader: Book,
    name: string,
    rules: readonly Rule[],
    scanned?: readonly CellBatch[],
  ): Promise<RuleEvaluator> {
    const grid = await gridFor(reader, name, rules);
    const sheet = grid.sheets.find((each) => each.name === name) as GridSheet;
    const inputs = { read: (cell: number) => grid.cached(cell), unsettledReads: 0, isAmount: () => false };
    const evaluation = new Evaluation(grid, inputs, SPARE_STEPS);
    const judged = rules.map((rule) => ({ rule, ...judgeOf(rule, sheet, evaluation) }));
    for (const [other, span] of columnsRead(judged, sheet, evaluation))
      await load((other === sheet && scanned) || reader.scan(other.name, { withLayout: true }), grid, other, span);
    return new RuleEvaluator(judged, sheet, evaluation);
  }

  /** An error, or a text, is not true. */
  #outcome({ test }: Judge, row: number, column: number): Match['outcome'] | false {
    this.evaluation.start(this.sheet, row, column, 'stored');
    try {
      return attempt(() => test?.(this.evaluation));
    } catch (thrown) {
      return !caught(thrown);
    }
  }

  /** The first to apply comes first. The list ends at a rule that stops the later ones, or may. */
  matchesAt(row: number, column: number): Match[] {
    const matches: Match[] = [];
    const placed = this.#placed.at(row, column);
    for (const [tried, { judged, range }] of placed.entries()) {
      if (judged === placed[tried - 1]?.judged) continue;
      const outcome = tried < MOST_RULES ? this.#outcome(judged, row, column) : undefined;
      if (outcome === false) continue;
      matches.push({ rule: judged.rule, range, outcome });
      if (judged.rule.stops || tried >= MOST_RULES) break;
    }
    return matches;
  }
}
