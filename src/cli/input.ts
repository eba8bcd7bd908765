// The workbook that a command reads, and the warnings that it gives.

import { stat } from 'node:fs/promises';
import { memorySource } from '../container/bytes.js';
import { isEncrypted } from '../container/identify.js';
import { type Limits, resolveLimits } from '../container/limits.js';
import { type FileSource, toByteSource } from '../container/source.js';
import { FidelityError, type FileKind, type Warning } from '../errors.js';
import { openBook, type WorkbookSource } from '../open.js';
import type { Book } from '../sheet/book.js';
import type { CopiedBook } from '../sheet/copied-book.js';
import type { OpenOptions } from '../sheet/options.js';
import { findSheet, type Sheet } from '../sheet/sheets.js';
import { counted } from '../words.js';
import { withFlags } from './flag-names.js';
import { say } from './terminal.js';

export interface ReadFlags {
  locale?: string;
  skipBadCells?: boolean;
  limit?: [string, string][];
  passwordFile?: string[];
  via?: 'sheetjs';
  codePage?: number;
}

/** A path stays a path. Stdin and other pipes can be read only once, so they are read into memory. */
export async function inputOf(file: string, flags: ReadFlags): Promise<string | Uint8Array> {
  if (file === '-' && process.stdin.isTTY)
    throw new FidelityError('invalid-argument', 'stdin is a terminal; pipe a workbook in, or name a file');
  const isPipe = file === '-' || (await stat(file).catch(() => undefined))?.isFile() === false;
  return isPipe ? allBytes(file === '-' ? process.stdin : file, flags) : file;
}

export async function allBytes(source: FileSource, flags: ReadFlags): Promise<Uint8Array> {
  const bytes = await toByteSource(source, limitsOf(flags));
  return bytes.read(0, bytes.size);
}

const printWarning = (warning: Warning): void => say(`warning: ${withFlags(warning)}`);

/** Under `--via`, an .xlsx stays with our own reader, which keeps more of it than SheetJS does. */
export async function viaIfAsked(
  input: string | Uint8Array,
  flags: ReadFlags,
  onWarning = printWarning,
): Promise<string | Uint8Array | CopiedBook> {
  if (!flags.via) return input;
  const options = openOptions(flags);
  const kindOf = (error: FidelityError): FileKind | undefined => error.fileKind;
  const kind = await openBook(input, options).then(() => undefined, kindOf);
  if (!kind) return input;
  const { viaSheetJs } = await import('./via.js');
  const copy = await viaSheetJs(await allBytes(input, flags), kind, {
    ...options,
    onWarning,
    codePage: flags.codePage,
  }).catch((error) => {
    // That file of the build has its own copy of the class.
    throw error.name === 'FidelityError' ? new FidelityError(error.code, error.message) : error;
  });
  return new (await import('../sheet/copied-book.js')).CopiedBook(copy, options);
}

/** A file, decrypted and read through SheetJS if it needs that. */
export async function sourceOf(file: string, flags: ReadFlags, onWarning = printWarning): Promise<WorkbookSource> {
  const input = await inputOf(file, flags);
  const limits = limitsOf(flags);
  const bytes = typeof input === 'string' ? await toByteSource(input, limits) : memorySource(input);
  if (!(await isEncrypted(bytes))) return viaIfAsked(input, flags, onWarning);
  const { decryptFile } = await import('./password.js');
  return viaIfAsked(await decryptFile(file, bytes, flags.passwordFile ?? [], limits), flags, onWarning);
}

export async function openInput(file: string, flags: ReadFlags, onWarning: (warning: Warning) => void): Promise<Book> {
  return openBook(await sourceOf(file, flags, onWarning), openOptions(flags, onWarning));
}

function limitsOf({ limit = [] }: ReadFlags): Required<Limits> {
  return resolveLimits(
    Object.fromEntries(limit.map(([name, text]) => [name, text === '' ? Number.NaN : Number(text)])),
  );
}

export function openOptions(flags: ReadFlags, onWarning?: (warning: Warning) => void): OpenOptions {
  return { locale: flags.locale, skipBadCells: flags.skipBadCells, limits: limitsOf(flags), onWarning };
}

/** A name comes first, so a sheet named 2024 is found by that name. */
export function chooseSheet(sheets: readonly Sheet[], wanted: string | undefined): string {
  const atPosition =
    /^\d+$/.test(wanted ?? '') && !sheets.some(({ name }) => name === wanted) && sheets[Number(wanted) - 1];
  if (wanted === '0' && atPosition === undefined)
    throw new FidelityError('sheet-not-found', 'there is no sheet 0; here the first sheet is 1');
  return (atPosition || findSheet(sheets, wanted)).name;
}

/** With none, the options of an export choose the sheet. */
export const chooseSheetIfAny = (sheets: readonly Sheet[], wanted: string | undefined): string | undefined =>
  wanted === undefined ? undefined : chooseSheet(sheets, wanted);

/** Names the sheets beside `sheet`, or gives the empty string. */
export function otherSheets(sheets: readonly Sheet[], sheet: string): string {
  const others = sheets.filter(({ name }) => name !== sheet);
  const names = others
    .slice(0, 10)
    .map(({ name, visibility }) => `"${name}"${visibility === 'visible' ? '' : ' (hidden)'}`);
  return names.join(', ') + (others.length > names.length ? ` and ${others.length - names.length} more` : '');
}

const SHOWN_PER_CODE = 5;

/** Prints the first warnings of each code, and at the end how many more there were. */
export class WarningPrinter {
  total = 0;
  readonly #counts = new Map<string, number>();

  readonly add = (warning: Warning): void => {
    const { code } = warning;
    const count = (this.#counts.get(code) ?? 0) + 1;
    this.#counts.set(code, count);
    this.total++;
    if (count <= SHOWN_PER_CODE) printWarning(warning);
  };

  finish(): void {
    for (const [code, count] of this.#counts) {
      if (count > SHOWN_PER_CODE) say(`warning: ${counted(count - SHOWN_PER_CODE, `more ${code} warning`)}`);
    }
  }
}
