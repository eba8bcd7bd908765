// Nanoseconds for one call, against numfmt, ssf and toPrecision. Prints JSON.
import { format as numfmt } from 'numfmt';
import ssf from 'ssf';
import { formatValue, toExcelNumber } from 'xlsx-fidelity';
import { seededRandom } from './workbooks.js';

const ROUNDS = 7;
const random = seededRandom(2);
// Half typed amounts, half computed ones.
const amounts = Array.from({ length: 100_000 }, (_, index) => Math.floor(random() * 1e7) / (index % 2 ? 100 : 107));
const moments = amounts.map(() => 42_000 + Math.floor(random() * 3000 * 86_400) / 86_400);

/** The median time of each function. The results are summed, so that no call can be left out. */
function race(values, functions) {
  const times = Object.keys(functions).map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, call] of Object.values(functions).entries()) {
      let sum = 0;
      const start = performance.now();
      for (const value of values) sum += call(value);
      times[index].push(((performance.now() - start) * 1e6) / values.length);
      if (!(sum > 0)) throw new Error('a function gave no results');
    }
  }
  return Object.fromEntries(
    Object.keys(functions).map((name, index) => [name, times[index].sort((a, b) => a - b)[ROUNDS >> 1]]),
  );
}

// Reading a character makes V8 finish a string that was built in pieces.
const formatting = (code, values) =>
  race(values, {
    ours: (x) => formatValue(x, code).charCodeAt(0),
    numfmt: (x) => numfmt(code, x).charCodeAt(0),
    ssf: (x) => ssf.format(code, x).charCodeAt(0),
  });

const results = {
  '#,##0.00': formatting('#,##0.00', amounts),
  General: formatting('General', amounts),
  'yyyy-mm-dd hh:mm:ss': formatting('yyyy-mm-dd hh:mm:ss', moments),
  toExcelNumber: race(amounts, { ours: toExcelNumber, toPrecision: (x) => Number(x.toPrecision(15)) }),
};
console.log(JSON.stringify(results));
