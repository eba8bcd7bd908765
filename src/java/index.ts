export { doubleToString, floatToString, formatFixed, type JavaOptions } from './text.js';
