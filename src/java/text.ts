import { FidelityError, quote } from '../errors.js';
import { roundDigits, roundDigitsToEven } from '../number/digits.js';
import { decompose, exactDigits } from '../number/exact.js';
import { fixedText } from '../number/layout.js';
import { decomposeFloat } from './binary.js';
import { floatDigits } from './float.js';
import { legacyDigits } from './legacy.js';
import { javaDigits, javaLayout, javaText } from './shortest.js';

/** Which Java to imitate. */
export interface JavaOptions {
  /** The JDK's major version. Up to 18 it may print more digits. Default: 19 and later. */
  jdk?: number;
}

const FIRST_SHORTEST_JDK = 19;
/** A double has no digit past this decimal. */
const MOST_DECIMALS = 1074;

function isLegacy({ jdk = FIRST_SHORTEST_JDK }: JavaOptions): boolean {
  if (!(jdk >= 1)) throw new FidelityError('invalid-argument', `jdk must be a version such as 17, not ${jdk}`);
  return jdk < FIRST_SHORTEST_JDK;
}

/** Java's `Double.toString`: `1.0`, `1.0E7`, `4.9E-324`. */
export function doubleToString(x: number, options: JavaOptions = {}): string {
  const legacy = isLegacy(options);
  if (!Number.isFinite(x)) return String(x);
  return legacy && x !== 0 ? javaLayout(legacyDigits(x, decompose(x))) : javaText(x);
}

/** Java's `Float.toString`, of `x` narrowed to a float32. */
export function floatToString(x: number, options: JavaOptions = {}): string {
  const float = Math.fround(x);
  if (float === 0 || !Number.isFinite(float)) return doubleToString(float, options);
  return javaLayout(isLegacy(options) ? legacyDigits(float, decomposeFloat(float)) : floatDigits(float));
}

/**
 * `%.Nf`. Java, the default, rounds its shortest digits half-up, and so rounds twice. C rounds the exact value
 * half-even.
 */
export function formatFixed(x: number, decimals: number, { style = 'java' }: { style?: 'java' | 'c' } = {}): string {
  if (!Number.isInteger(decimals) || decimals < 0 || decimals > MOST_DECIMALS) {
    throw new FidelityError(
      'invalid-argument',
      `decimals must be a whole number from 0 to ${MOST_DECIMALS}, not ${decimals}`,
    );
  }
  if (style !== 'java' && style !== 'c') {
    throw new FidelityError('invalid-argument', `style must be java or c, not ${quote(String(style))}`);
  }
  if (!Number.isFinite(x)) return style === 'java' ? String(x) : String(x).replace('Infinity', 'inf').toLowerCase();
  const [number, round] = style === 'java' ? [javaDigits(x), roundDigits] : [exactDigits(x), roundDigitsToEven];
  return fixedText(round(number, number.point + decimals), decimals);
}
