// What a book yields: the facts of some rows, in flat arrays. A consumer takes what it needs, so that a cell
// which goes straight to CSV, or is only counted, never becomes an object or a string.
import { cellWarning, columnName, type Range } from '../cell/address.js';
import { booleanCell, isoCell, numberCell, type SharedFormula, type Site, textCell } from '../cell/cell.js';
import type { Cell, Row } from '../cell/types.js';
import { ByteList } from '../container/bytes.js';
import type { Warning } from '../errors.js';
import type { Format } from '../format/compile.js';
import { parseIso } from '../format/iso.js';
import { resolveEscapes } from './escapes.js';
import type { SheetLayout } from './layout.js';
import { type Text, unpackText } from './packed-text.js';
import type { Styles } from './styles.js';

/** A batch holds rows, columns and styles in 32 bits, whatever the limits. */
export const LARGEST_INDEX: number = 2 ** 31 - 1;

export const enum Kind {
  /** `number` is the double, and the text is its spelling. It may be a serial date. */
  Number,
  /** `number` is the index of the string. */
  SharedString,
  String,
  /** `number` is 1 or 0. */
  Boolean,
  Error,
  IsoDate,
  /** A formula with no cached result. */
  Uncached,
}

/** Further facts of a cell, as bits. */
export const enum Trait {
  /** The number has at most 15 digits, and so is the number to import as it stands. */
  Short = 1,
  /** The number's text is also the plain text of the number to import. */
  PlainDigits = 2,
  Formula = 4,
  /** Its formula is that of a block: a shared formula or a data table. */
  BlockFormula = 8,
  /** The text is inline, and in runs or under the wrong type. */
  OddText = 16,
  /** Its formula was entered for an array. */
  ArrayFormula = 32,
  /** An array formula or a spill fills it. Only the first such cell has the formula's text. */
  InArray = 64,
}

/** An array formula, which has the same text in all the cells that it fills. */
export interface ArrayFormula extends SharedFormula {
  readonly range: Range;
  /** Whether its size is that of its result, and not one that was selected for it. */
  readonly spills: boolean;
}

/** The texts that the cells of all sheets refer to by index. */
export interface StringTable {
  readonly packed: ByteList;
  /** Whether any string is in runs, which may have fonts of their own. */
  readonly hasRuns: boolean;
  readonly length: number;
  /** String `n` runs from offset `n` to offset `n + 1`. */
  offset(index: number): number;
  at(index: number): Text;
}

/** The facts of one cell, on their way into a batch. Spans are in the batch's `texts`. */
export class CellFacts {
  row = 0;
  column = 0;
  style = 0;
  kind: Kind = Kind.Number;
  traits = 0;
  number = Number.NaN;
  from = 0;
  to = 0;
  formulaFrom = 0;
  formulaTo = 0;
  blockFormula: SharedFormula | undefined;
}

const enum Slot {
  Row,
  Column,
  Style,
  KindAndTraits,
  From,
  To,
  FormulaFrom,
  FormulaTo,
  Count,
}

const FIRST_CAPACITY = 256;
/** V8 copies a slice up to this length. A longer one would point into its parent, and keep all of that alive. */
const LONGEST_COPY = 12;

/** A short piece of a text, in at most two copies. Undefined for a longer one. */
function copiedSlice(text: string, from: number, to: number): string | undefined {
  const middle = from + LONGEST_COPY;
  if (to <= middle) return text.slice(from, to);
  return to - middle <= LONGEST_COPY ? text.slice(from, middle) + text.slice(middle, to) : undefined;
}

/** Whole rows, in order. A cell is an index below `length`. The reader reuses it, so it is good until the next one. */
export class CellBatch {
  readonly sheet: string;
  readonly styles: Styles;
  readonly strings: StringTable;
  length = 0;
  /** The cells' own texts and formulas. */
  readonly texts = new ByteList();
  /** What is irregular about these cells. */
  warnings: Warning[] = [];
  /** The share of the sheet that has been read, up to 1. */
  progress = 0;
  /** The last column that the sheet claims to use, or 0. Writers often get it wrong. */
  claimedColumns = 0;
  /** Whether the sheet is set to show no zeros. */
  hidesZeros = false;
  isLast = false;
  /** On the last batch, if it was asked for. */
  layout: SheetLayout | undefined;
  /** The cells from `length` up to here are a row that may still grow. */
  filled = 0;
  #fields: Int32Array;
  #numbers: Float64Array;
  #blockFormulas: (SharedFormula | undefined)[];
  #hasBlocks = false;
  /** The cells that a conditional format shows. */
  readonly #conditional = new Map<number, Format>();
  /** All the texts as one string, because cutting that is the fastest way to each number's text. */
  #decoded: string | undefined;
  readonly #site: Site;

  constructor(sheet: string, styles: Styles, strings: StringTable, capacity: number = FIRST_CAPACITY) {
    this.#fields = new Int32Array(capacity * Slot.Count);
    this.#numbers = new Float64Array(capacity);
    this.#blockFormulas = new Array(capacity).fill(undefined);
    this.sheet = sheet;
    this.styles = styles;
    this.strings = strings;
    this.#site = { sheet, row: 0, column: 0, format: styles.general, formula: undefined };
  }

  row(cell: number): number {
    return this.#fields[cell * Slot.Count + Slot.Row] as number;
  }

  column(cell: number): number {
    return this.#fields[cell * Slot.Count + Slot.Column] as number;
  }

  ref(cell: number): string {
    return columnName(this.column(cell)) + this.row(cell);
  }

  style(cell: number): number {
    return this.#fields[cell * Slot.Count + Slot.Style] as number;
  }

  /** The cell's own format. */
  format(cell: number): Format {
    return this.styles.formatAt(this.style(cell));
  }

  /** The format that shows the cell, with the sheet's settings in it. */
  shownFormat(cell: number): Format {
    const conditional = this.#conditional.size > 0 ? this.#conditional.get(cell) : undefined;
    return conditional ?? this.styles.shownAt(this.style(cell), this.hidesZeros);
  }

  kind(cell: number): Kind {
    return (this.#fields[cell * Slot.Count + Slot.KindAndTraits] as number) >> 8;
  }

  has(cell: number, trait: Trait): boolean {
    return ((this.#fields[cell * Slot.Count + Slot.KindAndTraits] as number) & trait) !== 0;
  }

  number(cell: number): number {
    return this.#numbers[cell] as number;
  }

  /** The list that holds the cell's packed text, from `textFrom` to `textTo`. */
  textList(cell: number): ByteList {
    return this.kind(cell) === Kind.SharedString ? this.strings.packed : this.texts;
  }

  textFrom(cell: number): number {
    return (this.#fields[cell * Slot.Count + Slot.From] as number) >>> 0;
  }

  textTo(cell: number): number {
    return (this.#fields[cell * Slot.Count + Slot.To] as number) >>> 0;
  }

  text(cell: number): Text {
    if (this.kind(cell) === Kind.SharedString) return this.strings.at(this.number(cell));
    return unpackText(this.texts, this.textFrom(cell), this.textTo(cell));
  }

  /** The first cell of the next row, or `length`. */
  rowEnd(cell: number): number {
    const row = this.row(cell);
    let end = cell + 1;
    while (end < this.length && this.row(end) === row) end++;
    return end;
  }

  #numberText(cell: number): string {
    const from = this.textFrom(cell);
    const to = this.textTo(cell);
    if (cell < this.length) this.#decoded ??= this.texts.text(0);
    const hasSameOffsets = cell < this.length && this.#decoded?.length === this.texts.length;
    return (hasSameOffsets && copiedSlice(this.#decoded ?? '', from, to)) || this.texts.text(from, to);
  }

  /** Of a cell that has `Trait.Formula`, as the file spells it. */
  formula(cell: number): Site['formula'] {
    if (this.has(cell, Trait.BlockFormula)) return this.#blockFormulas[cell];
    const at = cell * Slot.Count;
    const text = this.texts.text(this.#fields[at + Slot.FormulaFrom] as number, this.#fields[at + Slot.FormulaTo]);
    return resolveEscapes(text) || undefined;
  }

  /** The array formula or the spill that fills the cell. */
  array(cell: number): ArrayFormula | undefined {
    return this.has(cell, Trait.InArray) ? (this.#blockFormulas[cell] as ArrayFormula) : undefined;
  }

  /** The cell as an object that outlasts the batch. A formula with no cached result is an `error` with empty text. */
  cell(cell: number): Cell {
    const site = this.#site;
    site.row = this.row(cell);
    site.column = this.column(cell);
    site.format = this.shownFormat(cell);
    site.formula = this.has(cell, Trait.Formula) ? this.formula(cell) : undefined;
    const kind = this.kind(cell);
    if (kind === Kind.Number)
      return numberCell(site, this.#numberText(cell), this.number(cell), this.has(cell, Trait.Short));
    if (kind === Kind.Boolean) return booleanCell(site, this.number(cell) === 1);
    const { value, raw } = this.text(cell);
    if (kind === Kind.IsoDate) return isoCell(site, raw, parseIso(raw, site.format.date1904));
    return textCell(site, kind === Kind.String || kind === Kind.SharedString ? 'string' : 'error', value, raw);
  }

  hasValue(cell: number): boolean {
    return this.kind(cell) !== Kind.Uncached;
  }

  /** The cells as objects: those that have a value, or else those that `takes` picks. */
  rows(takes?: (cell: number) => boolean): Row[] {
    const rows: Row[] = [];
    let row: Row | undefined;
    for (let cell = 0; cell < this.length; cell++) {
      if (!(takes ? takes(cell) : this.hasValue(cell))) continue;
      if (row?.number !== this.row(cell)) {
        row = { number: this.row(cell), cells: [] };
        rows.push(row);
      }
      row.cells.push(this.cell(cell));
    }
    return rows;
  }

  /** About how many bytes a copy takes. */
  get size(): number {
    return this.length * (4 * Slot.Count + 8) + this.texts.length;
  }

  /** Its whole rows, in a batch that is never used again. Conditional formats are not copied. */
  copy(): CellBatch {
    const { sheet, styles, strings, length, warnings, progress, claimedColumns, hidesZeros, isLast, layout } = this;
    const copy = new CellBatch(sheet, styles, strings, 0);
    Object.assign(copy, { length, warnings: [...warnings], progress, claimedColumns, hidesZeros, isLast, layout });
    copy.texts.append(this.texts.bytes.subarray(0, this.texts.length));
    copy.#fields = this.#fields.slice(0, length * Slot.Count);
    copy.#numbers = this.#numbers.slice(0, length);
    copy.#blockFormulas = this.#hasBlocks ? this.#blockFormulas.slice(0, length) : [];
    return copy;
  }

  // The rest is for the reader.

  showUnder(cell: number, code: string): void {
    const warn = (kind: Warning['code'], message: string): unknown =>
      this.warnings.push(cellWarning(kind, this.sheet, this.ref(cell), message));
    this.#conditional.set(cell, this.styles.shownUnder(this.style(cell), this.hidesZeros, code, warn));
  }

  /** Makes room for a cell in the row that may still grow. */
  insert(cell: number): void {
    if (this.filled === this.#numbers.length) this.#grow();
    if (cell < this.filled) this.#move(cell + 1, cell, this.filled);
    this.filled++;
  }

  set(cell: number, facts: CellFacts): void {
    const fields = this.#fields;
    const at = cell * Slot.Count;
    fields[at + Slot.Row] = facts.row;
    fields[at + Slot.Column] = facts.column;
    fields[at + Slot.Style] = facts.style;
    fields[at + Slot.KindAndTraits] = (facts.kind << 8) | facts.traits;
    fields[at + Slot.From] = facts.from;
    fields[at + Slot.To] = facts.to;
    fields[at + Slot.FormulaFrom] = facts.formulaFrom;
    fields[at + Slot.FormulaTo] = facts.formulaTo;
    this.#numbers[cell] = facts.number;
    if ((facts.traits & (Trait.BlockFormula | Trait.InArray)) === 0) return;
    this.#blockFormulas[cell] = facts.blockFormula;
    this.#hasBlocks = true;
  }

  /** Drops the whole rows, and the first `textLength` bytes of text, which are theirs. */
  recycle(textLength: number): void {
    if (this.warnings.length > 0) this.warnings = [];
    this.#decoded = undefined;
    this.#conditional.clear();
    if (this.length === 0) return;
    this.#move(0, this.length, this.filled);
    this.filled -= this.length;
    this.length = 0;
    this.texts.shift(textLength);
    for (let cell = 0; cell < this.filled; cell++) {
      const first = this.kind(cell) === Kind.SharedString ? Slot.FormulaFrom : Slot.From;
      for (let at = cell * Slot.Count + first; at < (cell + 1) * Slot.Count; at++)
        this.#fields[at] = (this.#fields[at] as number) - textLength;
    }
  }

  #move(target: number, from: number, to: number): void {
    this.#fields.copyWithin(target * Slot.Count, from * Slot.Count, to * Slot.Count);
    this.#numbers.copyWithin(target, from, to);
    this.#blockFormulas.copyWithin(target, from, to);
  }

  #grow(): void {
    const [fields, numbers] = [this.#fields, this.#numbers];
    this.#fields = new Int32Array(2 * fields.length);
    this.#fields.set(fields);
    this.#numbers = new Float64Array(2 * numbers.length);
    this.#numbers.set(numbers);
    while (this.#blockFormulas.length < this.#numbers.length) this.#blockFormulas.push(undefined);
  }
}
