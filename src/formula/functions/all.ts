import { ARRAYS } from './arrays.js';
import type { Definition } from './define.js';
import { COMMON_FUNCTIONS } from './index.js';
import { LAMBDAS } from './lambdas.js';
import { LINEAR } from './linear.js';
import { OTHERS } from './others.js';
import { RATES } from './rates.js';
import { SHAPES } from './shapes.js';
import { SPLITTING } from './splitting.js';

/** The functions that replay evaluates, by name. docs/reference/replay.md lists them, and a test holds the two together. */
export const FUNCTIONS: ReadonlyMap<string, Definition> = new Map([
  ...COMMON_FUNCTIONS,
  ...[ARRAYS, SHAPES, LAMBDAS, SPLITTING, RATES, LINEAR, OTHERS].flatMap((group) => Object.entries(group)),
]);
