import type { Cell } from '../cell/types.js';
import { ExactDecimal, exactDecimal, inUlps } from '../number/decimal.js';
import type { Description, Observation } from './examine.js';
import { KINDS } from './kinds.js';
import type { Finding } from './report.js';

const GAP_DIGITS = 6;

function gapOf(stored: number, [from, to]: NonNullable<Description['between']>): Finding['gap'] {
  const absolute = (from === undefined ? exactDecimal(stored) : new ExactDecimal(from.trim())).minus(to).abs();
  const ulps = inUlps(absolute, stored);
  return {
    absolute: absolute.toSignificantDigits(GAP_DIGITS).toNumber(),
    ulps: ulps.toSignificantDigits(GAP_DIGITS).toNumber(),
  };
}

export function toFinding(cell: Cell, { kind, level, describe }: Observation): Finding {
  const { message, between, intended } = describe();
  const { sheet, ref, raw, formulaBar } = cell;
  const gap = between && cell.type === 'number' ? gapOf(cell.stored, between) : null;
  return {
    kind,
    level,
    sheet,
    ref,
    raw,
    formulaBar,
    message,
    gap,
    ...(intended !== undefined && { intended }),
    cure: KINDS[kind].cure,
  };
}

const WITHOUT_RESULT = {
  'no-cached-result': { raw: '', message: 'the formula has no result for an import to read' },
  uncalculated: { raw: '0', message: 'the formula was never calculated, so an import reads a placeholder 0' },
};

export type WithoutResult = keyof typeof WITHOUT_RESULT;

/** The reader tells of such a formula in a warning. */
export function findingWithoutResult(kind: WithoutResult, sheet: string, ref: string): Finding {
  const { raw, message } = WITHOUT_RESULT[kind];
  return { kind, level: 'error', sheet, ref, raw, formulaBar: raw, message, gap: null, cure: KINDS[kind].cure };
}
