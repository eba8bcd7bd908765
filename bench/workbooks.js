// Writes the benchmark's workbooks, once, from a fixed seed.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { writeWorkbook } from '../sample-workbooks/xlsx-writer.js';

const FOLDER = fileURLToPath(new URL('.workbooks/', import.meta.url));
const ACCOUNTING = '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)';

export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

function* ledgerRows(count) {
  const random = seededRandom(1);
  const upTo = (limit) => Math.floor(random() * limit);
  yield ['Customer', 'Date', 'Posted', 'Quantity', 'Price', 'Discount', 'Amount', 'Balance', 'Ratio', 'Measure'];
  let balance = 0;
  for (let row = 1; row < count; row++) {
    const [day, quantity, price, discount] = [
      42_000 + upTo(3000),
      1 + upTo(500),
      upTo(1_000_000) / 100,
      upTo(3000) / 10_000,
    ];
    const amount = quantity * price * (1 - discount);
    balance += random() < 0.5 ? amount : -amount;
    yield [
      `Customer ${upTo(5000)}`,
      { value: day, format: 14 },
      { value: day + upTo(86_400) / 86_400, format: 'yyyy-mm-dd hh:mm:ss' },
      { value: quantity, format: 3 },
      { value: price, format: 4 },
      { value: discount, format: 10 },
      { value: amount, format: 4 },
      { value: balance, format: ACCOUNTING },
      price / quantity,
      { value: random() * 10 ** (upTo(12) - 4), format: 11 },
    ];
  }
}

function* distinctStrings(count) {
  for (let row = 0; row < count; row++) yield [`Invoice ${String(row).padStart(7, '0')}, paid in full`];
}

function cached(name, rows) {
  const path = FOLDER + name;
  mkdirSync(FOLDER, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, writeWorkbook([{ name: 'Sheet1', rows }]));
  return path;
}

/** Ten columns, with a header. */
export const ledger = (rows) => cached(`ledger-${rows}.xlsx`, ledgerRows(rows));
export const strings = (rows) => cached(`strings-${rows}.xlsx`, distinctStrings(rows));
