// Shows cells under the number formats that their conditional rules set.
import { blockRef, cellWarning } from '../../cell/address.js';
import type { CellBatch } from '../../sheet/batch.js';
import type { Book } from '../../sheet/book.js';
import { codeOf, type FormatBlocks } from './blocks.js';
import { RuleEvaluator } from './evaluator.js';
import { type Rule, rulesOf } from './rules.js';

/** Returns a function that gives the cells of a batch their codes. */
export async function openFormats(
  reader: Book,
  sheet: string,
  { blocks, styles }: FormatBlocks,
): Promise<(batch: CellBatch) => void> {
  const all = rulesOf(blocks);
  const codes = new Map(all.map((rule) => [rule, codeOf(rule.element, styles)]));
  const hasCode = (rule: Rule): boolean => codes.get(rule) !== undefined;
  // A rule that sets no code matters only if it may stop one that does.
  const rules = all.slice(0, all.findLastIndex(hasCode) + 1).filter((rule) => hasCode(rule) || rule.stops);
  const evaluator = await RuleEvaluator.open(reader, sheet, rules);
  const reported = new Set<Rule>();
  return (batch) => {
    for (let cell = 0; cell < batch.length; cell++) {
      const [first] = batch.hasValue(cell) ? evaluator.matchesAt(batch.row(cell), batch.column(cell)) : [];
      const code = first?.outcome && codes.get(first.rule);
      if (code !== undefined) batch.showUnder(cell, code);
      if (!first || first.outcome || reported.has(first.rule)) continue;
      reported.add(first.rule);
      const message = `a conditional format on ${blockRef(first.range)} cannot be evaluated; its cells show under their own formats`;
      batch.warnings.push(cellWarning('conditional-format', sheet, batch.ref(cell), message));
    }
  };
}
