// The conditions of SUMIF and its kin, such as "North" and ">=10", and the tally of the cells that meet them.

import { Holds } from '../grid/grid.js';
import { UNKNOWN } from '../grid/unknown.js';
import { Area, BAD_VALUE, Fault, type Scalar, type Value } from '../grid/values.js';
import { Dual, ONE, whole, ZERO } from '../numbers/dual.js';
import { areEqual, type Comparable, isoDate, isReadDifferently, order, plainNumber, rankOf } from './coerce.js';
import { areaKey, type Evaluation } from './evaluation.js';
import { candidates } from './search.js';
import { fold, type RangeTally } from './tally.js';
import { hasWildcards, LONGEST_SOUGHT, wildcardTest } from './wildcards.js';

interface Criterion {
  readonly key: string;
  /** The only value that meets it, if there is just one. */
  readonly wanted?: Comparable;
  test(value: Scalar): boolean;
}

/** Excel reads these as dates, times or amounts, by the settings of its machine. */
const MAY_BE_NUMBER = /^[\s$€£(+-]*\d[\d\s.,/:%)-]*$|^\d{1,2}[ -][a-z]{3,9}\b|^[a-z]{3,9}[ -]\d{1,4}(?:, ?\d{4})?$/i;
const MONTH = /jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|^[^a-z]*$/i;

const mayBeNumber = (text: string): boolean =>
  text.length <= LONGEST_SOUGHT && MAY_BE_NUMBER.test(text) && MONTH.test(text);

function operandOf(evaluation: Evaluation, text: string): Comparable {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  const number = plainNumber(text) ?? isoDate(evaluation, text);
  if (number && isReadDifferently(text)) evaluation.notes.isUnsure = true;
  if (number) return number;
  if (text.startsWith('#')) throw UNKNOWN;
  if (mayBeNumber(text) || text.length > LONGEST_SOUGHT) evaluation.notes.isUnsure = true;
  return text;
}

function equality(evaluation: Evaluation, wanted: Comparable, key: string, takesText: boolean): Criterion {
  if (typeof wanted === 'string' && hasWildcards(wanted)) {
    const fits = wildcardTest(evaluation, wanted);
    return { key, test: (value) => typeof value === 'string' && fits(value) };
  }
  const test = (value: Scalar): boolean => {
    const number = takesText && wanted instanceof Dual && typeof value === 'string' && plainNumber(value);
    return areEqual(evaluation, wanted, number || value, 'digits');
  };
  return { key, wanted, test };
}

function criterionOf(evaluation: Evaluation, given: Scalar): Criterion {
  if (given instanceof Fault)
    return { key: given.name, test: (value) => value instanceof Fault && value.name === given.name };
  if (typeof given !== 'string') {
    const wanted = given ?? ZERO;
    return equality(evaluation, wanted, wanted instanceof Dual ? `${wanted.stored} ${wanted.high}` : `${wanted}`, true);
  }
  const key = JSON.stringify(given);
  const [, symbol = '', text = ''] = /^(<>|[<>]?=?)(.*)$/s.exec(given) ?? [];
  if (text === '' && symbol === '') return { key, test: (value) => value === null || value === '' };
  if (text === '' && (symbol === '=' || symbol === '<>'))
    return { key, test: (value) => (value === null) === (symbol === '=') };
  const operand = operandOf(evaluation, text);
  if (symbol === '' || symbol === '=') return equality(evaluation, operand, key, true);
  if (symbol === '<>') {
    const { test } = equality(evaluation, operand, key, false);
    return { key, test: (value) => !test(value) };
  }
  // How a text as a bound treats empty texts, and texts that look like numbers, is not known.
  if (typeof operand === 'string') evaluation.notes.isUnsure = true;
  // As in `">="&C1` with C1 empty. No number and no word meets it.
  if (text === '') return { key, test: () => false };
  const test = (value: Scalar): boolean => {
    if (value === null || value instanceof Fault || rankOf(value) !== rankOf(operand)) return false;
    const sign = order(evaluation, value, operand, 'digits');
    return sign === 0 ? symbol.endsWith('=') : sign < 0 === symbol.startsWith('<');
  };
  return { key, test };
}

interface Condition {
  readonly area: Area;
  readonly criterion: Criterion;
}

/** Excel fails on a range of a closed workbook. And a number that is looked for may match a text such as "5%" or "1/2". */
function isInDoubt(evaluation: Evaluation, { area, criterion }: Condition): boolean {
  if (area.sheet.link) return true;
  if (!(criterion.wanted instanceof Dual)) return false;
  const columns = new Area(area.sheet, 1, area.left, area.sheet.lastRow, area.right);
  return evaluation.shared(`texts like numbers ${areaKey(columns)}`, () => {
    let hasOne = false;
    evaluation.scan(columns, (cell) => {
      const value = evaluation.grid.holds[cell] === Holds.Unknown ? null : evaluation.read(cell);
      hasOne = typeof value === 'string' && !/^-?\d{1,15}$/.test(value) && mayBeNumber(value);
      return hasOne;
    });
    return hasOne;
  });
}

export function toArea(value: Value | undefined): Area {
  if (value instanceof Area) return value;
  throw value instanceof Fault ? value : UNKNOWN;
}

/**
 * Tallies the cells of `target` at the places where each range of `pairs` meets the criterion after it. With no
 * target, the tally's sum is the number of such places.
 */
export function tallyWhere(evaluation: Evaluation, target: Area | undefined, pairs: readonly Value[]): RangeTally {
  const conditions: Condition[] = [];
  for (let at = 0; at < pairs.length; at += 2)
    conditions.push({
      area: toArea(pairs[at]),
      criterion: criterionOf(evaluation, evaluation.scalar(pairs[at + 1] ?? null)),
    });
  const areas = [...conditions.map(({ area }) => area), ...(target ? [target] : [])];
  const { height, width } = areas[0] as Area;
  if (areas.some((area) => area.height !== height || area.width !== width)) throw BAD_VALUE;
  if (areas.some(({ sheet }) => !sheet.isLoaded)) throw UNKNOWN;
  if (evaluation.side === 'blurred' && conditions.some((condition) => isInDoubt(evaluation, condition)))
    evaluation.notes.isUnsure = true;
  // Past the ends of their sheets, all the cells are empty.
  const usedHeight = Math.min(height, Math.max(0, ...areas.map(({ sheet, top }) => sheet.lastRow - top + 1)));
  const usedWidth = Math.min(width, Math.max(0, ...areas.map(({ sheet, left }) => sheet.lastColumn - left + 1)));
  let indexed: ((from: number) => number)[] | undefined;
  const tally = fold(evaluation, {
    key: () => `where ${areas.map(areaKey)} ${conditions.map(({ criterion }) => criterion.key)} ${!target}`,
    count: usedHeight,
    next(from) {
      if (from >= usedHeight) return from;
      indexed ??= conditions.flatMap(({ area, criterion: { wanted } }) =>
        wanted === undefined ? [] : (candidates(evaluation, area, wanted) ?? []),
      );
      // Each index leaps to its next row, until all agree on one.
      let [line, before] = [from, -1];
      for (; line !== before && line < usedHeight; evaluation.spend(1)) {
        before = line;
        for (const next of indexed) if (line < usedHeight) line = next(line);
      }
      return line;
    },
    add(into, down) {
      evaluation.spend(usedWidth);
      for (let across = 0; across < usedWidth; across++) {
        if (!conditions.every(({ area, criterion }) => criterion.test(evaluation.item(area, down, across)))) continue;
        if (target)
          into.addCell(evaluation, evaluation.grid.find(target.sheet, target.top + down, target.left + across));
        else into.add(ONE);
      }
    },
  });
  if (!target && conditions.every(({ criterion }) => criterion.test(null)))
    tally.add(whole(height * width - usedHeight * usedWidth));
  return tally;
}
