export { type ErrorCode, FidelityError, type Warning } from './errors.js';
export { type RoundingInterval, roundingInterval } from './number/exact.js';
export { round15, toExcelNumber, toExcelText, truncate15 } from './number/excel.js';
export { parseRaw } from './number/parse.js';
