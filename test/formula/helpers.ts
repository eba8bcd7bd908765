import { afterAll, beforeAll } from 'vitest';
import { workbookParts, zip } from '../../sample-workbooks/xlsx-writer.js';
import { Model } from '../../src/audit/replay/model.js';
import { Evaluation } from '../../src/formula/evaluation/evaluation.js';
import { Fault } from '../../src/formula/grid/values.js';
import { Dual } from '../../src/formula/numbers/dual.js';
import { auditWorkbook } from '../../src/index.js';
import { openBook } from '../../src/open.js';
import { SHEET } from '../helpers.js';

/** A formula with its cached result. A result that starts with # is an error. */
export const f = (formula, value, format?) =>
  typeof value === 'string' && value.startsWith('#') ? { formula, raw: value, type: 'e' } : { formula, value, format };

/** The first cell of an array formula that fills `ref`, and of one that spills over it. Use them with `modelOf`. */
export const array = (ref, formula, value) => f(`{array ${ref}}${formula}`, value);
export const spill = (ref, formula, value) => f(`{spill ${ref}}${formula}`, value);

const withArrays = (xml) =>
  xml.replace(
    /><f>\{(array|spill) ([\w:]+)\}/g,
    (_, kind, ref) => `${kind === 'spill' ? ' cm="1"' : ''}><f t="array" ref="${ref}">`,
  );

/** A workbook with the sheet S first. `calcPr` holds that element's attributes, and `edit` may rewrite the sheet's XML. */
export function modelOf(rows, { calcPr = '', edit = (xml) => xml, others = [] } = {}) {
  const parts = workbookParts([{ name: 'S', rows }, ...others]);
  parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace('</sheets>', `</sheets><calcPr ${calcPr}/>`);
  parts[SHEET] = edit(withArrays(String(parts[SHEET])));
  return zip(parts);
}

/** In this file of tests, each replay starts with a million of its 20 million steps, so that they run out sooner. */
export function startWithFewSteps() {
  const { start } = Evaluation.prototype;
  const begun = new WeakSet();
  beforeAll(() => {
    Evaluation.prototype.start = function (...args) {
      if (!begun.has(this)) this.spend(19_000_000);
      begun.add(this);
      start.apply(this, args);
    };
  });
  afterAll(() => {
    Evaluation.prototype.start = start;
  });
}

/** A workbook's replay, with every cell settled. */
export async function replayOf(source) {
  const model = await Model.open(await openBook(source), {});
  const replay = await model.replay(
    () => true,
    () => false,
  );
  for (let cell = 0; cell < replay.grid.length; cell++) replay.settle(cell);
  return replay;
}

/** What the formulas of the first sheet give in doubles, whatever their cached results; undefined where we cannot tell. */
export async function resultsOf(source) {
  const replay = await replayOf(source);
  const { grid } = replay;
  const results = {};
  for (let cell = 0; cell < grid.sheets[0].end; cell++) {
    if (!grid.formula(cell)) continue;
    const result = replay.evaluateAt(grid.formula(cell), cell);
    results[grid.ref(cell)] = result instanceof Dual ? result.stored : result instanceof Fault ? result.name : result;
  }
  return results;
}

/** The report, and all its findings as one list. */
export async function audited(source, options?) {
  const report = await auditWorkbook(source, { maxExamples: Infinity, ...options });
  const findings = report.groups.flatMap(({ examples }) => examples);
  return {
    report,
    findings,
    of: (kind) => findings.filter((finding) => finding.kind === kind),
    loud: findings.filter(({ level }) => level !== 'info').map(({ kind, ref }) => `${kind} ${ref}`),
  };
}
