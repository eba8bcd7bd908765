// What, if anything, is remarkable about one cell.
import { roundings } from '../cell/explain.js';
import { LIKENESS, numberLikeness } from '../cell/number-text.js';
import { DOUBLE_DIGITS, layoutOf, overlongInteger, valueDigits } from '../cell/precision.js';
import type { Cell, NumberCell } from '../cell/types.js';
import type { Layout } from '../format/layout.js';
import { doubleToString } from '../java/text.js';
import { type Digits, digitsToNumber, isTie, roundDigits, sameDigits, textDigits } from '../number/digits.js';
import { exactDigits } from '../number/exact.js';
import { excelDigits, valueText } from '../number/excel.js';
import { plainText } from '../number/layout.js';
import { EXCEL_DIGITS, isTruncated } from '../number/rule.js';
import { intendedNumber, isZeroResidue, narrowedNumber } from './drift.js';
import type { FindingKind, FindingLevel } from './kinds.js';

export interface Observation {
  readonly kind: FindingKind;
  readonly level: FindingLevel;
  /** Put off, because most observations are only counted. */
  describe(): Description;
}

export interface Description {
  readonly message: string;
  /** The two decimals that the finding sets side by side. Where the first is left out, it is the exact double. */
  readonly between?: readonly [string | undefined, string];
  readonly intended?: number;
}

/** Card, account and parcel numbers are no longer than this. */
const LONGEST_IDENTIFIER = 24;

function lostDigits(cell: NumberCell, number: Digits, layout: Layout | undefined): Observation | undefined {
  const lost = (describe: () => Description): Observation => ({ kind: 'lost-digits', level: 'error', describe });
  const { raw, stored, value } = cell;
  const isLost =
    overlongInteger(cell) !== undefined || (raw.length > DOUBLE_DIGITS + 1 && exceedsDouble(textDigits(raw), stored));
  if (isLost)
    return lost(() => ({
      message: `the file has ${raw}, and Excel keeps ${valueText(value)}`,
      between: [raw, `${value}`],
    }));
  const isIdentifier = number.point > EXCEL_DIGITS && number.point <= LONGEST_IDENTIFIER && number.digits.length >= 13;
  const isPlain = layout?.kind === 'general' || (layout?.places === 0 && !/[,$€£¥]/.test(cell.format));
  if (!isIdentifier || !isPlain || value < 0 || value !== stored || cell.formula !== undefined) return undefined;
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

/** A number that was meant to be another, shorter one. */
function drift(cell: NumberCell, number: Digits): Observation | undefined {
  const drifted = (kind: FindingKind, intended: number, reason: string): Observation => ({
    kind,
    level: 'warning',
    describe: () => ({
      message: `${cell.value} is ${reason} ${valueText(intended)}`,
      between: [undefined, `${intended}`],
      intended,
    }),
  });
  if (isZeroResidue(cell.stored, number)) return drifted('residue', 0, 'probably meant to be');
  // Excel calculates in doubles, so a result that is a float32 is one by chance.
  const narrowed = cell.formula === undefined ? narrowedNumber(cell.stored, number) : undefined;
  if (narrowed !== undefined) return drifted('float32', narrowed, 'the float32 nearest to');
  const intended = intendedNumber(number);
  return intended === undefined ? undefined : drifted('residue', intended, 'probably meant to be');
}

/** A number that Excel and a naive reader spell differently. */
function spelling(cell: NumberCell, number: Digits): Observation | undefined {
  const { raw, stored, value } = cell;
  if (stored !== value) {
    const cutsWrong = Number.isSafeInteger(value) && Math.trunc(stored) !== value;
    const message = (): string =>
      `${stored} is ${value} in Excel${cutsWrong ? `, but cut to an integer it is ${Math.trunc(stored)}` : ''}`;
    return {
      kind: 'noise',
      level: cutsWrong ? 'warning' : 'info',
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

/** What the format's rounding does to the number. */
function rounding(cell: NumberCell, number: Digits, layout: Layout | undefined): Observation | undefined {
  const shown = layout?.round?.(number);
  if (!layout || !shown || sameDigits(shown, number)) return undefined;
  const { places = -1, kind } = layout;
  const described = (message: string): Description => ({ message, between: [undefined, plainText(shown)] });
  if (places >= 0 && places <= EXCEL_DIGITS && isTie(number, number.point + places)) {
    const others = roundings(cell.stored, places).filter(({ text }) => Number(text) !== digitsToNumber(shown));
    const [first] = others;
    if (first && first.system !== 'Excel') {
      const systems = others.map(({ system }) => system).join(', ');
      const message = (): string =>
        `${cell.value} shows as ${cell.display.trim()}, but rounds to ${first.text} in ${systems}`;
      return { kind: 'rounding-tie', level: 'warning', describe: () => described(message()) };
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

function numberAsText(text: string): Observation | undefined {
  if (numberLikeness(text) === LIKENESS.none) return undefined;
  return { kind: 'number-as-text', level: 'warning', describe: () => ({ message: `"${text.trim()}" is text` }) };
}

const NOTHING: readonly Observation[] = [];

/** At most one finding on how a number is stored, one on how it is shown, and one on Java. Dates have none. */
export function examine(cell: Cell, number?: Digits): readonly Observation[] {
  if (cell.type === 'string') {
    const found = numberAsText(cell.value);
    return found ? [found] : NOTHING;
  }
  if (cell.type !== 'number') return NOTHING;
  const digits = number ?? valueDigits(cell);
  const layout = layoutOf(cell);
  const cause = lostDigits(cell, digits, layout) ?? drift(cell, digits);
  const stored = cause ?? spelling(cell, digits);
  const shown = rounding(cell, digits, layout);
  const java = mayDependOnJdk(cell.stored) && jdkText(cell);
  const found = stored ? [stored] : [];
  // Digits that are themselves the fault are no loss when the format hides them.
  if (shown && !(cause && shown.kind === 'hidden-digits')) found.push(shown);
  if (java) found.push(java);
  return found;
}
