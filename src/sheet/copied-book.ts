// A `Book` over a copy of another library's workbook. It reads as the same cells in a file would.
import { LAST_ROW } from '../cell/address.js';
import { ByteList } from '../container/bytes.js';
import { type Limits, limitError, resolveLimits } from '../container/limits.js';
import type { Format } from '../format/compile.js';
import { CellBatch, Kind, type StringTable, Trait } from './batch.js';
import { BatchBuilder } from './batch-builder.js';
import { BlockFormulas } from './block-formulas.js';
import { Book, type Calculation, USUAL_CALCULATION, type Wants } from './book.js';
import { DEFAULT_PALETTE } from './colors.js';
import {
  type CopiedCell,
  type CopiedSheet,
  type CopiedStyle,
  type SheetContent,
  type WorkbookCopy,
  wholeCopy,
} from './copy.js';
import { addEscapes } from './escapes.js';
import type { SheetLayout } from './layout.js';
import { type CellStyle, type Look, lookOf, PLAIN_STYLE, type StyleSheet } from './looks.js';
import { areasOf, type DefinedName } from './names.js';
import type { OpenOptions } from './options.js';
import { packText } from './packed-text.js';
import { isInRuns } from './runs.js';
import type { RowStyles, SheetStyles } from './sheet-styles.js';
import { findSheet, type Sheet } from './sheets.js';
import { Styles } from './styles.js';
import type { TablePart } from './table-part.js';

const CELLS_PER_BATCH = 2048;

/** Each text is its cell's own. */
const noStrings = (): StringTable => ({
  packed: new ByteList(),
  length: 0,
  hasRuns: false,
  offset: () => 0,
  at: () => ({ value: '', raw: '' }),
});

function fillStyles(styles: SheetStyles, content: SheetContent, firstStyle: number): void {
  const { hiddenRows } = content.layout;
  const [restFrom = 0, restTo] = hiddenRows.at(-1) ?? [];
  const rows = new Map<number, RowStyles>();
  const rowAt = (row: number, height?: number, style?: number): RowStyles => {
    const made = rows.get(row) ?? { height, style, isHidden: isInRuns(hiddenRows, row), cells: [] };
    rows.set(row, made);
    return made;
  };
  for (const { row, height, style } of content.rows)
    rowAt(row, height, style === undefined ? style : firstStyle + style);
  for (const { row, column, style } of content.cells) rowAt(row).cells[column] = firstStyle + style;
  // Where the sheet hides its unused rows, the others are listed.
  styles.hidesByDefault = restTo === LAST_ROW && restFrom < LAST_ROW / 2;
  for (const [first, last] of styles.hidesByDefault ? [[1, restFrom - 1] as const] : hiddenRows)
    for (let row = first; row <= last; row++) rowAt(row);
  for (const [row, made] of [...rows].sort(([a], [b]) => a - b)) styles.addRow(row, made);
  for (const { column, style } of content.columns) styles.columns[column] = firstStyle + style;
  styles.layout = content.layout;
  styles.defaultHeight = content.defaultHeight;
  styles.hasBegun = true;
}

function addCell(builder: BatchBuilder, arrays: BlockFormulas, copied: CopiedCell, limits: Limits): void {
  const { row, column, kind, text, formula, arrayRef } = copied;
  const { cell } = builder;
  const { texts } = builder.batch;
  builder.checkPlace(limits);
  if (Math.max(text.length, formula?.length ?? 0) > limits.valueLength)
    throw builder.fault('limit-exceeded', limitError('the length of a value', 'valueLength', limits).message);
  cell.traits = formula === undefined ? 0 : Trait.Formula | (arrayRef ? Trait.ArrayFormula : 0);
  cell.formulaFrom = texts.length;
  if (formula) texts.appendText(addEscapes(formula));
  cell.formulaTo = cell.from = texts.length;
  packText(texts, { value: kind === Kind.Error ? text.trim() : text, raw: text });
  cell.to = texts.length;
  if (!formula) builder.joinArray(arrays.arrayAt(row, column));
  else if (arrayRef) builder.joinArray(arrays.addArray(formula, arrayRef, false, row, column));
  cell.number = Number(text === '1');
  if (kind === Kind.Number) builder.addCell(builder.scanNumber() ?? builder.parseNumber(text));
  else if (kind === Kind.IsoDate) builder.addCell(builder.isoDate(text));
  else builder.addCell(kind === Kind.Uncached ? builder.noValue() : kind);
}

export class CopiedBook extends Book {
  readonly sheets: readonly Sheet[];
  readonly date1904: boolean;
  readonly calculation: Calculation;
  readonly hasExactFormulas = false;
  protected readonly recalculatesOnLoad: boolean;
  readonly copy: WorkbookCopy;
  readonly #limits: Limits;
  readonly #formats: Styles;
  readonly #styles: CellStyle[] = [];
  readonly #looks: Look[] = [];
  /** The index of each sheet's first style, once it has been read. */
  readonly #firstStyles = new Map<CopiedSheet, number>();

  constructor(copy: WorkbookCopy, options: OpenOptions) {
    super(options);
    this.sheets = copy.sheets.map(({ name, visibility }) => ({ name, visibility }));
    this.date1904 = copy.date1904;
    this.calculation = copy.calculation ?? USUAL_CALCULATION;
    this.recalculatesOnLoad = copy.isUncalculated ?? false;
    this.copy = copy;
    this.#limits = resolveLimits(options.limits);
    this.#formats = new Styles({ locale: options.locale, date1904: copy.date1904 });
    this.checkOpen();
    this.#addStyle({ code: 'General' });
  }

  async reopen(options: OpenOptions): Promise<Book> {
    this.checkOpen();
    return new CopiedBook(wholeCopy(this.copy), options);
  }

  #sheet(wanted: string | number | undefined): CopiedSheet {
    this.checkOpen();
    return findSheet(this.copy.sheets, wanted);
  }

  #addStyle({ code, shown, isQuoted = false, look }: CopiedStyle): void {
    if (code.length > this.#limits.formatCodeLength)
      throw limitError('a format code', 'formatCodeLength', this.#limits);
    const id = this.#styles.push(look ?? { ...PLAIN_STYLE, font: this.copy.normalFont ?? PLAIN_STYLE.font });
    this.#looks.push(lookOf(look ?? PLAIN_STYLE));
    this.#formats.define(id, code);
    this.#formats.add(id, isQuoted, shown);
  }

  #firstStyleOf(sheet: CopiedSheet): number {
    const known = this.#firstStyles.get(sheet);
    if (known !== undefined) return known;
    const first = this.#styles.length;
    for (const style of sheet.content.styles) this.#addStyle(style);
    this.#firstStyles.set(sheet, first);
    return first;
  }

  formatAt(style: number, hidesZeros = false): Format {
    return this.#formats.shownAt(style, hidesZeros);
  }

  async layout(sheet?: string | number): Promise<SheetLayout> {
    return structuredClone(this.#sheet(sheet).content.layout);
  }

  async tableParts(sheet?: string | number): Promise<readonly TablePart[]> {
    return this.#sheet(sheet).tables;
  }

  async definedNames(): Promise<readonly DefinedName[]> {
    return this.copy.names
      .filter(({ sheet }) => sheet === undefined || this.sheets.some(({ name }) => name === sheet))
      .map(({ name, formula, sheet }) => ({
        name,
        isLocal: sheet !== undefined,
        sheet,
        formula: formula.trim(),
        areas: areasOf(formula.trim()),
      }));
  }

  async looks(): Promise<readonly Look[]> {
    return this.#looks;
  }

  async styleSheet(): Promise<StyleSheet> {
    const { normalFont = PLAIN_STYLE.font, theme = DEFAULT_PALETTE.theme } = this.copy;
    return { styles: this.#styles, normalFont, palette: { ...DEFAULT_PALETTE, theme } };
  }

  async *scan(
    wanted?: string | number,
    { withLayout, styles, lastRow = Infinity }: Wants = {},
  ): AsyncGenerator<CellBatch> {
    const sheet = this.#sheet(wanted);
    const { cells, layout } = sheet.content;
    const firstStyle = this.#firstStyleOf(sheet);
    const batch = new CellBatch(sheet.name, this.#formats, noStrings());
    const builder = new BatchBuilder(batch, this.options.skipBadCells ?? false);
    const arrays = new BlockFormulas();
    if (styles) fillStyles(styles, sheet.content, firstStyle);
    batch.hidesZeros = !layout.showZeros;
    for (const [index, cell] of cells.entries()) {
      if (cell.kind === undefined || cell.row > lastRow) continue;
      builder.startCell();
      builder.cell.row = cell.row;
      builder.cell.column = cell.column;
      builder.cell.style = firstStyle + cell.style;
      try {
        addCell(builder, arrays, cell, this.#limits);
      } catch (error) {
        // The rows before a fault come before its error.
        yield batch;
        throw error;
      }
      if (batch.length < CELLS_PER_BATCH) continue;
      batch.progress = index / cells.length;
      yield batch;
      this.checkOpen();
      builder.recycle();
    }
    builder.finishRow();
    batch.progress = 1;
    batch.isLast = true;
    if (withLayout || styles) batch.layout = layout;
    yield batch;
  }
}
