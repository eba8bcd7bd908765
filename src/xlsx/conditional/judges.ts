// What each kind of rule makes of a cell.

import { compile, type Program } from '../../formula/compile.js';
import { toBoolean, toNumber } from '../../formula/evaluation/coerce.js';
import type { Evaluation } from '../../formula/evaluation/evaluation.js';
import type { GridSheet } from '../../formula/grid/grid.js';
import { UNKNOWN } from '../../formula/grid/unknown.js';
import { Area, Fault, type Scalar } from '../../formula/grid/values.js';
import { Dual } from '../../formula/numbers/dual.js';
import { excelCompare, toExcelText } from '../../number/excel.js';
import { resolveEscapes } from '../../sheet/escapes.js';
import type { XmlElement } from '../../xml/element.js';
import { flag } from '../spelling.js';
import type { Rule } from './rules.js';

/** Where a number lies among the limits of a colour scale, a data bar or an icon set. */
export interface Reading {
  readonly value: number;
  readonly limits: readonly number[];
}

/** An evaluation that stands at the cell in question goes in. It throws as a formula does. */
type Test = (evaluation: Evaluation) => boolean | Reading;

export interface Judge {
  /** Undefined for a rule that we cannot evaluate anywhere. */
  readonly test: Test | undefined;
  /** The formulas whose inputs it reads, beside the rule's own cells. */
  readonly programs: readonly Program[];
}

function ownValue(evaluation: Evaluation): Scalar {
  return evaluation.read(evaluation.grid.find(evaluation.sheet, evaluation.row, evaluation.column));
}

/** Each cell counts once, even where the ranges overlap. */
function valuesIn({ ranges }: Rule, evaluation: Evaluation): Scalar[] {
  const cells = new Set<number>();
  for (const { top, left, bottom, right } of ranges)
    evaluation.scan(new Area(evaluation.sheet, top, left, bottom, right), (cell) => cells.add(cell));
  return Array.from(cells, (cell) => evaluation.read(cell));
}

/** A test that looks at all the rule's cells first, and only once. */
function prepared(prepare: (evaluation: Evaluation) => Test): Test {
  let test: Test | undefined;
  return (evaluation) => {
    try {
      test ??= prepare(evaluation);
    } catch (thrown) {
      test = () => {
        throw thrown;
      };
    }
    return test(evaluation);
  };
}

/** The same for a rule on numbers alone, which it gets in rising order. */
function amongNumbers(
  rule: Rule,
  prepare: (sorted: Float64Array, evaluation: Evaluation) => (value: number) => boolean | Reading,
): Test {
  return prepared((first) => {
    const numbers = valuesIn(rule, first).filter((value) => value instanceof Dual);
    const test = prepare(Float64Array.from(numbers, ({ stored }) => stored).sort(), first);
    return (evaluation) => {
      const value = ownValue(evaluation);
      return value instanceof Dual && test(value.stored);
    };
  });
}

/** Numbers that tie with the last one count too. */
function ranked(rule: Rule): Test {
  const rank = rule.element.number('rank') ?? 10;
  return amongNumbers(rule, (sorted) => {
    const wanted = Math.floor(flag(rule.element, 'percent') ? (sorted.length * rank) / 100 : rank);
    const count = Math.min(Math.max(wanted, 1), sorted.length);
    if (flag(rule.element, 'bottom')) return (value) => value <= (sorted[count - 1] as number);
    return (value) => value >= (sorted.at(-count) as number);
  });
}

function besideAverage(rule: Rule): Test {
  const side = flag(rule.element, 'aboveAverage', true) ? 1 : -1;
  const least = flag(rule.element, 'equalAverage') ? 0 : 1;
  const deviations = rule.element.number('stdDev') ?? 0;
  return amongNumbers(rule, (sorted) => {
    const mean = sorted.reduce((sum, value) => sum + value / sorted.length, 0);
    const squares = deviations && sorted.reduce((sum, value) => sum + (value - mean) ** 2, 0);
    const isBeyond = (value: number, count: number): boolean => {
      const limit = mean + side * deviations * Math.sqrt(squares / Math.max(count, 1));
      return Number.isFinite(limit) && side * excelCompare(value, limit) >= least;
    };
    return (value) => {
      // We do not know whether Excel takes the deviation of a sample or of a population.
      if (isBeyond(value, sorted.length) !== isBeyond(value, sorted.length - 1)) throw UNKNOWN;
      return isBeyond(value, sorted.length);
    };
  });
}

/** As for COUNTIF, letter case does not matter, and the text `1` is the number 1. Empty for what has no twins. */
function likenessOf(value: Scalar): string {
  if (value === null || value instanceof Fault) return '';
  return (value instanceof Dual ? toExcelText(value.stored) : String(value)).toLowerCase();
}

function repeated(rule: Rule): Test {
  return prepared((first) => {
    const hasTwin = new Map<string, boolean>();
    for (const likeness of valuesIn(rule, first).map(likenessOf)) hasTwin.set(likeness, hasTwin.has(likeness));
    hasTwin.delete('');
    return (evaluation) => hasTwin.get(likenessOf(ownValue(evaluation))) === (rule.type === 'duplicateValues');
  });
}

function percentile(sorted: Float64Array, share: number): number {
  const place = Math.max(0, Math.min(share, 1)) * (sorted.length - 1);
  const below = sorted[Math.floor(place)] as number;
  return below + (place % 1) * ((sorted[Math.ceil(place)] as number) - below);
}

function limitOf(type: string | undefined, sorted: Float64Array, stated: () => number): number {
  const least = sorted[0] as number;
  const most = sorted.at(-1) as number;
  if (type === 'min') return least;
  if (type === 'max') return most;
  if (type === 'autoMin') return Math.min(least, 0);
  if (type === 'autoMax') return Math.max(most, 0);
  if (type === 'percent') return least + ((most - least) * stated()) / 100;
  return type === 'percentile' ? percentile(sorted, stated() / 100) : stated();
}

function gauged(rule: Rule, limits: readonly XmlElement[], programs: readonly Program[]): Test {
  return amongNumbers(rule, (sorted, evaluation) => {
    const stated = (index: number): number => {
      const run = programs[index]?.run;
      if (!run) throw UNKNOWN;
      return toNumber(evaluation, run(evaluation)).stored;
    };
    const values = limits.map((limit, index) => limitOf(limit.attribute('type'), sorted, () => stated(index)));
    return (value) => ({ value, limits: values });
  });
}

const AMONG_OTHERS = new Map([
  ['top10', ranked],
  ['aboveAverage', besideAverage],
  ['duplicateValues', repeated],
  ['uniqueValues', repeated],
]);

export function judgeOf(rule: Rule, sheet: GridSheet, { grid }: Evaluation): Judge {
  // Excel calculates a rule as it does an array formula.
  const compiled = (text: string): Program =>
    compile(text, { grid, sheet, row: rule.bounds.top, column: rule.bounds.left }, true);
  const limits = rule.gauges[0]?.all('cfvo') ?? [];
  if (limits.length > 1) {
    const programs = limits.map((limit) => compiled(limitFormula(limit)));
    return { test: gauged(rule, limits, programs), programs };
  }
  const among = AMONG_OTHERS.get(rule.type);
  if (among || rule.formula === undefined) return { test: among?.(rule), programs: [] };
  const program = compiled(rule.formula);
  const { run } = program;
  return { test: run && ((evaluation) => toBoolean(evaluation, run(evaluation))), programs: [program] };
}

/** The number or the formula of a `<cfvo>`. */
export function limitFormula(limit: XmlElement): string {
  return resolveEscapes(limit.attribute('val') ?? limit.child('f')?.text ?? '0');
}
