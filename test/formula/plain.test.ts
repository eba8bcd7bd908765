import { expect, test } from 'vitest';
import { staysOnItsSheet } from '../../src/formula/plain.js';

test.each([
  ['C2>(5)', true],
  ['mod(ROW(),2)=0', true],
  ['$A1="Done"', true],
  ['A1>Limits!A1', false],
  ['A1>Limit', false],
  ['A1>SUM(Sales[Amount])', false],
  ['A1>INDIRECT("Limit")', false],
  ['MYLAMBDA(A1)', false],
])('%s stays on its sheet: %s', (formula, stays) => expect(staysOnItsSheet(formula)).toBe(stays));
