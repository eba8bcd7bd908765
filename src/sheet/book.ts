// An open workbook, whatever its source. The public `Workbook` and every job are built on it.
import { cellWarning } from '../cell/address.js';
import type { Row } from '../cell/types.js';
import type { Warning } from '../errors.js';
import type { Format } from '../format/compile.js';
import type { WorkbookGrid } from '../formula/grid/grid.js';
import { type CellBatch, Kind } from './batch.js';
import type { SheetLayout } from './layout.js';
import type { Look, StyleSheet, TextRun } from './looks.js';
import type { DefinedName } from './names.js';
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

const UNCALCULATED = 'the formula was never calculated, and its 0 is a placeholder; open the file in Excel and save it';

/** A source implements the abstract members. A sheet is given as to `findSheet`. */
export abstract class Book {
  abstract readonly sheets: readonly Sheet[];
  abstract readonly date1904: boolean;
  abstract readonly calculation: Calculation;
  /** Whether an adapter wrote it from another library's workbook, whose formulas may be misspelled. */
  abstract readonly isAdapted: boolean;
  /** Whether the writer asks Excel to calculate every formula on loading. */
  protected abstract readonly recalculatesOnLoad: boolean;
  /** Looked for when the first result is in doubt. */
  #hasRealResult: Promise<boolean> | undefined;

  /** Throws if the read was aborted or the workbook closed. */
  abstract checkOpen(): void;
  abstract close(): void;
  abstract warn(warning: Warning): void;
  /** A sheet's facts, with no warning given: for a look ahead, or for a caller that sorts `warningsOf` itself. */
  abstract scan(sheet?: string | number, wants?: Wants): AsyncGenerator<CellBatch>;
  /** For a job that needs no cells. */
  abstract layout(sheet?: string | number): Promise<SheetLayout>;
  abstract tableParts(sheet?: string | number): Promise<readonly TablePart[]>;
  abstract definedNames(): Promise<readonly DefinedName[]>;
  abstract tabs(): Promise<Tabs>;
  /** The format that shows a cell of this style, leaving conditional ones aside. */
  abstract formatAt(style: number, hidesZeros?: boolean): Format;
  /** The look of each style, by its index. */
  abstract looks(): Promise<readonly Look[]>;
  /** Fonts, fills, borders and alignment, in the colours of the theme. */
  abstract styleSheet(): Promise<StyleSheet>;
  /** The shared strings that have fonts of their own, by their index. */
  abstract textRuns(): Promise<ReadonlyMap<number, readonly TextRun[]>>;
  /** Adds the saved copies of the other workbooks that a grid's formulas read, as far as they fit in so many cells. */
  abstract loadLinks(grid: WorkbookGrid, cells: number): Promise<void>;

  /** A sheet's facts. The warnings about a batch are given before it. */
  async *batches(sheet?: string | number, wants: Wants = { withDisplay: true }): AsyncGenerator<CellBatch> {
    for await (const batch of this.scan(sheet, wants)) {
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
