import type { Digits } from './digits.js';

/** `-0.00123` or `1200`: no exponent, no trailing zero after the point, and no sign on zero. */
export function plainText({ negative, digits, point }: Digits): string {
  if (digits === '') return '0';
  const sign = negative ? '-' : '';
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  if (point >= digits.length) return sign + digits + '0'.repeat(point - digits.length);
  return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** Exactly `decimals` digits after the point, for a number that has no more. A negative zero keeps its sign. */
export function fixedText(number: Digits, decimals: number): string {
  const [whole, fraction = ''] = plainText({ ...number, negative: false }).split('.');
  return (number.negative ? '-' : '') + whole + (decimals > 0 ? `.${fraction.padEnd(decimals, '0')}` : '');
}

/** The length of `plainText` without its sign. */
export function plainLength({ digits, point }: Digits): number {
  if (digits === '') return 1;
  if (point <= 0) return 2 - point + digits.length;
  return point >= digits.length ? point : digits.length + 1;
}

/** Excel's scientific form of a number that is not zero: `-1.23E-05`, `1E+20`. */
export function scientificText({ negative, digits, point }: Digits): string {
  const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  const exponent = String(Math.abs(point - 1)).padStart(2, '0');
  return `${negative ? '-' : ''}${mantissa}E${point < 1 ? '-' : '+'}${exponent}`;
}
