import { ExactDecimal, exactDecimal, inUlps } from '../number/decimal.js';
import { roundingInterval } from '../number/exact.js';
import { excelDigits } from '../number/excel.js';
import { plainText } from '../number/layout.js';

/** Where the neighbours of `x` and Excel's 15 digits lie, in ulps from `x`. */
export function neighbourhood(x: number): { previous: number; next: number; excel: number } {
  const offset = (decimal: string): number => inUlps(new ExactDecimal(decimal).minus(exactDecimal(x)), x).toNumber();
  // A neighbour is twice as far as the midpoint, which exists even beside the largest double.
  const { low, high } = roundingInterval(x);
  return { previous: 2 * offset(low), next: 2 * offset(high), excel: offset(plainText(excelDigits(x))) };
}
