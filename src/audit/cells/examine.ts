// What, if anything, is remarkable about one cell.

import { formatOf } from '../../cell/cell.js';
import { roundings } from '../../cell/explain.js';
import { DOUBLE_DIGITS, layoutOf, overlongInteger, valueDigits } from '../../cell/precision.js';
import type { Cell, NumberCell } from '../../cell/types.js';
import type { Format } from '../../format/compile.js';
import type { Layout } from '../../format/layout.js';
import { calls } from '../../formula/outline.js';
import { doubleToString } from '../../java/text.js';
import { type Digits, digitsToNumber, isTie, roundDigits, sameDigits, textDigits } from '../../number/digits.js';
import { exactDigits } from '../../number/exact.js';
import { excelDigits, toExcelText, valueText } from '../../number/excel.js';
import { plainText } from '../../number/layout.js';
import { EXCEL_DIGITS, isTruncated } from '../../number/rule.js';
import { formatCurrency } from '../../text/currency.js';
import { listed } from '../../words.js';
import { intendedNumber, isZeroResidue, narrowedNumber } from '../drift.js';
import type { FindingKind, FindingLevel } from '../kinds.js';
import type { Description, Observation } from '../observation.js';
import type { CellAtHand } from '../setting/cell-at-hand.js';
import type { Setting } from '../setting/setting.js';
import { looksDifferent, seenAs } from '../shown.js';

/** What replay makes of a cell's number. One that has `drifted` is part of a finding already. */
export type Knowledge = 'sound' | 'drifted' | 'unknown';

/** Card, account and parcel numbers are no longer than this. */
const LONGEST_IDENTIFIER = 24;

function lostDigits(cell: NumberCell, number: Digits, layout: Layout | undefined): Observation | undefined {
  const lost = (describe: () => Description): Observation => ({ kind: 'lost-digits', level: 'error', describe });
  const { raw, stored, value } = cell;
  const isMagnitude = layout?.kind === 'scientific' && raw.length <= DOUBLE_DIGITS + 1;
  const isLost =
    (overlongInteger(cell) !== undefined && !isMagnitude) ||
    (raw.length > DOUBLE_DIGITS + 1 && exceedsDouble(textDigits(raw), stored));
  if (isLost)
    return lost(() => ({
      message: `the file has ${raw}, and Excel keeps ${valueText(value)}`,
      between: [raw, `${value}`],
    }));
  const isIdentifier = number.point > EXCEL_DIGITS && number.point <= LONGEST_IDENTIFIER && number.digits.length >= 13;
  const isPlain =
    layout?.kind === 'general' || (layout?.places === 0 && !cell.format.includes(',') && !formatCurrency(cell.format));
  if (!isIdentifier || !isPlain || value < 0 || value !== stored) return undefined;
  return lost(() => ({
    message: `${valueText(value)} looks like an identifier whose last digits became zeros when it was typed`,
  }));
}

/** Some writers print 20 digits of a double, or of a wider type. That is only a long spelling. */
function exceedsDouble(written: Digits, stored: number): boolean {
  const { length } = written.digits;
  if (length <= DOUBLE_DIGITS || roundDigits(written, DOUBLE_DIGITS + 1).digits.length <= EXCEL_DIGITS) return false;
  return !sameDigits(roundDigits(exactDigits(stored), length), written);
}

/** A number that, by the look of its digits, was meant to be another, shorter one. */
function drift(cell: NumberCell, number: Digits, isResult: boolean, setting: Setting): Observation | undefined {
  const drifted = (kind: FindingKind, level: FindingLevel, intended: number, reason: () => string): Observation => ({
    kind,
    level,
    describe: () => ({
      message: `${toExcelText(cell.value)} is ${reason()}`,
      between: [undefined, `${intended}`],
      intended,
      cure:
        kind === 'residue' && !isResult
          ? `It was pasted from a calculation. Type ${valueText(intended)} in its place, or round it on import.`
          : undefined,
    }),
  });
  const narrowed = narrowedNumber(cell.stored, number);
  // Excel calculates in doubles, so a result that is a float32 is one by chance.
  if (narrowed !== undefined && !isResult && setting.holdsFloats(cell.column))
    return drifted(
      'float32',
      'warning',
      narrowed,
      () => `what ${valueText(narrowed)} becomes in a 7-digit type (float32)`,
    );
  const intended = isZeroResidue(cell.stored, number) ? 0 : intendedNumber(number, isResult);
  if (intended === undefined) return undefined;
  const format = formatOf(cell) as Format;
  const reason = (): string => `probably meant to be ${valueText(intended)}${seenAs(format, cell.stored, intended)}`;
  return drifted('residue', looksDifferent(format, cell.stored, intended) ? 'warning' : 'info', intended, reason);
}

/** A number that Excel and a naive reader spell differently. */
function spelling(
  cell: NumberCell,
  number: Digits,
  layout: Layout | undefined,
  isResult: boolean,
  setting: Setting,
): Observation | undefined {
  const { raw, stored, value } = cell;
  if (stored !== value) {
    const cutsWrong = Number.isSafeInteger(value) && Math.trunc(stored) !== value;
    // Shares that add up to the whole are a check, and no count.
    const isWhole = Math.abs(value) === 1 || (value === 100 && isResult);
    const isCount = !isWhole && !((layout?.places ?? 0) > 0) && setting.holdsCounts(cell.column);
    const message = (): string =>
      `${stored} is ${value} in Excel${cutsWrong ? `, but cut to an integer it is ${Math.trunc(stored)}` : ''}`;
    return {
      kind: 'noise',
      level: cutsWrong && isCount ? 'warning' : 'info',
      describe: () => ({ message: message(), between: [undefined, `${value}`] }),
    };
  }
  if (isTruncated(stored) && !sameDigits(excelDigits(stored), number)) {
    const shown = plainText(excelDigits(stored));
    return {
      kind: 'excel-truncation',
      level: 'info',
      describe: () => ({ message: `${value} is ${shown} in the formula bar`, between: [undefined, shown] }),
    };
  }
  if (raw.length <= EXCEL_DIGITS + 1 || textDigits(raw).digits.length <= EXCEL_DIGITS) return undefined;
  return {
    kind: 'long-raw-text',
    level: 'info',
    describe: () => ({ message: `${value} is written as ${raw}`, between: [raw, `${value}`] }),
  };
}

const SYSTEM_NAMES: Readonly<Record<string, string>> = { toFixed: "JavaScript's toFixed" };

/** What the format's rounding does to the number. */
function rounding(
  cell: NumberCell,
  number: Digits,
  layout: Layout | undefined,
  at: CellAtHand,
  setting: Setting,
): Observation | undefined {
  const shown = layout?.round?.(number);
  if (!layout || !shown || sameDigits(shown, number)) return undefined;
  const { places = -1, kind } = layout;
  const described = (message: string): Description => ({ message, between: [undefined, plainText(shown)] });
  if (places >= 0 && places <= EXCEL_DIGITS && isTie(number, number.point + places)) {
    const others = roundings(cell.stored, places).filter(({ text }) => Number(text) !== digitsToNumber(shown));
    const [first] = others;
    if (first && first.system !== 'Excel') {
      const systems = listed(others.map(({ system }) => SYSTEM_NAMES[system] ?? system));
      const message = (): string =>
        `${cell.value} shows as ${cell.display.trim()}, but would be rounded to ${first.text} by ${systems}`;
      const isAmount = kind === 'number' && !layout.thousands && setting.holdsMoney(cell, places, at);
      const level = isAmount && others.some(({ system }) => system !== 'C') ? 'warning' : 'info';
      return { kind: 'rounding-tie', level, describe: () => described(message()) };
    }
  }
  // That General shortens 1/3 surprises nobody. That it shortens a whole number does.
  if (kind === 'general' && !Number.isInteger(cell.value)) return undefined;
  return {
    kind: 'hidden-digits',
    level: 'info',
    describe: () => described(`${cell.value} shows as ${cell.display.trim()}`),
  };
}

function jdkText({ stored, java }: Pick<NumberCell, 'stored' | 'java'>): Observation | undefined {
  const legacy = doubleToString(stored, { jdk: 17 });
  if (legacy === java) return undefined;
  return {
    kind: 'jdk-text',
    level: 'info',
    describe: () => ({ message: `JDK 17 prints ${legacy}, and JDK 19 ${java}`, between: [legacy, java] }),
  };
}

/** The old printer is slow to imitate, and is known to differ only on huge and tiny numbers and on powers of two. */
function mayDependOnJdk(x: number): boolean {
  const magnitude = Math.abs(x);
  return (
    magnitude >= 2 ** 53 ||
    (magnitude > 0 && (magnitude < 1e-20 || (magnitude < 1e-6 && Number.isInteger(Math.log2(magnitude)))))
  );
}

function scaling(cell: NumberCell, thousands: number): Observation {
  const message = (): string =>
    `${valueText(cell.value)} shows as ${cell.display.trim()}, so an import gets 1${',000'.repeat(thousands)} times what is on screen`;
  return { kind: 'scaled-display', level: 'info', describe: () => ({ message: message() }) };
}

const NOTHING: readonly Observation[] = [];

/** At most one finding on how a number is stored, one on how it is shown, and one on Java. Dates have none. */
export function examine(
  cell: Cell,
  at: CellAtHand,
  setting: Setting,
  knowledge?: Knowledge,
  number?: Digits,
): readonly Observation[] {
  const { isResult } = at;
  if (cell.type === 'string') {
    // A formula that gives a text was told to. If a sum then passes over it, that is a finding of its own.
    const role = !isResult && setting.roleOfText(cell.value, cell.row, cell.column);
    return role
      ? [
          {
            kind: 'number-as-text',
            level: role === 'amount' ? 'warning' : 'info',
            describe: () => ({ message: `"${cell.value.trim()}" is text, not a number` }),
          },
        ]
      : NOTHING;
  }
  // With no replay, it is not known where an error is from.
  if (cell.type === 'error' && knowledge === undefined && cell.value !== '') {
    const level = cell.value === '#N/A' && calls(cell.formula ?? '', 'NA') ? 'info' : 'warning';
    return [{ kind: 'error-cell', level, describe: () => ({ message: `it shows ${cell.value}` }) }];
  }
  if (cell.type !== 'number') return NOTHING;
  const digits = number ?? valueDigits(cell);
  const layout = layoutOf(cell);
  const isReplayed = knowledge === 'sound' || knowledge === 'drifted';
  // A result never had more digits than its double.
  const lost = isResult ? undefined : lostDigits(cell, digits, layout);
  const cause = isReplayed ? undefined : (lost ?? drift(cell, digits, isResult, setting));
  const isFaulty = cause !== undefined || knowledge === 'drifted';
  const stored = isFaulty ? cause : spelling(cell, digits, layout, isResult, setting);
  const shown =
    layout?.thousands && cell.value !== 0
      ? scaling(cell, layout.thousands)
      : rounding(cell, digits, layout, at, setting);
  const java = mayDependOnJdk(cell.stored) && jdkText(cell);
  const found = stored ? [stored] : [];
  // Digits that are themselves the fault are no loss when the format hides them.
  if (shown && !(isFaulty && shown.kind === 'hidden-digits')) found.push(shown);
  if (java) found.push(java);
  return found;
}
