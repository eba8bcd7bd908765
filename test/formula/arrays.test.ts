import { expect, test } from 'vitest';
import { cellsOf } from '../helpers.js';
import { array, f, modelOf, replayOf, spill } from './helpers.js';

test('each cell knows the array that fills it, among others side by side and with cells missing', async () => {
  const rows = [
    [array('A1:B3', 'F1:G3', 1), 2, spill('C1:C2', 'F1:F2', 1), 7, spill('E1', 'F1', 1)],
    [null, 4, 3, 8],
    [5, 6, 9, f('D2', 8)],
    [10],
  ];
  const { grid } = await replayOf(modelOf(rows));
  const filled = Array.from({ length: grid.length }, (_, cell) => cell).filter((cell) => grid.arrayOf(cell));
  expect(filled.map((cell) => `${grid.ref(cell)}=${grid.formulaText(cell)}`).join(' ')).toBe(
    'A1=F1:G3 B1=F1:G3 C1=F1:F2 B2=F1:G3 C2=F1:F2 A3=F1:G3 B3=F1:G3',
  );
});

test('to a reader, only the first cell of an array has a formula', async () => {
  const cells = await cellsOf(modelOf([[spill('A1:B1', '{1,2}', 1), 2]]));
  expect(Object.values(cells).map(({ formula }) => formula)).toEqual(['{1,2}', undefined]);
});
