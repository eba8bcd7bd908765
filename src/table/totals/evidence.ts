// How unlikely it is that a row equals the sum of others by chance. It is counted in digits: 3 is one in a thousand.

/** The amounts of one row, for each column that is compared. An empty cell is 0, and a withheld one is NaN. */
export type Amounts = Float64Array;

/** One row, or the sums of `count` folded rows. */
export interface Part {
  readonly amounts: Amounts;
  readonly count: number;
}

export interface Evidence {
  readonly digits: number;
  /** The columns that add up, each in its own way. Columns in the same proportions count once. */
  readonly witnesses: number;
}

/** Finer digits than a millionth are left out of the count. */
const SCALE = 1e6;
const MOST_DIGITS_PER_COLUMN = 6;
/** Rounding may leave a sum this far from its total, as a share of the total. */
export const LOOSEST_FIT = 0.012;
/** Doubles that are added in another order may differ by this share. */
export const DRIFT = 1e-11;
/** The columns of a table rise and fall together, so each further one says less than it would alone. */
const DISCOUNT = 0.3;
/** A column that agrees in fewer digits is no witness. */
const WITNESS_DIGITS = 0.75;

export const sumOf = (terms: readonly number[]): number => terms.reduce((sum, term) => sum + term, 0);

function greatestDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}

/** The step that all the numbers are multiples of: 10 for 10, 20 and 30, and 0.01 for most money. */
export function stepOf(numbers: readonly number[]): number {
  const sizes = numbers.map(Math.abs);
  const least = sizes.reduce((a, b) => Math.min(a, b));
  if (sizes.every((size) => Math.abs(size / least - Math.round(size / least)) < 1 / SCALE)) return least;
  const scale = sizes.some((size) => size * SCALE > Number.MAX_SAFE_INTEGER) ? 1 : SCALE;
  return Math.max(sizes.map((size) => Math.round(size * scale)).reduce(greatestDivisor), 1) / scale;
}

/** A column that adds up. */
interface Fit {
  readonly column: number;
  readonly step: number;
  /** In how many digits the total agrees with its terms. */
  readonly digits: number;
}

/** `foldedRows` is how many more rows the terms stand for than there are terms. */
function fitOf(column: number, total: number, terms: number[], foldedRows: number, isLoose: boolean): Fit | undefined {
  const size = Math.abs(total);
  const error = Math.abs(sumOf(terms) - total);
  if (error > LOOSEST_FIT * size) return undefined;
  const step = stepOf(foldedRows > 0 ? [1, total, ...terms] : [total, ...terms]);
  const rounding = (step * (1 + Math.sqrt(terms.length + foldedRows))) / 2 + DRIFT * size;
  if (!isLoose && error > rounding) return undefined;
  // Only what the total has beyond its nearest term counts, so a duplicate or a refund proves nothing.
  const beyond = foldedRows > 0 ? size : terms.reduce((least, term) => Math.min(least, Math.abs(total - term)), size);
  const digits = Math.min(Math.max(Math.log10(beyond / (step + 2 * error)), 0), MOST_DIGITS_PER_COLUMN);
  return { column, step, digits };
}

/** Whether one column is a multiple of the other but for rounding, as a tax is of a price. */
function areProportional(a: Fit, b: Fit, total: Amounts, parts: readonly Amounts[]): boolean {
  const share = (amounts: Amounts, { column }: Fit): number => (amounts[column] || 0) / (total[column] as number);
  const slack = Math.abs(a.step / (total[a.column] as number)) + Math.abs(b.step / (total[b.column] as number));
  return parts.every(
    (part) => Math.abs(share(part, a) - share(part, b)) <= Math.min(Math.max(slack, 1 / SCALE), LOOSEST_FIT),
  );
}

/**
 * The evidence that `total` is the sum of `parts`, or undefined if too many columns speak against it. A column of
 * rates or averages, whose total lies among its parts, does not speak against it. `isLoose` allows more than rounding.
 */
export function evidenceOfSum(total: Amounts, group: readonly Part[], isLoose: boolean): Evidence | undefined {
  const parts = group.map(({ amounts }) => amounts);
  const foldedRows = group.reduce((sum, { count }) => sum + count - 1, 0);
  const fits: Fit[] = [];
  let misfits = 0;
  let rates = 0;
  for (const [column, value] of total.entries()) {
    const terms = value ? parts.map((part) => part[column] as number).filter((term) => term !== 0) : [];
    const known = terms.filter((term) => !Number.isNaN(term));
    const fit = known.length > 0 && fitOf(column, value, known, foldedRows, isLoose);
    if (fit) fits.push(fit);
    else if (known.length === 0 || known.length < terms.length) continue;
    else if (known.some((term) => term >= value) && (foldedRows > 0 || known.some((term) => term <= value))) rates++;
    else misfits++;
  }
  if (fits.length === 0 || misfits > fits.length) return undefined;
  const distinct: Fit[] = [];
  for (const fit of fits.sort((a, b) => b.digits - a.digits))
    if (group.length === 1 || !distinct.some((other) => areProportional(fit, other, total, parts))) distinct.push(fit);
  const digits = distinct.reduce((sum, fit, index) => sum + Math.max(fit.digits - (index > 0 ? DISCOUNT : 0), 0), 0);
  // Each column that might have matched instead was one more try.
  const tries = Math.log10((fits.length + misfits + rates) / fits.length) * distinct.length + misfits * DISCOUNT;
  return { digits: digits - tries, witnesses: distinct.filter((fit) => fit.digits >= WITNESS_DIGITS).length };
}
