// What one `<c>` element says, before it is interpreted, and the reading of that from any legal XML.
import { parseRef } from '../../cell/address.js';
import type { ByteList } from '../../container/bytes.js';
import { FidelityError, quote } from '../../errors.js';
import { type CellFacts, LARGEST_INDEX, Trait } from '../../sheet/batch.js';
import type { XmlScanner } from '../../xml/scanner.js';
import { TextCopier } from '../../xml/text.js';
import { isWrapper } from '../../xml/walker.js';
import { flag, wholeNumber } from '../spelling.js';
import { packCopiedText, readRichText } from './rich-text.js';

/** Where a cell's text is from. */
export const enum Content {
  Nothing,
  Value,
  InlineText,
}

/** What an `<f>` is for. */
export const enum FormulaRole {
  None,
  Shared,
  Array,
  DataTable,
}

/** A part of a cell's XML that differs from one cell to the next. */
export const enum Hole {
  Ref = 1,
  Style,
  SharedIndex,
  Formula,
  /** The text of a value that is not a string. */
  Value,
  String,
}

/** A type is compared for each cell, which is fastest if it is one of these very strings. */
const TYPES = ['s', 'n', 'str', 'inlineStr'];

const outOfPlace = (what: string): FidelityError => new FidelityError('corrupt', `${what} is out of place in a cell`);

/** The formula of the open `<f t="dataTable">`: `TABLE(row input, column input)`. */
function dataTableFormula(xml: XmlScanner): string {
  const [first, second] = [1, 2].map((n) => (flag(xml, `del${n}`) ? '#REF!' : (xml.attribute(`r${n}`) ?? '')));
  if (flag(xml, 'dt2D')) return `TABLE(${first},${second})`;
  return flag(xml, 'dtr') ? `TABLE(${first},)` : `TABLE(,${first})`;
}

/** One object serves for all the cells of a sheet. */
export class CellElement {
  /** The place, the style, the traits and the spans of text go straight in here. */
  readonly facts: CellFacts;
  readonly texts: ByteList;
  /** The `t`, which is `n` by default. */
  type = 'n';
  /** The `vm`, or 0. */
  valueMetadata = 0;
  /** Whether it has a `cm`, which marks an array formula that spills. */
  hasCellMetadata = false;
  /** An `r` that is a bare column number, or -1. */
  bareNumber = -1;
  content: Content = Content.Nothing;
  /** How many `<v>` and `<is>` there are. */
  contentCount = 0;
  /** Whether `xml:space` keeps the white space around a string. */
  keepsSpace = false;
  block: FormulaRole = FormulaRole.None;
  sharedIndex: number | string = 0;
  blockRef = '';
  /** The holes of the cell that was last read in full, as triples of a `Hole` and its span in the scanner's bytes. */
  readonly holes: number[] = [];
  readonly #copier = new TextCopier();

  constructor(facts: CellFacts, texts: ByteList) {
    this.facts = facts;
    this.texts = texts;
  }

  /** Starts a cell, at the place where it is unless it says otherwise. */
  reset(row: number, column: number): void {
    const { facts } = this;
    facts.row = row;
    facts.column = column;
    facts.style = 0;
    facts.traits = 0;
    facts.from = facts.to = facts.formulaFrom = facts.formulaTo = this.texts.length;
    this.valueMetadata = 0;
    this.bareNumber = -1;
  }

  readAttributes(xml: XmlScanner): void {
    this.type = 'n';
    this.hasCellMetadata = false;
    this.holes.length = 0;
    for (let index = 0; index < xml.attributeCount; index++) {
      const name = xml.attributeName(index);
      if (name === 'r') this.#readRef(xml.value(index));
      else if (name === 's') this.facts.style = Math.min(wholeNumber(xml, index, 'style index'), LARGEST_INDEX);
      else if (name === 't') this.type = TYPES.find((type) => xml.valueIs(index, type)) ?? (xml.value(index) || 'n');
      else if (name === 'vm') this.valueMetadata = Number(xml.value(index));
      else if (name === 'cm') this.hasCellMetadata = true;
      if (name === 'r' || name === 's')
        this.holes.push(name === 'r' ? Hole.Ref : Hole.Style, xml.valueFrom(index), xml.valueTo(index));
    }
  }

  #readRef(ref: string): void {
    const address = parseRef(ref);
    if (address) {
      this.facts.row = address.row;
      this.facts.column = address.column;
    } else if (/^\d{1,9}$/.test(ref)) this.bareNumber = Number(ref);
    else if (ref !== '') throw new FidelityError('corrupt', `${quote(ref)} is not a cell reference`);
  }

  /** Reads to the end of the cell. */
  readChildren(xml: XmlScanner): void {
    let hasValue = false;
    this.contentCount = 0;
    this.content = Content.Nothing;
    this.block = FormulaRole.None;
    for (const depth = xml.depth; xml.depth >= depth; ) {
      const name = xml.next();
      if (name === 'c' || (name === 'v' && hasValue)) throw outOfPlace(quote(`<${name}>`));
      if (name === 'v') this.#readValue(xml);
      else if (name === 'f') this.#readFormula(xml);
      else if (name === 'is') this.#readInlineText(xml);
      else if (name !== undefined && !isWrapper(name)) xml.skip();
      hasValue ||= name === 'v';
      if (name === 'v' || name === 'is') this.contentCount++;
    }
  }

  #noteText(hole: Hole): void {
    const { writtenFrom, writtenTo, keepsSpace } = this.#copier;
    if (writtenFrom >= 0) this.holes.push(hole, writtenFrom, writtenTo);
    if (hole === Hole.String) this.keepsSpace = keepsSpace;
  }

  #take(content: Content, from: number): void {
    this.content = content;
    this.facts.from = from;
    this.facts.to = this.texts.length;
  }

  #readValue(xml: XmlScanner): void {
    const { texts, type } = this;
    const from = texts.length;
    const isString = type === 'str' || type === 'inlineStr';
    if (!this.#copier.copy(xml, texts)) throw outOfPlace('an element inside "<v>"');
    this.#noteText(isString ? Hole.String : Hole.Value);
    // Beside `<is>`, a value counts only if it has text and the type does not say otherwise.
    if (this.content === Content.InlineText && (type === 'inlineStr' || texts.length === from)) return;
    if (isString) packCopiedText(this.#copier, texts, from);
    this.#take(Content.Value, from);
  }

  #readInlineText(xml: XmlScanner): void {
    const { facts, texts, type } = this;
    const from = texts.length;
    const pieces = readRichText(xml, this.#copier, texts);
    if (pieces === 'runs' || type !== 'inlineStr') facts.traits |= Trait.OddText;
    if (pieces === 'one') this.#noteText(Hole.String);
    if (type === 'inlineStr' || facts.to === facts.from) this.#take(Content.InlineText, from);
  }

  #readFormula(xml: XmlScanner): void {
    const { facts, texts } = this;
    const [type, index] = [xml.attribute('t'), xml.indexOf('si')];
    facts.traits |= Trait.Formula | (type === 'array' ? Trait.ArrayFormula : 0);
    facts.formulaFrom = texts.length;
    this.blockRef = xml.attribute('ref') ?? '';
    this.block =
      type === 'dataTable'
        ? FormulaRole.DataTable
        : type === 'shared' && index >= 0
          ? FormulaRole.Shared
          : FormulaRole.None;
    if (this.block === FormulaRole.DataTable) texts.appendText(dataTableFormula(xml));
    if (this.block === FormulaRole.Shared) {
      this.sharedIndex = xml.integer(index) < 0 ? xml.value(index) : xml.integer(index);
      this.holes.push(Hole.SharedIndex, xml.valueFrom(index), xml.valueTo(index));
    }
    this.#copier.copy(xml, texts);
    facts.formulaTo = texts.length;
    if (facts.formulaTo === facts.formulaFrom) return;
    this.#noteText(Hole.Formula);
    if (type === 'array' && this.blockRef !== '') this.block = FormulaRole.Array;
  }
}
