// What a cell's surroundings say of it: whether it is an amount, a count, a code or a year. Levels depend on that.
import type { NumberCell } from '../../cell/types.js';
import type { FoundTable } from '../../table/table.js';
import { LIKENESS, looksLikeMoney, numberLikeness } from '../../text/amount.js';
import { formatCurrency, namesCurrency } from '../../text/currency.js';
import { namesMultiple } from '../../text/unit.js';
import type { CellAtHand } from './cell-at-hand.js';
import { type Census, isYear } from './census.js';
import type { TableRoles } from './roles.js';

const wordsIn = (words: string): RegExp => new RegExp(`(?:^|[^a-zà-ž])(?:${words})s?(?![a-zà-ž])`, 'i');

const CODE_WORD = /* @__PURE__ */ wordsIn(
  'id|code|no|nr|num|number(?! of)|nummer|numéro|número|ref|reference|key|zip|postcode|plz|phone|tel|fax|account|acct|konto|sku|ean|isbn|class|version|section',
);
/** A column of years. `FY2021`, `Year 1` and `Prior year` each name one year, and have its amounts. */
const YEARS = /(?:^|\/ )(?:(?:fiscal|financial|calendar|tax|model|school) )?(?:years?|fy|jahr|année|año)\W*$/i;
const MONEY_WORD = /* @__PURE__ */ wordsIn(
  'amount|charge|discount|premium|rent|budget|price|cost|fee|tax|vat|pay|payment|paid|salary|wage|balance|revenue|sale|income|expense|profit|interest|debit|credit|montant|prix|coût|tarif|importe|precio|coste|costo|prezzo|importo|preço|custo|cena|kwota|hinta|fiyat|tutar|harga|saldo',
);
/** These languages join their words, or put no space between them. */
const MONEY_PART =
  /betrag|preis(?!index)|kosten|umsatz|gebühr|prijs|bedrag|pris\b|belopp|beløb|(?<![а-я])цена|стоимость|[単單单][価價价]|[価價价]格|金[額额]|가격|단가|금액|ราคา/i;
/** These are money beside a price, and not beside a mass. */
const SUM_WORD = /* @__PURE__ */ wordsIn('total|subtotal|net|gross');
const namesMoney = (header: string): boolean =>
  MONEY_WORD.test(header) || MONEY_PART.test(header) || namesCurrency(header);
/** Words may be joined, as in `PartNo`. */
const spaced = (header: string): string => header.replace(/(?<=[a-z])(?=[A-Z])/g, ' ');

/** With this many digits and nothing else, a text is an identifier. */
const IDENTIFIER_DIGITS = 10;
/** In a shorter column, the decimals of the other numbers prove nothing. */
const FEWEST_MEASUREMENTS = 10;

const MOSTLY = 0.6;

/** What a text that looks like a number stands for. An `unclear` one is taken for an amount only if a formula adds it. */
export type TextRole = 'amount' | 'unclear' | 'label';

/** What a header says of its column. */
interface Heading {
  readonly table: FoundTable | undefined;
  readonly isCode: boolean;
  readonly isMoney: boolean;
  /** The table's caption names a currency. That says less, since it is not about every column. */
  readonly isUnderCurrency: boolean;
  readonly isInThousands: boolean;
}

export class Setting {
  readonly #hasMoney = new Map<FoundTable | undefined, boolean>();
  /** The latest of each column. */
  readonly #headings: (Heading | undefined)[] = [];

  constructor(
    readonly census: Census,
    readonly roles: TableRoles,
  ) {}

  #headingAt(row: number, column: number): Heading {
    const table = this.roles.tableAt(row, column);
    const latest = this.#headings[column];
    if (latest && latest.table === table) return latest;
    if (!this.#hasMoney.has(table))
      this.#hasMoney.set(table, [...(table?.names.labels.values() ?? [])].map(spaced).some(namesMoney));
    const header = spaced(this.roles.headerAt(row, column) ?? '');
    const caption = table ? this.roles.captionOf(table) : '';
    this.#headings[column] = {
      table,
      isCode: CODE_WORD.test(header) || YEARS.test(header),
      isMoney: namesMoney(header) || (this.#hasMoney.get(table) === true && SUM_WORD.test(header)),
      isUnderCurrency: namesCurrency(caption),
      isInThousands: namesMultiple(header) || (namesCurrency(caption) && namesMultiple(caption)),
    };
    return this.#headings[column];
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
  holdsMoney({ row, column, format }: NumberCell, places: number, at: CellAtHand): boolean {
    if (formatCurrency(format) !== '') return true;
    if (places !== 2) return false;
    const { numbers, wholes, cents } = this.census.column(column);
    const { isMoney, isUnderCurrency, isInThousands } = this.#headingAt(row, column);
    if (isInThousands) return false;
    const isInCents = 2 * (wholes + cents) >= numbers && format.includes('#,#');
    return (
      isMoney || isUnderCurrency || isInCents || (numbers < FEWEST_MEASUREMENTS && !at.isResult) || at.rowNamesCurrency
    );
  }

  /** Undefined if the text does not look like a number, or is a heading. */
  roleOfText(text: string, row: number, column: number): TextRole | undefined {
    const likeness = numberLikeness(text);
    if (likeness === LIKENESS.none || this.roles.isHeading(row, column)) return undefined;
    const { numbers, wholes, years, words, textNumbers, textMoney } = this.census.column(column);
    if (numbers === 0 && likeness === LIKENESS.longDigits) return undefined;
    const { table, isCode, isMoney } = this.#headingAt(row, column);
    // The census is of the whole sheet, so its words may be those of another table.
    const isAmongWords = table
      ? table.profile.share(column, 'text', 'code') > MOSTLY
      : words > 2 * (numbers + textNumbers) + 2;
    if (isAmongWords) return 'label';
    // No one adds up codes, so a sum shows that `No. of units` or `Class A` heads amounts.
    if (isCode && !isMoney) return numbers > textNumbers ? 'unclear' : 'label';
    const isFirstColumn = table?.range.left === column && table.range.right > column;
    const isLabel = isFirstColumn && !isMoney && wholes === numbers;
    const isDigits = likeness !== LIKENESS.amount;
    if (isDigits && isYear(Number(text)))
      return !isLabel && years === 0 && numbers > 2 * textNumbers ? 'amount' : 'label';
    if (isDigits && text.trim().length >= IDENTIFIER_DIGITS && wholes === numbers) return 'label';
    if (numbers === 0) return isLabel ? 'label' : 5 * textMoney >= 4 * textNumbers ? 'amount' : 'unclear';
    return isLabel && !looksLikeMoney(text) ? 'label' : 'amount';
  }
}
