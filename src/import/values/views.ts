// One view of a cell as a field, with an eye on what that view loses.
import type { Decimal } from 'decimal.js';
import { qualifiedRef } from '../../cell/address.js';
import { ownFormatOf } from '../../cell/cell.js';
import { hidesDigits, layoutOf, overlongInteger, valueDigits } from '../../cell/precision.js';
import type { Cell, ErrorCell, NumberCell } from '../../cell/types.js';
import { FidelityError, quote, type Warning } from '../../errors.js';
import type { Format } from '../../format/compile.js';
import { shownDigits } from '../../format/rounded.js';
import { doubleToString } from '../../java/text.js';
import { PublicDecimal } from '../../number/decimal.js';
import { type Digits, sameDigits, textDigits } from '../../number/digits.js';
import { valueText } from '../../number/excel.js';
import { plainText } from '../../number/layout.js';
import { numberLikeness } from '../../text/amount.js';
import type { Note } from '../job.js';

export const VIEWS = ['value', 'decimal', 'formula-bar', 'display', 'raw', 'java', 'text', 'rounded'] as const;

/**
 * Which view of each cell to take. `text` is plain digits for code columns, with a format's leading zeros. `rounded` is
 * the number that the display stands for.
 */
export type View = (typeof VIEWS)[number];

/** What a field holds under a view. An empty cell is null. */
export type Field<Of extends View = View> =
  | string
  | null
  | (Of extends 'value' ? number | boolean : never)
  | (Of extends 'decimal' | 'rounded' ? Decimal | boolean : never);

const ERROR_POLICIES = ['keep', 'null', 'throw'] as const;

export interface FieldOptions {
  /** What becomes of a cell such as `#N/A`: its text, null, or an `error-cell` error. Default: `keep`. */
  errors?: (typeof ERROR_POLICIES)[number];
  /** The JDK version for the `java` view. Default: 19 and later. */
  jdk?: number;
}

export function checkChoice(what: string, choices: readonly string[], given: string): void {
  if (choices.includes(given)) return;
  throw new FidelityError(
    'invalid-argument',
    `${quote(String(given))} is not ${what}; choose from ${choices.join(', ')}`,
  );
}

export function textView(cell: Cell): string {
  if (cell.type !== 'number') return cell.type === 'boolean' ? cell.formulaBar : cell.value;
  // A code is data, so what the sheet's settings make of it does not count.
  const format = ownFormatOf(cell) as Format;
  const { isCode, round } = format.branch(cell.stored)?.layout ?? {};
  const isWhole = isCode && sameDigits(round?.(valueDigits(cell)) ?? valueDigits(cell), valueDigits(cell));
  return isWhole ? format.text(cell.stored).trim() : valueText(cell.value);
}

/** A format that shows no digits, such as `"n/a"` or `;;;`, leaves the value as it is. */
export function roundedView(cell: NumberCell): Digits {
  const layout = layoutOf(cell);
  return (layout && shownDigits(layout, cell.stored)) ?? valueDigits(cell);
}

export class FieldReader {
  readonly #options: FieldOptions;
  readonly #notedLikeness: number;
  readonly #remedy: string;
  #lossCount = 0;
  #firstLoss: { cell: Cell; view: View } | undefined;
  #textCount = 0;
  #firstText: Cell | undefined;

  /** Text that looks as much like a number as `notedLikeness` is counted for a note. `remedy` is what loses no digit. */
  constructor(options: FieldOptions, notedLikeness: number, remedy = 'the raw view') {
    this.#remedy = remedy;
    this.#notedLikeness = notedLikeness;
    checkChoice('a way to treat errors', ERROR_POLICIES, options.errors ?? 'keep');
    this.#options = { errors: options.errors, jdk: options.jdk };
  }

  read(cell: Cell, view: View): Field {
    if (cell.type === 'error') return this.#error(cell, view);
    if (cell.type === 'number') this.watch(cell, view);
    if (
      cell.type === 'string' &&
      (view === 'value' || view === 'decimal' || view === 'rounded') &&
      numberLikeness(cell.value) >= this.#notedLikeness
    ) {
      this.#textCount++;
      this.#firstText ??= cell;
    }
    switch (view) {
      case 'value':
        return cell.value;
      case 'display':
        return cell.display;
      case 'formula-bar':
        return cell.formulaBar;
      case 'raw':
        return cell.raw;
      case 'decimal':
        return cell.type === 'number' ? cell.decimal : cell.value;
      case 'java':
        return 'stored' in cell ? doubleToString(cell.stored, this.#options) : String(cell.value);
      case 'text':
        return textView(cell);
      case 'rounded':
        return cell.type === 'number' ? new PublicDecimal(plainText(roundedView(cell))) : cell.value;
    }
  }

  /** Counts a whole number that loses digits in a view. */
  watch(cell: NumberCell, view: View): void {
    if (!Number.isInteger(cell.value) || !this.#dropsDigits(cell, view)) return;
    this.#lossCount++;
    this.#firstLoss ??= { cell, view };
  }

  #error({ sheet, ref, raw, value }: ErrorCell, view: View): Field {
    if (this.#options.errors === 'null') return null;
    if (this.#options.errors !== 'throw') return view === 'raw' ? raw : value;
    throw new FidelityError('error-cell', `${qualifiedRef(sheet, ref)} holds the error ${quote(value)}`, {
      sheet,
      ref,
    });
  }

  #dropsDigits(cell: NumberCell, view: View): boolean {
    if (view === 'raw') return false;
    const written = overlongInteger(cell);
    if (written) return view !== 'java' || !sameDigits(written, textDigits(doubleToString(cell.stored, this.#options)));
    return view === 'display' && hidesDigits(cell);
  }

  /** Says once how many whole numbers lost digits, and how many numbers are text. */
  report(warn: (warning: Warning) => void, note?: (note: Note) => void): void {
    const example = ({ sheet, ref, raw }: Cell): string =>
      `first where ${qualifiedRef(sheet, ref)} holds ${quote(raw)}`;
    if (this.#firstText) {
      const count = this.#textCount === 1 ? '1 number is' : `${this.#textCount} numbers are`;
      note?.({
        code: 'numbers-as-text',
        sheet: this.#firstText.sheet,
        message: `${count} stored as text and left as typed, ${example(this.#firstText)}`,
      });
    }
    if (!this.#firstLoss) return;
    const { cell, view } = this.#firstLoss;
    const count = this.#lossCount === 1 ? '1 whole number loses' : `${this.#lossCount} whole numbers lose`;
    const message = `${count} digits in the ${view} view, ${example(cell)}; ${this.#remedy} keeps every digit`;
    warn({ code: 'lost-digits', sheet: cell.sheet, ref: cell.ref, message });
  }
}
