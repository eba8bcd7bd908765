export {
  asDouble,
  compare,
  equals,
  getLastAffectedDecimal,
  isFinite,
  isNegative,
  isNumber,
  isPositive,
  isZero,
  MAXIMUM_DEFAULT_DECIMALS,
  round,
} from './compare.js';
export {
  factorial,
  fuzzyCompare,
  fuzzyEquals,
  isMathematicalInteger,
  isPowerOfTwo,
  log2,
  mean,
  roundToBigInteger,
  roundToInt,
  roundToLong,
} from './guava.js';
export { MAXIMUM_POSSIBLE_DECIMALS, type RoundingMode, type RoundOptions, roundTo } from './round.js';
