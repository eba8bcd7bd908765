// Checks a million seeded doubles and a million floats against the `java` on PATH, version 11 or later.
import { execFileSync } from 'node:child_process';
import { doubleToString, floatToString, formatFixed } from 'xlsx-fidelity/java';
import { seededRandom } from '../bench/workbooks.js';

const COUNT = 1_000_000;
const random = seededRandom(3);
const upTo = (limit) => Math.floor(random() * limit);
const bytes = Buffer.alloc(8);

function anyBits(size) {
  for (let at = 0; at < 8; at += 2) bytes.writeUInt16BE(upTo(65_536), at);
  return size === 8 ? bytes.readDoubleBE() : bytes.readFloatBE();
}

// Random bits alone seldom reach the old printer's special cases, so most of these aim at one.
const KINDS = [
  () => upTo(1e9) / 10 ** upTo(10),
  anyBits,
  () => Math.floor((1 + random() + random() / 2 ** 31) * 2 ** (24 + upTo(41))),
  (size) => 2 ** (size === 8 ? upTo(2098) - 1074 : upTo(277) - 149),
  () => Number(`${upTo(10 ** (1 + upTo(6)))}e${upTo(80) - 40}`),
  () => (random() + random() / 2 ** 31) * 10 ** (upTo(50) - 20),
  (size) => upTo(2000) * (size === 8 ? 2 ** -1074 : 2 ** -149),
];

const cases = Array.from({ length: COUNT }, (_, index) => {
  const kind = KINDS[index % KINDS.length];
  return { wide: kind(8), narrow: Math.fround(kind(4)), decimals: kind === KINDS[0] ? upTo(9) : '-' };
});
const hex = (write, x) => bytes.toString('hex', 0, bytes[write](x));
const input = cases.map(
  ({ wide, narrow, decimals }) => `${hex('writeDoubleBE', wide)} ${hex('writeFloatBE', narrow)} ${decimals}\n`,
);
const output = execFileSync('java', ['scripts/Print.java'], {
  input: input.join(''),
  encoding: 'utf8',
  maxBuffer: 1 << 28,
});
const [version, ...lines] = output.split(/\r?\n/);
const options = { jdk: Number(version) };

let misses = 0;
for (const [index, { wide, narrow, decimals }] of cases.entries()) {
  const ours = `${doubleToString(wide, options)} ${floatToString(narrow, options)} ${decimals === '-' ? '-' : formatFixed(wide, decimals)}`;
  if (ours !== lines[index] && ++misses <= 20)
    console.log(`${input[index].trim()}: Java ${lines[index]}, ours ${ours}`);
}
console.log(`JDK ${version}: ${COUNT - misses} of ${COUNT} lines of a double and a float agree`);
process.exitCode = misses > 0 ? 1 : 0;
