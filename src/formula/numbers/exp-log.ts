// e^x and ln x as the double nearest to the truth, which is what Excel's cached results show.
// `Math.exp` and `Math.log` are often one bit off, and differ from one runtime to the next.
import { add, Dual, divide, multiply, NO_CELL, ONE, subtract, whole } from './dual.js';

const LN_2 = /* @__PURE__ */ new Dual(Math.LN2, Math.LN2, 2.3190468138462996e-17, 0, NO_CELL);
/** Past e^±600 a `Dual` has no room for its second part. */
const LARGEST_EXPONENT = 600;

/** 1/n!, from the last term to the first. For an argument within ±ln(2)/2, the rest of the series is below 1e-31. */
const TERMS: readonly Dual[] = /* @__PURE__ */ (() => {
  const terms = [ONE];
  for (let n = 1; n <= 22; n++) terms.unshift(divide(terms[0] as Dual, whole(n)));
  return terms;
})();

function wideExp(x: number): Dual {
  const doublings = Math.round(x / Math.LN2);
  const rest = subtract(whole(x), multiply(whole(doublings), LN_2));
  const series = TERMS.reduce((sum, term) => add(multiply(sum, rest), term));
  return multiply(series, whole(2 ** doublings));
}

export const exp = (x: number): number => (Math.abs(x) <= LARGEST_EXPONENT ? wideExp(x).high : Math.exp(x));

export function ln(x: number): number {
  const guess = Math.log(x);
  const size = Math.abs(guess);
  // So near 1, Newton's step would be lost in the last digits of the series.
  if (size < 1e-7) return x - 1 - (x - 1) ** 2 * (1 / 2 - (x - 1) / 3);
  if (!(size <= LARGEST_EXPONENT)) return guess;
  const { high, low } = multiply(whole(x), wideExp(-guess));
  return guess + (high - 1 + low);
}
