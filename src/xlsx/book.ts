// An open .xlsx, as a `Book`.

import type { ByteSource } from '../container/bytes.js';
import { resolveLimits } from '../container/limits.js';
import { type FileSource, toByteSource } from '../container/source.js';
import { unlock } from '../container/unlock.js';
import { Zip } from '../container/zip.js';
import type { Format } from '../format/compile.js';
import { resolveLocale } from '../format/locale.js';
import type { WorkbookGrid } from '../formula/grid/grid.js';
import type { CellBatch } from '../sheet/batch.js';
import { type Annotations, Book, type Calculation, type Wants } from '../sheet/book.js';
import type { SheetLayout } from '../sheet/layout.js';
import { type Look, lookOf, type StyleSheet, type TextRun } from '../sheet/looks.js';
import type { DefinedName } from '../sheet/names.js';
import type { OpenOptions } from '../sheet/options.js';
import { findSheet, type Sheet, type Tabs } from '../sheet/sheets.js';
import { Styles } from '../sheet/styles.js';
import type { TablePart } from '../sheet/table-part.js';
import { UNREADABLE } from './cells/rich-value.js';
import { SharedStrings } from './cells/shared-strings.js';
import { readDefinedNames } from './defined-names.js';
import { scanForDisplay } from './display-scan.js';
import { readStyleSheet } from './looks/cell-styles.js';
import { readTheme } from './looks/colors.js';
import { readNumberFormats } from './looks/number-formats.js';
import { readTextRuns } from './looks/text-runs.js';
import { type Manifest, readManifest, type SheetPart } from './manifest.js';
import { type Package, readPart } from './package.js';
import { type CellTables, scanCells, scanLayout } from './scan.js';
import { readTableParts } from './table-parts.js';

interface Contents {
  /** Decrypted. */
  readonly bytes: ByteSource;
  readonly file: Package;
  readonly manifest: Manifest;
  readonly styles: Styles;
  /** Read when the first cell is wanted. */
  tables?: Promise<CellTables>;
  /** Read when they are asked for, so that a plain read does not pay. */
  looks?: Promise<Look[]>;
  styleSheet?: Promise<StyleSheet>;
  textRuns?: Promise<Map<number, TextRun[]>>;
  definedNames?: Promise<DefinedName[]>;
  readonly tableParts: Map<string, Promise<TablePart[]>>;
}

async function readTables({ file, manifest, styles }: Contents): Promise<CellTables> {
  const strings = new SharedStrings();
  if (manifest.sharedStrings) await readPart(file, manifest.sharedStrings, 'sharedStringBytes', strings.visit);
  const { metadata } = manifest.richValues;
  if (!metadata) return { styles, strings, richValues: () => UNREADABLE };
  const { readRichValues } = await import('./cells/rich-values.js');
  return { styles, strings, richValues: await readRichValues(file, metadata, manifest.richValues) };
}

/** A job names each sheet many times, and a workbook may have thousands. */
const sheetIn = ({ sheets, sheetsByName }: Manifest, wanted: string | number | undefined): SheetPart =>
  (typeof wanted === 'string' && sheetsByName.get(wanted)) || findSheet(sheets, wanted);

export class XlsxBook extends Book {
  readonly sheets: readonly Sheet[];
  readonly date1904: boolean;
  readonly calculation: Calculation;
  readonly hasExactFormulas = true;
  protected readonly recalculatesOnLoad: boolean;
  /** Undefined once closed, which lets go of the source and the shared strings. */
  #contents: Contents | undefined;

  private constructor({ bytes, file, manifest, styles }: Omit<Contents, 'tableParts'>, options: OpenOptions) {
    super(options);
    this.recalculatesOnLoad = manifest.recalculatesOnLoad;
    this.sheets = manifest.sheets.map(({ name, visibility }) => ({ name, visibility }));
    this.date1904 = manifest.date1904;
    this.calculation = manifest.calculation;
    this.#contents = {
      bytes,
      file: { ...file, checkOpen: () => this.checkOpen() },
      manifest,
      styles,
      tableParts: new Map(),
    };
  }

  static async open(source: FileSource | ByteSource, options: OpenOptions = {}): Promise<XlsxBook> {
    const { locale, signal, onWarning: warn = () => {} } = options;
    const limits = resolveLimits(options.limits);
    resolveLocale(locale);
    const bytes = await unlock(await toByteSource(source, limits, signal), options.password, limits, signal);
    const zip = await Zip.open(bytes, limits, warn);
    const file: Package = { zip, limits, checkOpen: () => signal?.throwIfAborted() };
    const manifest = await readManifest(file);
    const styles = new Styles({ locale, date1904: manifest.date1904 });
    if (manifest.styles) await readNumberFormats(file, manifest.styles, styles);
    return new XlsxBook({ bytes, file, manifest, styles }, options);
  }

  /** What `options` leave out stays as it is. */
  async reopen(options: OpenOptions): Promise<Book> {
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    return XlsxBook.open(this.#open().bytes, { ...this.options, ...Object.fromEntries(given) });
  }

  #open(): Contents {
    this.checkOpen();
    return this.#contents as Contents;
  }

  formatAt(style: number, hidesZeros = false): Format {
    return this.#open().styles.shownAt(style, hidesZeros);
  }

  /** For the readers of drawings, notes and the like, which are loaded only where they are needed. */
  get parts(): Pick<Contents, 'file' | 'manifest'> {
    return this.#open();
  }

  override close(): void {
    super.close();
    this.#contents = undefined;
  }

  async layout(sheet?: string | number): Promise<SheetLayout> {
    const { file, manifest } = this.#open();
    return scanLayout(file, sheetIn(manifest, sheet));
  }

  async looks(): Promise<readonly Look[]> {
    const contents = this.#open();
    const part = contents.manifest.styles;
    if (part) contents.looks ??= readStyleSheet(contents.file, part).then(({ styles }) => styles.map(lookOf));
    return contents.looks ?? [];
  }

  async styleSheet(): Promise<StyleSheet> {
    const contents = this.#open();
    const { file, manifest } = contents;
    contents.styleSheet ??= readTheme(file, manifest.theme, (warning) => this.warn(warning)).then((theme) =>
      readStyleSheet(file, manifest.styles, theme),
    );
    return contents.styleSheet;
  }

  override async textRuns(): Promise<ReadonlyMap<number, readonly TextRun[]>> {
    const contents = this.#open();
    const part = contents.manifest.sharedStrings;
    if (part) contents.textRuns ??= this.styleSheet().then((styles) => readTextRuns(contents.file, part, styles));
    return contents.textRuns ?? new Map();
  }

  async definedNames(): Promise<readonly DefinedName[]> {
    const contents = this.#open();
    contents.definedNames ??= readDefinedNames(contents.file, contents.manifest.part);
    return contents.definedNames;
  }

  override async annotations(sheet: string): Promise<Annotations> {
    const { file, manifest } = this.#open();
    return (await import('./annotations.js')).readAnnotations(file, sheetIn(manifest, sheet));
  }

  override async tabs(): Promise<Tabs> {
    return this.#open().manifest.tabs;
  }

  override async loadLinks(grid: WorkbookGrid, cells: number): Promise<void> {
    const used = grid.linksUsed();
    if (used.size === 0) return;
    const { file, manifest } = this.#open();
    await (await import('./links.js')).loadLinks(file, manifest.part, used, grid, cells);
  }

  async tableParts(wanted?: string | number): Promise<readonly TablePart[]> {
    const { file, manifest, tableParts } = this.#open();
    const sheet = sheetIn(manifest, wanted);
    const parts = tableParts.get(sheet.name) ?? readTableParts(file, sheet, (warning) => this.warn(warning));
    tableParts.set(sheet.name, parts);
    return parts;
  }

  async *scan(wanted?: string | number, wants: Wants = {}): AsyncGenerator<CellBatch> {
    const contents = this.#open();
    const sheet = sheetIn(contents.manifest, wanted);
    contents.tables ??= readTables(contents);
    const tables = await contents.tables;
    const options = { ...wants, skipBadCells: this.options.skipBadCells };
    yield* wants.withDisplay
      ? scanForDisplay(this, contents.file, sheet, tables, options)
      : scanCells(contents.file, sheet, tables, options);
  }
}
