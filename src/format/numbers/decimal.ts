// Fixed and scientific sections.
import { type Digits, roundDigits } from '../../number/digits.js';
import { excelDigits } from '../../number/excel.js';
import { type Layout, type LayoutContext, shiftDigits } from '../layout.js';
import { codeError, type Token } from '../tokenize.js';
import { decimalDigits, decimalWriter, readCommas, toRun, wholeDigits, wholeWriter } from './placeholders.js';

/** The part of a section on both sides of its first point. */
function mantissa(tokens: readonly Token[], context: LayoutContext) {
  const point = tokens.findIndex(({ type }) => type === '.');
  const before = readCommas(point < 0 ? tokens : tokens.slice(0, point));
  const after = readCommas(point < 0 ? [] : tokens.slice(point + 1), true);
  const [wholeRun, decimalRun] = [toRun(before.tokens, context), toRun(after.tokens, context)];
  const writeWhole = wholeWriter(wholeRun, before.grouped, context);
  const writeDecimals = decimalWriter(decimalRun, context);
  const separator = point < 0 ? '' : context.locale.decimal;
  return {
    // To an exponent, `0,0` is as wide as `#,##0`.
    wholeSlots: Math.max(wholeRun.slots.length, before.grouped ? 4 : 0),
    decimalSlots: decimalRun.slots.length,
    isCode: wholeRun.slots.includes('00') && !before.grouped,
    thousands: before.thousands + after.thousands,
    write: (whole: string, decimals: string): string => writeWhole(whole) + separator + writeDecimals(decimals),
  };
}

/** The power of ten by which a section's percent signs scale the number. */
export function percentShift(tokens: readonly Token[]): number {
  return 2 * tokens.filter(({ type }) => type === '%').length;
}

/** `#,##0.00` and its kin. Unless `signedZero`, a negative that rounds to zero loses its minus. */
export function fixedLayout(tokens: readonly Token[], context: LayoutContext, signedZero: boolean): Layout {
  const { decimalSlots, isCode, thousands, write } = mantissa(tokens, context);
  const percent = percentShift(tokens);
  const shift = percent - 3 * thousands;
  const places = decimalSlots + shift;
  const round = (number: Digits): Digits => roundDigits(number, number.point + places);
  return {
    kind: percent > 0 ? 'percent' : 'number',
    places,
    thousands,
    isCode: isCode && shift === 0,
    round,
    render(x, signed) {
      const shown = shiftDigits(round(excelDigits(x)), shift);
      const text = write(wholeDigits(shown), decimalDigits(shown));
      return signed && x < 0 && (signedZero || shown.digits !== '') ? `-${text}` : text;
    },
  };
}

/** `0.00E+00` and `##0.0E+0`. Percent signs and scaling commas do not scale here. */
export function scientificLayout(tokens: readonly Token[], context: LayoutContext): Layout {
  const at = tokens.findIndex(({ type }) => type === 'exponent');
  const { text: mark, position } = tokens[at] as Token;
  const { wholeSlots, decimalSlots, write } = mantissa(tokens.slice(0, at), context);
  const { slots, literals } = toRun(readCommas(tokens.slice(at + 1)).tokens, context);
  if (slots === '' || wholeSlots + decimalSlots === 0) throw codeError(`${mark} needs digits on both sides`, position);
  // The sign goes after the literals that follow the E.
  const lead = `${mark[0]}${literals[0]}`;
  const writeExponent = wholeWriter({ slots, literals: literals.with(0, '') }, false, context);
  const plus = mark[1] === '+' ? '+' : '';

  // The exponent is a multiple of the number of placeholders before the point.
  const exponentOf = ({ digits, point }: Digits): number => {
    if (digits === '') return 0;
    return wholeSlots === 0 ? point : Math.floor((point - 1) / wholeSlots) * wholeSlots;
  };
  const round = (number: Digits): Digits => roundDigits(number, number.point - exponentOf(number) + decimalSlots);
  return {
    kind: 'scientific',
    round,
    render(x, signed) {
      const rounded = round(excelDigits(x));
      const exponent = exponentOf(rounded);
      const shown = shiftDigits(rounded, -exponent);
      const text = write(x === 0 ? '0'.repeat(wholeSlots) : wholeDigits(shown), decimalDigits(shown));
      const sign = signed && x < 0 ? '-' : '';
      return sign + text + lead + (exponent < 0 ? '-' : plus) + writeExponent(`${Math.abs(exponent)}`);
    },
  };
}
