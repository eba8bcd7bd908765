// Reads what is inside one `<c>`: its value and its formula.
import { FidelityError, quote } from '../errors.js';
import { parseIso } from '../format/iso.js';
import { parseRaw } from '../number/parse.js';
import { NumberScanner, scanInteger } from '../number/scan.js';
import type { XmlScanner } from '../xml/scanner.js';
import { isWrapper } from '../xml/walker.js';
import { Kind, Trait } from './batch.js';
import type { BatchBuilder } from './batch-builder.js';
import { BlockFormulas, dataTableFormula } from './block-formulas.js';
import { packText } from './packed-text.js';
import { packCopiedText, readRichText } from './rich-text.js';
import type { RichValueLookup } from './rich-values.js';
import { resolveEscapes } from './spelling.js';

const outOfPlace = (what: string): FidelityError => new FidelityError('corrupt', `${what} is out of place in a cell`);

export class CellReader {
  readonly #builder: BatchBuilder;
  readonly #richValues: RichValueLookup;
  readonly #blocks = new BlockFormulas();
  readonly #numbers = new NumberScanner();
  #hasValue = false;
  #hasInlineText = false;
  /** Of an `<f>` for a block: its `t`, `si` and `ref`. */
  #blockType = '';
  #sharedIndex: number | string = 0;
  #blockRef = '';

  constructor(builder: BatchBuilder, richValues: RichValueLookup) {
    this.#builder = builder;
    this.#richValues = richValues;
  }

  /** Reads to the end of the cell, whose `t` is `type`. It may be called again for the same cell. */
  read(xml: XmlScanner, type: string): void {
    const { cell, batch } = this.#builder;
    const { texts } = batch;
    const depth = xml.depth;
    this.#builder.startCell();
    cell.traits = 0;
    cell.from = cell.to = cell.formulaFrom = cell.formulaTo = texts.length;
    this.#hasValue = false;
    this.#hasInlineText = false;
    while (xml.depth >= depth) {
      const name = xml.next();
      if (name === 'v') this.#readValue(xml, type);
      else if (name === undefined) continue;
      else if (name === 'f') this.#readFormula(xml);
      else if (name === 'is') this.#readInlineText(xml, type);
      else if (name === 'c') throw outOfPlace('"<c>"');
      else if (!isWrapper(name)) xml.skip();
    }
  }

  #readValue(xml: XmlScanner, type: string): void {
    const { cell, batch } = this.#builder;
    const from = batch.texts.length;
    if (this.#hasValue) throw outOfPlace('a second "<v>"');
    if (!xml.copyText(batch.texts)) throw outOfPlace('an element inside "<v>"');
    this.#hasValue = true;
    // Beside `<is>`, a value counts only if it has text and the type does not say otherwise.
    if (this.#hasInlineText && (type === 'inlineStr' || batch.texts.length === from)) return;
    if (type === 'str' || type === 'inlineStr') packCopiedText(xml, batch.texts, from);
    this.#hasInlineText = false;
    cell.from = from;
    cell.to = batch.texts.length;
  }

  #readInlineText(xml: XmlScanner, type: string): void {
    const { cell, batch } = this.#builder;
    const from = batch.texts.length;
    if (readRichText(xml, batch.texts) || type !== 'inlineStr') cell.traits |= Trait.OddText;
    if (type !== 'inlineStr' && cell.to > cell.from) return;
    this.#hasInlineText = true;
    cell.from = from;
    cell.to = batch.texts.length;
  }

  #readFormula(xml: XmlScanner): void {
    const { cell, batch } = this.#builder;
    cell.traits |= Trait.Formula;
    cell.formulaFrom = batch.texts.length;
    this.#blockType = '';
    if (xml.attributeCount > 0) this.#readBlock(xml);
    xml.copyText(batch.texts);
    cell.formulaTo = batch.texts.length;
  }

  #readBlock(xml: XmlScanner): void {
    const typeAt = xml.indexOf('t');
    const index = xml.indexOf('si');
    if (typeAt < 0) return;
    if (index >= 0 && xml.valueIs(typeAt, 'shared')) {
      const integer = xml.integer(index);
      this.#blockType = 'shared';
      this.#sharedIndex = integer < 0 ? xml.value(index) : integer;
    } else if (xml.valueIs(typeAt, 'dataTable')) {
      this.#blockType = 'dataTable';
      this.#builder.batch.texts.appendText(dataTableFormula(xml));
    }
    this.#blockRef = xml.attribute('ref') ?? '';
  }

  /** Adds the cell that was read, if it has a value or a formula. `vm` is its value metadata, or 0. */
  add(type: string, vm: number): void {
    const { cell } = this.#builder;
    if ((cell.traits & Trait.Formula) === 0) {
      cell.blockFormula = this.#blocks.dataTableAt(cell.row, cell.column);
      if (cell.blockFormula) cell.traits |= Trait.Formula | Trait.BlockFormula;
    } else if (this.#blockType !== '') this.#joinBlock();
    if (this.#hasInlineText) this.#addAs(Kind.String);
    else if (!((type === 'n' && this.#addNumber()) || (type === 's' && this.#addIndex()))) this.#addOther(type, vm);
  }

  #joinBlock(): void {
    const { cell, batch } = this.#builder;
    if (cell.formulaTo > cell.formulaFrom) {
      const text = resolveEscapes(batch.texts.text(cell.formulaFrom, cell.formulaTo));
      if (this.#blockType === 'dataTable') this.#blocks.addDataTable(text, this.#blockRef);
      else this.#blocks.addShared(this.#sharedIndex, text, this.#blockRef, cell.row, cell.column);
      return;
    }
    cell.traits |= Trait.BlockFormula;
    cell.blockFormula = this.#blocks.shared(this.#sharedIndex);
    if (cell.blockFormula) return;
    const index = quote(String(this.#sharedIndex));
    this.#builder.warn('irregular', `shared formula ${index} is not defined; only its result is known`);
  }

  #addAs(kind: Kind): void {
    this.#builder.cell.kind = kind;
    this.#builder.addCell();
  }

  /** Returns false for a text that only `parseRaw` can judge. */
  #addNumber(): boolean {
    const { cell, batch } = this.#builder;
    const numbers = this.#numbers;
    if (!numbers.scan(batch.texts.bytes, cell.from, cell.to)) return false;
    cell.number = numbers.value;
    cell.traits |= (numbers.isShort ? Trait.Short : 0) | (numbers.isPlain ? Trait.PlainDigits : 0);
    this.#addAs(Kind.Number);
    return true;
  }

  /** Returns false unless the text is a few digits and nothing else. */
  #addIndex(): boolean {
    const { cell, batch } = this.#builder;
    const index = scanInteger(batch.texts.bytes, cell.from, cell.to);
    if (index >= 0) this.#addSharedString(index);
    return index >= 0;
  }

  #addSharedString(index: number): void {
    const { cell, batch } = this.#builder;
    const { strings } = batch;
    if (index >= strings.length) {
      this.#builder.refuse('corrupt', `shared string ${index} does not exist; the workbook has ${strings.length}`);
      return;
    }
    cell.number = index;
    cell.from = strings.offset(index);
    cell.to = strings.offset(index + 1);
    this.#addAs(Kind.SharedString);
  }

  #addOther(type: string, vm: number): void {
    const builder = this.#builder;
    const { cell, batch } = builder;
    if (this.#hasValue && (type === 'str' || type === 'inlineStr')) {
      if (type === 'inlineStr') cell.traits |= Trait.OddText;
      this.#addAs(Kind.String);
      return;
    }
    const text = batch.texts.text(cell.from, cell.to);
    const trimmed = text.trim();
    if (trimmed === '') this.#addNothing();
    else if (type === 'n') this.#addNumberText(text);
    else if (type === 's' && /^\d+$/.test(trimmed)) this.#addSharedString(Number(trimmed));
    else if (type === 'b' && /^(0|1|true|false)$/i.test(trimmed)) {
      cell.number = /^[1t]/i.test(trimmed) ? 1 : 0;
      this.#addAs(Kind.Boolean);
    } else if (type === 'e') this.#addError(text, vm);
    else if (type === 'd') {
      if (!parseIso(text, false)) builder.warn('irregular', `${quote(text)} is not an ISO 8601 date; its text is kept`);
      this.#addAs(Kind.IsoDate);
    } else builder.refuse('corrupt', `${quote(text)} is not a value of the type ${quote(type)}`);
  }

  #addNothing(): void {
    const { cell } = this.#builder;
    if ((cell.traits & Trait.Formula) === 0) return;
    this.#builder.warn('no-cached-result', 'the formula has no cached result; open the file in Excel and save it');
    cell.to = cell.from;
    this.#addAs(Kind.Uncached);
  }

  #addNumberText(raw: string): void {
    try {
      this.#builder.cell.number = parseRaw(raw);
    } catch (error) {
      this.#builder.refuse('invalid-number', (error as FidelityError).message);
      return;
    }
    this.#addAs(Kind.Number);
  }

  #addError(raw: string, vm: number): void {
    const { cell, batch } = this.#builder;
    const rich = vm > 0 ? this.#richValues(vm) : undefined;
    if (rich && 'what' in rich)
      this.#builder.warn('rich-value', `the cell holds ${rich.what}; ${raw.trim()} is only a stand-in for it`);
    cell.from = batch.texts.length;
    packText(batch.texts, { value: rich && 'error' in rich ? rich.error : raw.trim(), raw });
    cell.to = batch.texts.length;
    this.#addAs(Kind.Error);
  }
}
