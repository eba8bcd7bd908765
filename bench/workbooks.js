// Writes the benchmark's workbooks, once, from a fixed seed.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Decimal } from 'decimal.js';
import { workbookParts, zip } from '../sample-workbooks/xlsx-writer.js';

const FOLDER = fileURLToPath(new URL('.workbooks/', import.meta.url));
const SHEET = 'xl/worksheets/sheet1.xml';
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

const TOPICS = ['refund', 'Größe', 'delivery', 'façade', 'invoice', '請求書', 'P&L', 'late', 'оплата', 'thanks'];

/** Eight texts in ten cells. Three of them are distinct in every row. */
function* letters(count) {
  const random = seededRandom(4);
  const topic = () => TOPICS[Math.floor(random() * TOPICS.length)];
  for (let row = 0; row < count; row++) {
    yield [
      `CASE-${100_000 + row}`,
      `${topic()} ${Math.floor(random() * 1e5)}, desk ${row % 97}`,
      Array.from({ length: 8 }, topic).join(' '),
      { value: 42_000 + random() * 3000, format: 22 },
      random() * 100,
      ...Array.from({ length: 5 }, () => `${topic()} ${Math.floor(random() * 30)}`),
    ];
  }
}

function* wideRows(count, filled) {
  yield Array.from({ length: 4000 }, (_, column) => `Sensor reading ${column}`);
  for (let row = 1; row < count; row++)
    yield Array.from({ length: filled }, (_, column) => ((row * column) % 1009) / 4);
}

/** Gives the ledger's four computed columns formulas: two plain, and two that are shared in blocks of 64 rows. */
function withFormulas(xml) {
  const shared = (column, row, slot, text) => {
    const index = `si="${2 * Math.floor((row - 2) / 64) + slot}"`;
    const block = `ref="${column}${row}:${column}${row + 63}"`;
    return (row - 2) % 64 ? `<f t="shared" ${index}/>` : `<f t="shared" ${block} ${index}>${text}</f>`;
  };
  const formulas = {
    G: (row) => shared('G', row, 0, `D${row}*E${row}*(1-F${row})`),
    H: (row) => `<f>IF(D${row}&gt;250,N(H${row - 1})+G${row},N(H${row - 1})-G${row})</f>`,
    I: (row) => shared('I', row, 1, `E${row}/D${row}`),
    J: (row) => `<f>EXP(F${row})</f>`,
  };
  return xml.replace(/<c r="([G-J])(\d+)"[^>]*>/g, (tag, column, row) =>
    row === '1' ? tag : tag + formulas[column](Number(row)),
  );
}

const Precise = Decimal.clone({ precision: 30 });
/** Excel's EXP is correctly rounded, and `Math.exp` is not always. */
const exp = (x) => Precise.exp(x.toPrecision(40)).toNumber();

/** The ledger, with the results that those formulas give. */
function* calculatedRows(count) {
  let balance = 0;
  for (const row of ledgerRows(count)) {
    if (row[3].value === undefined) yield row;
    else {
      balance += row[3].value > 250 ? row[6].value : -row[6].value;
      yield row.with(7, { ...row[7], value: balance }).with(9, { ...row[9], value: exp(row[5].value) });
    }
  }
}

/** A running total, a lookup, a sum by customer and a chain, each down a whole column. */
function* rangeRows(count) {
  const cents = (row) => ((row * 7919) % 100_003) / 100;
  const byCustomer = [];
  for (let row = 1; row <= count; row++) byCustomer[row % 500] = (byCustomer[row % 500] ?? 0) + cents(row);
  for (let [row, sum] = [1, 0]; row <= count; row++) {
    const other = count + 1 - row;
    sum += cents(row);
    yield [
      ...[row, `Customer ${row % 500}`, cents(row), other, 42_000 + (row % 900), row % 7],
      { value: sum, format: 4, formula: `SUM(C$1:C${row})` },
      { value: cents(other), formula: `VLOOKUP(D${row},A:C,3,FALSE)` },
      { value: byCustomer[row % 500], format: 4, formula: `SUMIF(B:B,B${row},C:C)` },
      { value: other, formula: `J${row + 1}+1` },
    ];
  }
}

const withPrefix = (xml) => xml.replace(/<\/?(?=\w)/g, '$&x:').replace('xmlns=', 'xmlns:x=');

/** `respell` may rewrite the sheet's XML. */
function cached(name, rows, respell) {
  const path = `${FOLDER}${name}.xlsx`;
  if (existsSync(path)) return path;
  const parts = workbookParts([{ name: 'Sheet1', rows }]);
  if (respell) parts[SHEET] = respell(String(parts[SHEET]));
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(path, zip(parts));
  return path;
}

// These have ten columns.
export const ledger = (rows) => cached(`ledger-${rows}`, ledgerRows(rows));
export const formulas = (rows) => cached(`formulas-${rows}`, calculatedRows(rows), withFormulas);
export const ranges = (rows) => cached(`ranges-${rows}`, rangeRows(rows));
export const prefixed = (rows) => cached(`prefixed-${rows}`, ledgerRows(rows), withPrefix);
export const text = (rows) => cached(`text-${rows}`, letters(rows));

export const strings = (rows) => cached(`strings-${rows}`, distinctStrings(rows));
/** A header of 4,000 columns, and rows that fill so many of them. */
export const wide = (rows, filled) => cached(`wide-${rows}-${filled}`, wideRows(rows, filled));
