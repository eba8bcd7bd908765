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

/** The reader gives no cell for such a formula, only a warning. */
export function uncachedFinding(sheet: string, ref: string): Finding {
  const [kind, message] = ['no-cached-result', 'the formula has no result for an import to read'] as const;
  return { kind, level: 'error', sheet, ref, raw: '', formulaBar: '', message, gap: null, cure: KINDS[kind].cure };
}
