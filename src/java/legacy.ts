// The digits of JDK 18 and earlier, faults included. Written from a description of that printer's behaviour, and
// checked against a running JDK 17 by scripts/check-java.js.
import { type Digits, makeDigits } from '../number/digits.js';
import { type Binary, bitLength, powerFraction } from './binary.js';

const WORD_LIMIT = 1n << 63n;

function integerDigits(negative: boolean, integer: bigint, lastPlace: number): Digits {
  const run = String(integer);
  return makeDigits(negative, run, run.length + lastPlace);
}

/** A whole number below 2^63 is printed in full, but for the powers of ten that fit in a quarter of its gap. */
function wholeNumberDigits(negative: boolean, integer: bigint, exponent: number): Digits {
  const lastPlace = exponent < 2 ? 0 : String(1n << BigInt(exponent - 2)).length - 1;
  const step = 10n ** BigInt(lastPlace);
  return integerDigits(negative, (integer + step / 2n) / step, lastPlace);
}

/** The tangent to log10 at 1.5. It is right, or one too high just under a power of ten. */
function guessDecimalExponent({ significand, exponent }: Binary): number {
  const topBit = bitLength(significand) - 1;
  const leading = Number(significand) / 2 ** topBit;
  return Math.floor((leading - 1.5) * 0.289529654 + 0.176091259 + (exponent + topBit) * 0.301029995663981);
}

/** Generates digits until what is printed lies within the tolerance of the value. */
function generatedDigits(negative: boolean, binary: Binary): Digits {
  const { significand, exponent } = binary;
  // The tolerance is half the gap, or a quarter on both sides of a power of two.
  const halvings = (significand & (significand - 1n)) === 0n ? 2 : 1;
  const guess = guessDecimalExponent(binary);
  // Invariant: what is left to print is remainder / unit of the next digit, and the tolerance is margin / unit.
  let [margin, unit] = powerFraction(exponent - halvings - guess, -guess);
  let remainder = (significand << BigInt(halvings)) * margin;
  const tenUnits = 10n * unit;
  const is64Bit = tenUnits < WORD_LIMIT && remainder < WORD_LIMIT;
  const word = (n: bigint): bigint => (is64Bit ? BigInt.asIntN(64, n) : n);

  let printed = 0n;
  for (let step = 1; ; step++) {
    printed = 10n * printed + remainder / unit;
    remainder = 10n * (remainder % unit);
    margin = word(10n * margin);
    const hasWrapped = step > 1 && margin <= 0n;
    const mayGoDown = hasWrapped || remainder < margin;
    const mayGoUp = hasWrapped || (is64Bit ? word(remainder + margin) > tenUnits : remainder + margin >= tenUnits);
    if (step === 1) {
      const decimalExponent = printed === 0n && !mayGoUp ? guess - 1 : guess;
      if (decimalExponent < -3 || decimalExponent >= 8) continue;
    }
    if (!mayGoDown && !mayGoUp) continue;
    const isNearerUp = 2n * remainder > tenUnits || (2n * remainder === tenUnits && printed % 2n === 1n);
    return integerDigits(negative, mayGoUp && (!mayGoDown || isNearerUp) ? printed + 1n : printed, guess - step + 1);
  }
}

/** The old digits of a double or float that is not zero. */
export function legacyDigits(x: number, binary: Binary): Digits {
  const magnitude = Math.abs(x);
  if (Number.isInteger(magnitude) && magnitude < 2 ** 63)
    return wholeNumberDigits(x < 0, BigInt(magnitude), binary.exponent);
  return generatedDigits(x < 0, binary);
}
