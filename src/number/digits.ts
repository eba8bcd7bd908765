/**
 * A decimal number: ±0.`digits` × 10^`point`. 130.99 is `13099` with point 3, and 0.05 is `5` with point -1.
 * Invariant: `digits` has no leading or trailing zero. Zero is the empty string with point 0, and may be negative.
 */
export interface Digits {
  readonly negative: boolean;
  readonly digits: string;
  readonly point: number;
}

const CHAR_0 = 48;
const CHAR_5 = 53;
const CHAR_9 = 57;

/** Establishes the invariant for a run of digits that may have zeros at either end. */
export function makeDigits(negative: boolean, run: string, point: number): Digits {
  let start = 0;
  let end = run.length;
  while (end > 0 && run.charCodeAt(end - 1) === CHAR_0) end--;
  if (end === 0) return { negative, digits: '', point: 0 };
  while (run.charCodeAt(start) === CHAR_0) start++;
  return { negative, digits: run.slice(start, end), point: point - start };
}

/** Every digit of a text that `parseRaw` accepts, with no rounding. */
export function textDigits(text: string): Digits {
  const trimmed = text.trim();
  const negative = trimmed[0] === '-';
  const start = negative || trimmed[0] === '+' ? 1 : 0;
  const mark = Math.max(trimmed.indexOf('E'), trimmed.indexOf('e'));
  const end = mark < 0 ? trimmed.length : mark;
  const point = trimmed.indexOf('.');
  const run = point < 0 ? trimmed.slice(start, end) : trimmed.slice(start, point) + trimmed.slice(point + 1, end);
  return makeDigits(
    negative,
    run,
    (point < 0 ? end : point) - start + (mark < 0 ? 0 : Number(trimmed.slice(mark + 1))),
  );
}

/** The fewest digits that read back as the finite `x`, and the closest among those. */
export function shortestDigits(x: number): Digits {
  return textDigits(Object.is(x, -0) ? '-0' : String(x));
}

/** The double nearest to the digits. */
export function digitsToNumber({ negative, digits, point }: Digits): number {
  return Number(`${negative ? '-' : ''}0.${digits}0e${point}`);
}

/** Whether two numbers have the same magnitude. */
export function sameDigits(a: Digits, b: Digits): boolean {
  return a.digits === b.digits && a.point === b.point;
}

/** Keeps the first `count` digits, toward zero. For `n` decimals, `count` is `point + n`. */
export function cutDigits(number: Digits, count: number): Digits {
  if (count >= number.digits.length) return number;
  return makeDigits(number.negative, number.digits.slice(0, Math.max(count, 0)), number.point);
}

/** Whether cutting to `count` digits would drop exactly one half of the last place. */
export function isTie({ digits }: Digits, count: number): boolean {
  return digits.length === count + 1 && digits.endsWith('5');
}

/** Keeps the first `count` digits, with halves going to an even last digit. */
export function roundDigitsToEven(number: Digits, count: number): Digits {
  const staysDown = isTie(number, count) && Number(number.digits[count - 1] ?? 0) % 2 === 0;
  return staysDown ? cutDigits(number, count) : roundDigits(number, count);
}

/** Keeps the first `count` digits, with halves going away from zero. */
export function roundDigits(number: Digits, count: number): Digits {
  const { negative, digits, point } = number;
  if (count < 0 || count >= digits.length || digits.charCodeAt(count) < CHAR_5) return cutDigits(number, count);
  let last = count - 1;
  while (last >= 0 && digits.charCodeAt(last) === CHAR_9) last--;
  if (last < 0) return { negative, digits: '1', point: point + 1 };
  return { negative, digits: digits.slice(0, last) + String.fromCharCode(digits.charCodeAt(last) + 1), point };
}

export const decimalsOf = ({ digits, point }: Digits): number => Math.max(digits.length - point, 0);
