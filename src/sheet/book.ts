// An open workbook, whatever its source. The public `Workbook` and every job are built on it.
import { type Address, cellWarning, type Range } from '../cell/address.js';
import type { Row } from '../cell/types.js';
import { FidelityError, type Warning } from '../errors.js';
import type { Format } from '../format/compile.js';
import type { WorkbookGrid } from '../formula/grid/grid.js';
import { type CellBatch, Kind } from './batch.js';
import type { SheetLayout } from './layout.js';
import type { Look, StyleSheet, TextRun } from './looks.js';
import type { DefinedName } from './names.js';
import type { OpenOptions } from './options.js';
import { hasRealResult, isLink, isZeroResult, mustGiveText } from './placeholders.js';
import type { SheetStyles } from './sheet-styles.js';
import type { Sheet, Tabs } from './sheets.js';
import type { TablePart } from './table-part.js';

/** How Excel was set to calculate the workbook. */
export interface Calculation {
  /** Results change only when someone asks for that, so they may be out of date. */
  manual: boolean;
  /** Each result is rounded as its format shows it. */
  precisionAsDisplayed: boolean;
  /** Circular references are worked out by repeating them. */
  iterative: boolean;
}

/**
 * What a job needs of a sheet. Every scan gives the values, formulas and style indexes of the cells, and it can give all
 * of these in the same pass. So ask for all that you need at once, and do not call `layout` beside a scan.
 */
export interface Wants {
  /** Merges, hidden rows and the view. They follow the cells in a file, so they come with the last batch. */
  readonly withLayout?: boolean;
  /** Whether conditional formats are to be applied. For a sheet that may have some, that takes a look ahead. */
  readonly withDisplay?: boolean;
  /** The scan fills this with what it takes to draw the sheet, layout included. It keeps ahead of the batches. */
  readonly styles?: SheetStyles;
  /** The values below this row are neither given nor checked. The layout and the styles are whole all the same. */
  readonly lastRow?: number;
}

/** What a sheet says of its cells and rows apart from their values and looks. */
export interface Annotations {
  /** A later link lies over an earlier one. The address of a place in the workbook starts with `#`. */
  readonly links: readonly { readonly range: Range; readonly address: string }[];
  readonly notes: readonly (Address & { readonly text: string })[];
  /** Of each row that is in a group. */
  readonly outlineLevels: ReadonlyMap<number, number>;
}

/** Enough for a million cells. */
const KEPT_BYTES = 64_000_000;

const UNCALCULATED = 'the formula was never calculated, and its 0 is a placeholder; open the file in Excel and save it';

export const USUAL_CALCULATION: Calculation = { manual: false, precisionAsDisplayed: false, iterative: false };

export const BOOK: unique symbol = Symbol('book');

/** An open workbook. Its book comes from a function, so that a proxy such as that of Vue's `ref()` does not wrap it. */
export interface BookHolder {
  readonly [BOOK]?: () => Book;
}

export function checkHolder(workbook: BookHolder): asserts workbook is Required<BookHolder> {
  if (!workbook?.[BOOK])
    throw new FidelityError('invalid-argument', 'the workbook must be the object that `await openWorkbook()` gives');
}

export function bookOf(workbook: BookHolder): Book {
  checkHolder(workbook);
  return workbook[BOOK]();
}

/** A source implements the abstract members. A sheet is given as to `findSheet`. */
export abstract class Book {
  abstract readonly sheets: readonly Sheet[];
  abstract readonly date1904: boolean;
  abstract readonly calculation: Calculation;
  /** Whether the formulas, and the serials of the dates that they read, are surely the file's. */
  abstract readonly hasExactFormulas: boolean;
  /** Whether the writer asks Excel to calculate every formula on loading. */
  protected abstract readonly recalculatesOnLoad: boolean;
  /** Looked for when the first result is in doubt. */
  #hasRealResult: Promise<boolean> | undefined;
  #kept: readonly CellBatch[] | undefined;
  #isClosed = false;

  constructor(protected readonly options: OpenOptions) {}

  /** The same cells under a job's own options, with its own warnings. Each of the two is closed by itself. */
  abstract reopen(options: OpenOptions): Promise<Book>;
  /** A sheet's facts, with no warning given: for a look ahead, or for a caller that sorts `warningsOf` itself. */
  abstract scan(sheet?: string | number, wants?: Wants): AsyncGenerator<CellBatch>;
  /** For a job that needs no cells. */
  abstract layout(sheet?: string | number): Promise<SheetLayout>;
  abstract tableParts(sheet?: string | number): Promise<readonly TablePart[]>;
  abstract definedNames(): Promise<readonly DefinedName[]>;
  /** The format that shows a cell of this style, leaving conditional ones aside. */
  abstract formatAt(style: number, hidesZeros?: boolean): Format;
  /** The look of each style, by its index. Like that of `styleSheet`, the list may grow when a sheet is scanned. */
  abstract looks(): Promise<readonly Look[]>;
  /** Fonts, fills, borders and alignment, in the colours of the theme. */
  abstract styleSheet(): Promise<StyleSheet>;

  /** Undefined if the source does not know them. */
  async annotations(_sheet: string): Promise<Annotations | undefined> {
    return undefined;
  }

  async tabs(): Promise<Tabs> {
    return { all: this.sheets, active: this.sheets[0] };
  }

  /** The shared strings that have fonts of their own, by their index. */
  async textRuns(): Promise<ReadonlyMap<number, readonly TextRun[]>> {
    return new Map();
  }

  /** Adds the saved copies of the other workbooks that a grid's formulas read, as far as they fit in so many cells. */
  async loadLinks(_grid: WorkbookGrid, _cells: number): Promise<void> {}

  [BOOK](): Book {
    return this;
  }

  /** Throws if the read was aborted or the workbook closed. */
  checkOpen(): void {
    this.options.signal?.throwIfAborted();
    if (this.#isClosed) throw new FidelityError('invalid-argument', 'the workbook is closed');
  }

  close(): void {
    this.#isClosed = true;
    this.#kept = undefined;
  }

  warn(warning: Warning): void {
    this.options.onWarning?.(warning);
  }

  /**
   * Scans a sheet with its layout, for a job that will read it again. The batches of the last such sheet are kept if they
   * fit a small budget. They serve later calls of this, and the next of `batches` that needs no display.
   */
  async *scanAhead(sheet: string): AsyncGenerator<CellBatch> {
    if (this.#kept?.[0]?.sheet === sheet) return yield* this.#replay(this.#kept);
    this.#kept = undefined;
    let kept: CellBatch[] | undefined = [];
    let bytes = 0;
    for await (const batch of this.scan(sheet, { withLayout: true })) {
      bytes += batch.size;
      // A sheet that is bound to outgrow the budget is given up on early.
      if (bytes > KEPT_BYTES * Math.min(1, 0.1 + batch.progress)) kept = undefined;
      kept?.push(batch.copy());
      yield batch;
    }
    this.#kept = kept;
  }

  *#replay(batches: readonly CellBatch[]): Generator<CellBatch> {
    for (const batch of batches) {
      this.checkOpen();
      yield batch;
    }
  }

  /** A sheet's facts. The warnings about a batch are given before it. */
  async *batches(sheet?: string | number, wants: Wants = { withDisplay: true }): AsyncGenerator<CellBatch> {
    const kept = this.#kept?.[0]?.sheet === sheet && !wants.withDisplay && this.#kept;
    this.#kept = undefined;
    for await (const batch of kept ? this.#replay(kept) : this.scan(sheet, wants)) {
      for (const warning of await this.warningsOf(batch)) this.warn(warning);
      yield batch;
    }
  }

  /** The rows of each batch, as objects. */
  async *rows(sheet?: string | number): AsyncGenerator<Row[]> {
    for await (const batch of this.batches(sheet)) yield batch.rows();
  }

  /** Whether the results of its formulas are only placeholders. */
  async isUncalculated(): Promise<boolean> {
    this.checkOpen();
    if (!this.recalculatesOnLoad) return false;
    this.#hasRealResult ??= hasRealResult(this.sheets.map(({ name }) => this.scan(name)));
    return !(await this.#hasRealResult);
  }

  /** What the user should know of these cells. A fault of a format is told once for the workbook. */
  async warningsOf(batch: CellBatch): Promise<Warning[]> {
    const warnings = [...batch.warnings, ...styleWarnings(batch)];
    let isUncalculated = this.recalculatesOnLoad ? undefined : false;
    for (let cell = 0; cell < batch.length; cell++) {
      if (!isZeroResult(batch, cell)) continue;
      isUncalculated ??= await this.isUncalculated();
      if (
        isUncalculated ||
        (batch.kind(cell) === Kind.Number && isLink(batch, cell) && (await mustGiveText(batch, cell)))
      )
        warnings.push(cellWarning('uncalculated', batch.sheet, batch.ref(cell), UNCALCULATED));
    }
    return warnings;
  }
}

function styleWarnings(batch: CellBatch): Warning[] {
  const warnings: Warning[] = [];
  for (let cell = 0; cell < batch.length; cell++) {
    const problem = batch.hasValue(cell) ? batch.styles.takeProblem(batch.style(cell)) : undefined;
    if (problem) warnings.push(cellWarning(problem.code, batch.sheet, batch.ref(cell), problem.message));
  }
  return warnings;
}
