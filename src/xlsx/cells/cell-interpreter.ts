// Decides what a `<c>` element holds, and adds that to the batch.
import { type FidelityError, quote } from '../../errors.js';
import { parseIso } from '../../format/iso.js';
import { parseRaw } from '../../number/parse.js';
import { NumberScanner, scanInteger } from '../../number/scan.js';
import { type ArrayFormula, Kind, Trait } from '../../sheet/batch.js';
import type { BatchBuilder } from '../../sheet/batch-builder.js';
import { resolveEscapes } from '../../sheet/escapes.js';
import { packText } from '../../sheet/packed-text.js';
import { BlockFormulas } from './block-formulas.js';
import { Block, type CellElement, Content } from './cell-element.js';
import type { RichValueLookup } from './rich-values.js';

/** WPS Office keeps a picture in a cell as a call of a function of its own. */
const PICTURE_CALLS = ['_xlfn.DISPIMG(', 'DISPIMG('];
const PICTURE_INITIALS = PICTURE_CALLS.map((call) => call.charCodeAt(0));

export class CellInterpreter {
  readonly #element: CellElement;
  readonly #builder: BatchBuilder;
  readonly #richValues: RichValueLookup;
  readonly #blocks = new BlockFormulas();
  readonly #numbers = new NumberScanner();

  constructor(element: CellElement, builder: BatchBuilder, richValues: RichValueLookup) {
    this.#element = element;
    this.#builder = builder;
    this.#richValues = richValues;
  }

  /** Adds the element as it now is, if it has a value or a formula. */
  add(): void {
    const { facts } = this.#element;
    if (this.#element.block !== Block.None) this.#joinBlock();
    else if (this.#blocks.hasDataTables && (facts.traits & Trait.Formula) === 0) this.#joinDataTable();
    // Excel gives the later cells of a volatile array an empty `<f>`.
    const mayBeInArray = facts.row <= this.#blocks.lastArrayRow && facts.formulaTo === facts.formulaFrom;
    if (mayBeInArray && (facts.traits & Trait.BlockFormula) === 0)
      this.#joinArray(this.#blocks.arrayAt(facts.row, facts.column));
    const kind = this.#interpret();
    if (kind === undefined) return;
    if (kind !== Kind.Number && facts.formulaTo > facts.formulaFrom) this.#checkForPicture();
    facts.kind = kind;
    this.#builder.addCell();
  }

  #joinArray(array: ArrayFormula | undefined): void {
    const { facts } = this.#element;
    facts.blockFormula = array;
    if (array) facts.traits |= Trait.InArray;
  }

  #checkForPicture(): void {
    const { facts, texts } = this.#element;
    if (!PICTURE_INITIALS.includes(texts.bytes[facts.formulaFrom] as number)) return;
    const formula = texts.text(facts.formulaFrom, facts.formulaTo);
    if (PICTURE_CALLS.some((call) => formula.startsWith(call)))
      this.#builder.warn('rich-value', 'the cell holds a picture of WPS Office; its value is only a stand-in for it');
  }

  #joinDataTable(): void {
    const { facts } = this.#element;
    facts.blockFormula = this.#blocks.dataTableAt(facts.row, facts.column);
    if (facts.blockFormula) facts.traits |= Trait.Formula | Trait.BlockFormula;
  }

  #joinBlock(): void {
    const { facts, texts, block, sharedIndex, blockRef, hasCellMetadata } = this.#element;
    if (facts.formulaTo > facts.formulaFrom) {
      const text = resolveEscapes(texts.text(facts.formulaFrom, facts.formulaTo));
      if (block === Block.DataTable) this.#blocks.addDataTable(text, blockRef);
      else if (block === Block.Array)
        this.#joinArray(this.#blocks.addArray(text, blockRef, hasCellMetadata, facts.row, facts.column));
      else this.#blocks.addShared(sharedIndex, text, blockRef, facts.row, facts.column);
      return;
    }
    facts.traits |= Trait.BlockFormula;
    facts.blockFormula = this.#blocks.shared(sharedIndex);
    if (facts.blockFormula) return;
    const message = `shared formula ${quote(String(sharedIndex))} is not defined; only its result is known`;
    this.#builder.warn('irregular', message);
  }

  // Each method below completes the cell's facts, and returns its kind; or undefined, if there is no cell to add.

  /** Numbers and string indexes are read from the bytes. What that gives up on becomes a string first. */
  #interpret(): Kind | undefined {
    const { facts, texts, type, content } = this.#element;
    if (content !== Content.Value) return content === Content.InlineText ? Kind.String : this.#nothing();
    const numbers = this.#numbers;
    if (type === 'n' && numbers.scan(texts.words, facts.from, facts.to)) {
      facts.number = numbers.value;
      facts.traits |= (numbers.isShort ? Trait.Short : 0) | (numbers.isPlain ? Trait.PlainDigits : 0);
      return Kind.Number;
    }
    const index = type === 's' ? scanInteger(texts.bytes, facts.from, facts.to) : -1;
    if (index >= 0) return this.#sharedString(index);
    if (type === 'inlineStr') facts.traits |= Trait.OddText;
    return type === 'str' || type === 'inlineStr' ? Kind.String : this.#interpretText(texts.text(facts.from, facts.to));
  }

  #interpretText(text: string): Kind | undefined {
    const { facts, type } = this.#element;
    const trimmed = text.trim();
    if (trimmed === '') return this.#nothing();
    if (type === 'n') return this.#number(text);
    if (type === 's' && /^\d+$/.test(trimmed)) return this.#sharedString(Number(trimmed));
    if (type === 'e') return this.#error(text);
    if (type === 'b' && /^(0|1|true|false)$/i.test(trimmed)) {
      facts.number = /^[1t]/i.test(trimmed) ? 1 : 0;
      return Kind.Boolean;
    }
    if (type !== 'd')
      return this.#builder.refuse('corrupt', `${quote(text)} is not a value of the type ${quote(type)}`);
    if (!parseIso(text, false))
      this.#builder.warn('irregular', `${quote(text)} is not an ISO 8601 date; its text is kept`);
    return Kind.IsoDate;
  }

  #sharedString(index: number): Kind | undefined {
    const { facts } = this.#element;
    const { strings } = this.#builder.batch;
    if (index >= strings.length)
      return this.#builder.refuse(
        'corrupt',
        `shared string ${index} does not exist; the workbook has ${strings.length}`,
      );
    facts.number = index;
    facts.from = strings.offset(index);
    facts.to = strings.offset(index + 1);
    return Kind.SharedString;
  }

  #nothing(): Kind | undefined {
    const { facts } = this.#element;
    if ((facts.traits & Trait.Formula) === 0) return undefined;
    this.#builder.warn('no-cached-result', 'the formula has no cached result; open the file in Excel and save it');
    facts.to = facts.from;
    return Kind.Uncached;
  }

  #number(raw: string): Kind | undefined {
    try {
      this.#element.facts.number = parseRaw(raw);
      return Kind.Number;
    } catch (error) {
      return this.#builder.refuse('invalid-number', (error as FidelityError).message);
    }
  }

  #error(raw: string): Kind {
    const { facts, texts, valueMetadata } = this.#element;
    const rich = valueMetadata > 0 ? this.#richValues(valueMetadata) : undefined;
    if (rich && 'what' in rich)
      this.#builder.warn('rich-value', `the cell holds ${rich.what}; ${raw.trim()} is only a stand-in for it`);
    facts.from = texts.length;
    packText(texts, { value: rich && 'error' in rich ? rich.error : raw.trim(), raw });
    facts.to = texts.length;
    return Kind.Error;
  }
}
