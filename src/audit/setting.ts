// What a cell's surroundings say of it: whether it is an amount, a count, a code or a year. Levels depend on that.
import { LIKENESS, looksLikeMoney, numberLikeness } from '../text/amount.js';
import { formatCurrency, namesCurrency } from '../text/currency.js';
import { type Census, isYear } from './census.js';
import type { TableRoles } from './roles.js';

const wordsIn = (words: string): RegExp => new RegExp(`(?:^|[^a-zà-ž])(?:${words})s?(?![a-zà-ž])`, 'i');

const CODE_WORD = /* @__PURE__ */ wordsIn(
  'id|code|no|nr|num|number(?! of)|nummer|numéro|número|ref|reference|key|zip|postcode|plz|phone|tel|fax|account|acct|konto|sku|ean|isbn|class|version|section|year|fy|jahr|année|año',
);
const MONEY_WORD = /* @__PURE__ */ wordsIn(
  'amount|charge|discount|premium|rent|budget|price|cost|fee|tax|vat|pay|payment|paid|salary|wage|balance|revenue|sale|income|expense|profit|interest|debit|credit|betrag|preis|montant|prix|importe|precio',
);
/** These are money beside a price, and not beside a mass. */
const SUM_WORD = /* @__PURE__ */ wordsIn('total|subtotal|net|gross');
const namesMoney = (header: string): boolean => MONEY_WORD.test(header) || namesCurrency(header);
/** Words may be joined, as in `PartNo`. */
const spaced = (header: string): string => header.replace(/(?<=[a-z])(?=[A-Z])/g, ' ');

/** With this many digits and nothing else, a text is an identifier. */
const IDENTIFIER_DIGITS = 10;
/** In a shorter column, the decimals of the other numbers prove nothing. */
const FEWEST_MEASUREMENTS = 10;

/** What a text that looks like a number stands for. An `unclear` one is taken for an amount only if a formula adds it. */
export type TextRole = 'amount' | 'unclear' | 'label';

export class Setting {
  #hasMoney: boolean | undefined;
  readonly #headers: ({ isCode: boolean; isMoney: boolean } | undefined)[] = [];

  constructor(
    readonly census: Census,
    readonly roles: TableRoles,
  ) {}

  #header(column: number): { isCode: boolean; isMoney: boolean } {
    this.#hasMoney ??= this.roles.tables.some(({ names }) => [...names.labels.values()].map(spaced).some(namesMoney));
    const read = (header: string) => ({
      isCode: CODE_WORD.test(header),
      isMoney: namesMoney(header) || (this.#hasMoney === true && SUM_WORD.test(header)),
    });
    this.#headers[column] ??= read(spaced(this.roles.headerOf(column) ?? ''));
    return this.#headers[column];
  }

  /** Whether a column is plainly meant to hold whole numbers. */
  holdsCounts(column: number): boolean {
    const { numbers, wholes } = this.census.column(column);
    return numbers >= 3 && wholes === numbers;
  }

  /** One long number in fifty thousand is a short float32 by chance. */
  holdsFloats(column: number): boolean {
    const [own, sheet] = [this.census.column(column), this.census.floats];
    return (own.floats >= 2 && 4 * own.floats >= own.longs) || (sheet.floats >= 3 && 2 * sheet.floats >= sheet.longs);
  }

  /** Whether a number that is shown with so many places is money, and not a measurement. */
  holdsMoney(column: number, format: string, places: number): boolean {
    if (formatCurrency(format) !== '') return true;
    const { numbers, wholes, cents } = this.census.column(column);
    const isInCents = 2 * (wholes + cents) >= numbers && format.includes('#,#');
    return places === 2 && (this.#header(column).isMoney || numbers < FEWEST_MEASUREMENTS || isInCents);
  }

  /** Undefined if the text does not look like a number, or is a heading. */
  roleOfText(text: string, row: number, column: number): TextRole | undefined {
    const likeness = numberLikeness(text);
    if (likeness === LIKENESS.none || this.roles.isHeading(row, column)) return undefined;
    const { numbers, wholes, years, words, textNumbers, textMoney } = this.census.column(column);
    if (numbers === 0 && likeness === LIKENESS.longDigits) return undefined;
    const { isCode, isMoney } = this.#header(column);
    const isAmongWords = words > 2 * (numbers + textNumbers) + 2;
    if ((isCode && !isMoney) || isAmongWords) return 'label';
    const isLabel = this.roles.isFirstColumn(column) && !isMoney && wholes === numbers;
    const isDigits = likeness !== LIKENESS.amount;
    if (isDigits && isYear(Number(text)))
      return !isLabel && years === 0 && numbers > 2 * textNumbers ? 'amount' : 'label';
    if (isDigits && text.trim().length >= IDENTIFIER_DIGITS && wholes === numbers) return 'label';
    if (numbers === 0) return isLabel ? 'label' : 5 * textMoney >= 4 * textNumbers ? 'amount' : 'unclear';
    return isLabel && !looksLikeMoney(text) ? 'label' : 'amount';
  }
}
