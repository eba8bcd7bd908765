// One open workbook. It yields the facts of a sheet in batches; the public `Workbook` and all else are built on it.
import { cellWarning } from '../cell/address.js';
import type { Row } from '../cell/types.js';
import { resolveLimits } from '../container/limits.js';
import { toByteSource, type WorkbookSource } from '../container/source.js';
import { unlock } from '../container/unlock.js';
import { Zip } from '../container/zip.js';
import { FidelityError, type Warning } from '../errors.js';
import type { Format } from '../format/compile.js';
import { resolveLocale } from '../format/locale.js';
import { type CellBatch, Kind } from './batch.js';
import { readStyleSheet, type StyleSheet } from './cell-styles.js';
import { readTheme } from './colors.js';
import { type DefinedName, readDefinedNames } from './defined-names.js';
import { scanForDisplay } from './display-scan.js';
import type { SheetLayout } from './layout.js';
import { type Look, readLooks } from './looks.js';
import { type Calculation, findSheet, type Manifest, readManifest, type Sheet, type SheetPart } from './manifest.js';
import type { OpenOptions } from './options.js';
import { type Package, readPart } from './package.js';
import { hasRealResult, isLink, isZeroResult, mustGiveText } from './placeholders.js';
import { readRichValues } from './rich-values.js';
import { type CellTables, type ScanOptions, scanCells, scanLayout, scanSheetStyles } from './scan.js';
import { SharedStrings } from './shared-strings.js';
import type { SheetStyles } from './sheet-styles.js';
import { Styles } from './styles.js';
import { readTableParts, type TablePart } from './table-parts.js';
import { readTextRuns, type TextRun } from './text-runs.js';

interface Contents {
  readonly file: Package;
  readonly manifest: Manifest;
  readonly styles: Styles;
  /** Read when the first cell is wanted. */
  tables?: Promise<CellTables>;
  /** Looked for when the first result is in doubt. */
  hasRealResult?: Promise<boolean>;
  /** Read when they are asked for, so that a plain read does not pay. */
  looks?: Promise<Look[]>;
  styleSheet?: Promise<StyleSheet>;
  textRuns?: Promise<Map<number, TextRun[]>>;
  definedNames?: Promise<DefinedName[]>;
  readonly tableParts: Map<string, Promise<TablePart[]>>;
}

/** What a read wants beside the cells' values. */
export interface Wants extends Pick<ScanOptions, 'withLayout'> {
  /** Whether conditional formats are to be applied. For a sheet that may have some, that takes a look ahead. */
  readonly withDisplay?: boolean;
}

const UNCALCULATED = 'the formula was never calculated, and its 0 is a placeholder; open the file in Excel and save it';

async function readTables({ file, manifest, styles }: Contents): Promise<CellTables> {
  const strings = new SharedStrings();
  if (manifest.sharedStrings) await readPart(file, manifest.sharedStrings, 'sharedStringBytes', strings.visit);
  return { styles, strings, richValues: await readRichValues(file, manifest.richValues) };
}

/** A job names each sheet many times, and a workbook may have thousands. */
const sheetIn = ({ sheets, sheetsByName }: Manifest, wanted: string | number | undefined): SheetPart =>
  (typeof wanted === 'string' && sheetsByName.get(wanted)) || findSheet(sheets, wanted);

export class WorkbookReader {
  readonly sheets: readonly Sheet[];
  readonly date1904: boolean;
  readonly calculation: Calculation;
  readonly isAdapted: boolean;
  /** Undefined once closed, which lets go of the source and the shared strings. */
  #contents: Contents | undefined;
  readonly #options: OpenOptions;

  private constructor(file: Package, manifest: Manifest, styles: Styles, options: OpenOptions) {
    this.sheets = manifest.sheets.map(({ name, visibility }) => ({ name, visibility }));
    this.date1904 = manifest.date1904;
    this.calculation = manifest.calculation;
    this.isAdapted = manifest.isAdapted;
    this.#contents = { file: { ...file, checkOpen: () => this.checkOpen() }, manifest, styles, tableParts: new Map() };
    this.#options = options;
  }

  static async open(source: WorkbookSource, options: OpenOptions = {}): Promise<WorkbookReader> {
    const { locale, signal, onWarning: warn = () => {} } = options;
    const limits = resolveLimits(options.limits);
    resolveLocale(locale);
    const bytes = await unlock(await toByteSource(source, limits, signal), options.password, limits, signal);
    const zip = await Zip.open(bytes, limits, warn);
    const file: Package = { zip, limits, checkOpen: () => signal?.throwIfAborted() };
    const manifest = await readManifest(file);
    const styles = new Styles({ locale, date1904: manifest.date1904 }, manifest.isAdapted);
    if (manifest.styles) await styles.read(file, manifest.styles);
    return new WorkbookReader(file, manifest, styles, options);
  }

  #open(): Contents {
    this.#options.signal?.throwIfAborted();
    if (!this.#contents) throw new FidelityError('invalid-argument', 'the workbook is closed');
    return this.#contents;
  }

  /** Throws if the read was aborted or the workbook closed. */
  checkOpen(): void {
    this.#open();
  }

  /** The format that shows a cell of this style, leaving conditional ones aside. */
  formatAt(style: number, hidesZeros = false): Format {
    return this.#open().styles.shownAt(style, hidesZeros);
  }

  /** For the readers of drawings, notes and the like, which are loaded only where they are needed. */
  get parts(): Pick<Contents, 'file' | 'manifest'> {
    return this.#open();
  }

  hasPart(part: string): boolean {
    return this.#contents?.file.zip.has(part) ?? false;
  }

  sheetInPart(part: string): string | undefined {
    return this.#contents?.manifest.sheets.find((sheet) => sheet.part === part)?.name;
  }

  warn(warning: Warning): void {
    this.#options.onWarning?.(warning);
  }

  close(): void {
    this.#contents = undefined;
  }

  async layout(sheet?: string | number): Promise<SheetLayout> {
    const { file, manifest } = this.#open();
    return scanLayout(file, sheetIn(manifest, sheet));
  }

  /** The look of each style, by its index. */
  async looks(): Promise<readonly Look[]> {
    const contents = this.#open();
    const part = contents.manifest.styles;
    if (part) contents.looks ??= readLooks(contents.file, part);
    return contents.looks ?? [];
  }

  /** Fonts, fills, borders and alignment, in the colours of the theme. */
  async styleSheet(): Promise<StyleSheet> {
    const contents = this.#open();
    const { file, manifest } = contents;
    contents.styleSheet ??= readTheme(file, manifest.theme, (warning) => this.warn(warning)).then((theme) =>
      readStyleSheet(file, manifest.styles, theme),
    );
    return contents.styleSheet;
  }

  /** The shared strings that have fonts of their own, by their index. */
  async textRuns(): Promise<ReadonlyMap<number, readonly TextRun[]>> {
    const contents = this.#open();
    const part = contents.manifest.sharedStrings;
    if (part) contents.textRuns ??= this.styleSheet().then((styles) => readTextRuns(contents.file, part, styles));
    return contents.textRuns ?? new Map();
  }

  /** Where a sheet uses which style. It is a pass of its own, so that a plain read does not pay. */
  sheetStyles(sheet?: string | number): AsyncGenerator<SheetStyles> {
    const { file, manifest } = this.#open();
    return scanSheetStyles(file, sheetIn(manifest, sheet));
  }

  async definedNames(): Promise<readonly DefinedName[]> {
    const contents = this.#open();
    contents.definedNames ??= readDefinedNames(contents.file, contents.manifest.part);
    return contents.definedNames;
  }

  async tableParts(wanted?: string | number): Promise<readonly TablePart[]> {
    const { file, manifest, tableParts } = this.#open();
    const sheet = sheetIn(manifest, wanted);
    const parts = tableParts.get(sheet.name) ?? readTableParts(file, sheet, (warning) => this.warn(warning));
    tableParts.set(sheet.name, parts);
    return parts;
  }

  /** A sheet's facts, with no warning given: for a look ahead, or for a caller that sorts `warningsOf` itself. */
  async *scan(wanted?: string | number, { withLayout, withDisplay }: Wants = {}): AsyncGenerator<CellBatch> {
    const contents = this.#open();
    const sheet = sheetIn(contents.manifest, wanted);
    contents.tables ??= readTables(contents);
    const [tables, options] = [await contents.tables, { withLayout, skipBadCells: this.#options.skipBadCells }];
    yield* withDisplay
      ? scanForDisplay(this, contents.file, sheet, tables, options)
      : scanCells(contents.file, sheet, tables, options);
  }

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
    const contents = this.#open();
    if (!contents.manifest.recalculatesOnLoad) return false;
    contents.hasRealResult ??= hasRealResult(this.sheets.map(({ name }) => this.scan(name)));
    return !(await contents.hasRealResult);
  }

  /** What the user should know of these cells. A fault of a format is told once for the workbook. */
  async warningsOf(batch: CellBatch): Promise<Warning[]> {
    const warnings = [...batch.warnings, ...styleWarnings(batch)];
    let isUncalculated = this.#contents?.manifest.recalculatesOnLoad ? undefined : false;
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
