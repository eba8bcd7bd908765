// One open workbook, read in batches of rows. The public `Workbook` and the other consumers are built on it.
import { qualifiedRef } from '../cell/address.js';
import type { Row } from '../cell/types.js';
import { resolveLimits } from '../container/limits.js';
import { toByteSource, type WorkbookSource } from '../container/source.js';
import { Zip } from '../container/zip.js';
import { FidelityError, quote, type Warning } from '../errors.js';
import { resolveLocale } from '../format/locale.js';
import { type Manifest, readManifest, type Sheet, type SheetPart } from './manifest.js';
import type { OpenOptions } from './options.js';
import { type Package, scanPart } from './package.js';
import { RowBuilder } from './row-builder.js';
import { type LayoutHooks, SheetHandler } from './sheet.js';
import { Skimmer } from './skim.js';
import { StringTable } from './string-table.js';
import { readSharedStrings } from './strings.js';
import { Styles } from './styles.js';

export interface SheetHooks extends LayoutHooks {
  /** Called with the share of the sheet that has been read, up to 1. */
  onProgress?: (share: number) => void;
  /** Gives a formula with no cached result as an `error` cell with empty text, beside the warning. */
  keepsUncached?: boolean;
  /** Takes this read's warnings in place of the workbook's callback. */
  onWarning?: (warning: Warning) => void;
}

/** Finds a sheet by name (in any case, as in Excel) or by index from 0. The default is the first visible one. */
export function findSheet<Found extends Sheet>(sheets: readonly Found[], wanted: string | number | undefined): Found {
  let found = sheets.find(({ visibility }) => visibility === 'visible') ?? sheets[0];
  if (typeof wanted === 'number') found = sheets[wanted];
  else if (wanted !== undefined) {
    const folded = String(wanted).toLowerCase();
    found = sheets.find(({ name }) => name === wanted) ?? sheets.find(({ name }) => name.toLowerCase() === folded);
  }
  if (found) return found;
  const asked = typeof wanted === 'string' ? `named ${quote(wanted)}` : `at index ${wanted ?? 0}`;
  const names = sheets.map(({ name }) => quote(name)).join(', ');
  const message = names
    ? `there is no sheet ${asked}; the sheets are ${names}`
    : 'the workbook has no sheet with cells';
  throw new FidelityError('sheet-not-found', message, typeof wanted === 'string' ? { sheet: wanted } : {});
}

/** Says in which sheet, and if known in which cell, a fault of the file lies. */
function locate(error: unknown, { name: sheet, part }: SheetPart, ref: string | undefined): unknown {
  const isOfFile = error instanceof FidelityError && (error.code === 'corrupt' || error.code === 'limit-exceeded');
  if (!isOfFile || error.sheet !== undefined) return error;
  // A fault of the zip belongs to no cell, and names its part already.
  if (error.part)
    return new FidelityError(error.code, `sheet ${quote(sheet)}: ${error.message}`, {
      sheet,
      part,
      cause: error.cause,
    });
  const place = ref ? qualifiedRef(sheet, ref) : `sheet ${quote(sheet)}`;
  return new FidelityError(error.code, `${place} (${part}): ${error.message}`, {
    sheet,
    part,
    ref,
    cause: error.cause,
  });
}

export class WorkbookReader {
  readonly sheets: readonly Sheet[];
  readonly date1904: boolean;
  /** Undefined once closed, which lets go of the source and the shared strings. */
  #open: { file: Package; manifest: Manifest; styles: Styles; strings?: Promise<StringTable> } | undefined;
  readonly #options: OpenOptions;

  private constructor(file: Package, manifest: Manifest, styles: Styles, options: OpenOptions) {
    this.sheets = manifest.sheets.map(({ name, visibility }) => ({ name, visibility }));
    this.date1904 = manifest.date1904;
    this.#open = { file: { ...file, checkOpen: () => this.checkOpen() }, manifest, styles };
    this.#options = options;
  }

  static async open(source: WorkbookSource, options: OpenOptions = {}): Promise<WorkbookReader> {
    const { locale, signal, onWarning: warn = () => {} } = options;
    const limits = resolveLimits(options.limits);
    resolveLocale(locale);
    const zip = await Zip.open(await toByteSource(source, limits, signal), limits, warn);
    const file: Package = { zip, limits, warn, checkOpen: () => signal?.throwIfAborted() };
    const manifest = await readManifest(file);
    const styles = new Styles({ locale, date1904: manifest.date1904 });
    if (manifest.styles) await styles.read(file, manifest.styles);
    return new WorkbookReader(file, manifest, styles, options);
  }

  /** Throws if the read was aborted or the workbook closed. */
  checkOpen(): void {
    this.#options.signal?.throwIfAborted();
    if (!this.#open) throw new FidelityError('invalid-argument', 'the workbook is closed');
  }

  hasPart(part: string): boolean {
    return this.#open?.file.zip.has(part) ?? false;
  }

  sheetInPart(part: string): string | undefined {
    return this.#open?.manifest.sheets.find((sheet) => sheet.part === part)?.name;
  }

  warn(warning: Warning): void {
    this.#options.onWarning?.(warning);
  }

  close(): void {
    this.#open = undefined;
  }

  /** The rows of a sheet in order, some hundreds of cells at a time. Rows before a fault come before its error. */
  async *batches(wanted?: string | number, hooks: SheetHooks = {}): AsyncGenerator<Row[]> {
    this.checkOpen();
    const open = this.#open;
    if (!open) return;
    const { file, manifest, styles } = open;
    const sheet = findSheet(manifest.sheets, wanted);
    if (sheet.part === undefined) {
      throw new FidelityError('corrupt', `sheet ${quote(sheet.name)}: no relationship leads to its part`, {
        sheet: sheet.name,
      });
    }
    open.strings ??= manifest.sharedStrings
      ? readSharedStrings(file, manifest.sharedStrings)
      : Promise.resolve(new StringTable());
    const { limits } = file;
    const warn = hooks.onWarning ?? file.warn;
    const skipBadCells = this.#options.skipBadCells ?? false;
    const builder = new RowBuilder({
      sheet: sheet.name,
      styles,
      strings: await open.strings,
      limits,
      skipBadCells,
      keepsUncached: hooks.keepsUncached,
      warn,
    });
    const handler = new SheetHandler(builder, limits, hooks, new Skimmer(builder, limits.valueLength));
    try {
      for await (const share of scanPart(file, sheet.part, 'inflatedBytes', handler)) {
        hooks.onProgress?.(share);
        yield builder.takeRows();
      }
    } catch (error) {
      yield builder.takeRows();
      throw locate(error, sheet, handler.inCell ? builder.ref : undefined);
    }
    builder.finishRow();
    yield builder.takeRows();
  }
}
