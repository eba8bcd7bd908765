// What `explain` prints about a double, whether it was typed or came from a cell.

import { MOST_FIXED_DECIMALS, roundings, splitAtDifference, whyExcelShows } from '../../cell/explain.js';
import { ownFormat } from '../../cell/formats.js';
import type { Format } from '../../format/compile.js';
import { formulaBarText } from '../../format/formula-bar.js';
import { doubleToString, type JavaOptions } from '../../java/text.js';
import { cutDigits, textDigits } from '../../number/digits.js';
import { exactDigits, roundingInterval } from '../../number/exact.js';
import { toExcelNumber, valueText } from '../../number/excel.js';
import { plainText, scientificText } from '../../number/layout.js';
import { parseOrNaN } from '../../number/parse.js';
import { counted } from '../../words.js';
import type { ReadFlags } from '../input.js';
import { highlighted, print, printable, styled } from '../terminal.js';

export interface ExplainFlags extends ReadFlags, JavaOptions {
  format?: string;
  decimals?: number;
  date1904?: boolean;
  maxReplayCells?: number;
}

/** A label and its text. The text is ready for a terminal. */
export type Fact = readonly [label: string, text: string];

const LABEL_WIDTH = 15;
const LONGEST_MIDPOINT = 100;
/** Enough to tell a midpoint from the doubles beside it. */
const SHORTENED_DIGITS = 25;

export async function printFacts(...blocks: readonly (readonly Fact[])[]): Promise<void> {
  const line = ([label, text]: Fact): string => `${styled('bold', label.padEnd(LABEL_WIDTH))}${text}\n`;
  await print(
    blocks
      .filter((facts) => facts.length > 0)
      .map((facts) => facts.map(line).join(''))
      .join('\n'),
  );
}

/** In full, the midpoints around 0 take over a thousand characters. */
function shortened(midpoint: string): string {
  if (midpoint.length <= LONGEST_MIDPOINT) return midpoint;
  return scientificText(cutDigits(textDigits(midpoint), SHORTENED_DIGITS)).replace('E', '…E');
}

function roundingFacts(x: number, decimals: number | undefined): Fact[] {
  if (decimals === undefined || decimals < 0 || decimals > MOST_FIXED_DECIMALS) return [];
  const results = roundings(x, decimals);
  const facts = results.map(
    ({ system, text }): Fact => [
      `  ${system}`,
      text === results[0]?.text ? text : `${styled('yellow', text)}  <- differs from Excel`,
    ],
  );
  return [['Rounded', `to ${counted(decimals, 'decimal')}`], ...facts];
}

/** All that is to be said of one double. `value` is given for a date. */
export function numberFacts(raw: string, x: number, format: Format, flags: ExplainFlags, value?: string): Fact[][] {
  const marked = (text: string): string =>
    Number.isNaN(parseOrNaN(text)) ? printable(text) : highlighted(splitAtDifference(text, x));
  const java = doubleToString(x, { jdk: flags.jdk });
  const legacy = doubleToString(x, { jdk: 17 });
  const views: Fact[] = [
    ['Raw text', marked(raw)],
    ['JavaScript', marked(String(x))],
    ['Java', marked(java)],
    ...(legacy === java ? [] : [['Java, JDK 17', marked(legacy)] as const]),
    ['Value', value ?? valueText(toExcelNumber(x))],
    ['Formula bar', printable(formulaBarText(x, ownFormat(format)))],
    ['Display', printable(format.text(x))],
    ['Format', printable(format.code)],
  ];
  const { bits, previous, next, low, high, closed } = roundingInterval(x);
  const double: Fact[] = [
    ['Bits', bits],
    ['Exact', marked(plainText(exactDigits(x)))],
    ['Double below', String(previous)],
    ['Double above', String(next)],
    ['Midpoint below', shortened(low)],
    ['Midpoint above', shortened(high)],
    [
      'Interval',
      closed ? 'closed: both midpoints read back as this double' : 'open: the midpoints read back as the neighbours',
    ],
  ];
  return [
    views,
    double,
    roundingFacts(x, flags.decimals ?? format.branch(x)?.layout.places),
    [['Why', whyExcelShows(x)]],
  ];
}
