// Our own decimal.js constructors. The caller's global settings neither affect them nor change.
import { Decimal } from 'decimal.js';
import { decompose, exactDigits } from './exact.js';
import { plainText } from './layout.js';

/** For exact work: sums of doubles reach from 10^308 down to 10^-1074. */
export const ExactDecimal: Decimal.Constructor = /* @__PURE__ */ Decimal.clone({ defaults: true, precision: 1500 });

/** For numbers handed to the caller: wide enough that real sums are exact, and narrow enough to divide. */
export const PublicDecimal: Decimal.Constructor = /* @__PURE__ */ Decimal.clone({ defaults: true, precision: 64 });

/** Every digit of a finite double. Given a number, decimal.js itself would take the shortest digits. */
export function exactDecimal(x: number): Decimal {
  return new ExactDecimal(plainText(exactDigits(x)));
}

/** A length, in gaps from the double `x` to the next larger magnitude. */
export function inUlps(length: Decimal, x: number): Decimal {
  return length.div(exactDecimal(2 ** decompose(x).exponent));
}
