import { type Digits, roundDigits, shortestDigits } from '../number/digits.js';
import { exactDigits } from '../number/exact.js';
import { plainText } from '../number/layout.js';

/** Only below this are doubles so sparse that one digit reads back while two digits lie closer. */
const SPARSE_BELOW = 1e-321;

/** JDK 19's digits of a finite double: the shortest that read back, but the closest two when one would do. */
export function javaDigits(x: number): Digits {
  const shortest = shortestDigits(x);
  return shortest.digits.length === 1 && Math.abs(x) < SPARSE_BELOW ? roundDigits(exactDigits(x), 2) : shortest;
}

/** Java's layout: plain from 10^-3 up to 10^7, otherwise `d.dddEn`, with at least one digit after the point. */
export function javaLayout(number: Digits): string {
  const { negative, digits, point } = number;
  if (digits === '') return negative ? '-0.0' : '0.0';
  if (point >= -2 && point <= 7) return point >= digits.length ? `${plainText(number)}.0` : plainText(number);
  return `${negative ? '-' : ''}${digits[0]}.${digits.slice(1) || '0'}E${point - 1}`;
}

/** `Double.toString` of a finite double in JDK 19 and later. */
export function javaText(x: number): string {
  return javaLayout(javaDigits(x));
}
