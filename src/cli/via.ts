// `--via sheetjs`: reads an .xls, .xlsb or .ods with the user's own SheetJS, and the web pages and text that go by such
// names. The build keeps it in a file of its own.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { FORMAT_WARNINGS } from '../adapters/live.js';
import { adapt } from '../adapters/sheetjs/index.js';
import { type OdsContent, readOds } from '../adapters/sheetjs/ods/content.js';
import { pairSheets } from '../adapters/sheetjs/ods/pairing.js';
import { restoreOds } from '../adapters/sheetjs/ods/restore.js';
import type { SheetJsWorkbook } from '../adapters/sheetjs/workbook.js';
import { memorySource } from '../container/bytes.js';
import { resolveLimits } from '../container/limits.js';
import { Zip } from '../container/zip.js';
import { FidelityError, type FileKind, type Warning } from '../errors.js';
import { BOOK } from '../sheet/book.js';
import { type WorkbookCopy, wholeCopy } from '../sheet/copy.js';
import type { OpenOptions } from '../sheet/options.js';
import { readDelimited } from './via/delimited.js';
import { decodeText } from './via/text.js';
import { declaredEncoding, readWebPage } from './via/web-page.js';
import { locked, XlsMender } from './via/xls.js';

const ODS_MANIFEST = 'META-INF/manifest.xml';
/** A duration that has days, or no time. SheetJS fails on the whole file for one. */
const DURATION_IN_DAYS = /(:time-value\s*=\s*["'])\s*-?P\d[^"']*/g;

export interface ViaOptions extends OpenOptions {
  readonly onWarning: (warning: Warning) => void;
  readonly codePage?: number;
}

interface Entry {
  content: Uint8Array | number[];
}

interface SheetJs {
  read(bytes: Buffer, options: object): SheetJsWorkbook;
  /** Its reader and writer of compound files and zips. */
  readonly CFB: {
    read(bytes: Buffer, options: object): object;
    find(container: object, path: string): Entry | null;
    write(container: object, options: object): Buffer;
  };
}

/** The project's copy comes first, and then one that is installed beside this command. */
function findSheetJs(): SheetJs {
  for (const folder of [process.cwd(), import.meta.dirname]) {
    try {
      return createRequire(join(folder, 'package.json'))('xlsx');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  const cure = 'run `npm install xlsx` in this folder, or with --global if this command is installed that way';
  throw new FidelityError('invalid-argument', `--via sheetjs needs the package xlsx, which is not installed; ${cure}`);
}

/** SheetJS reads a damaged .xlsb or .ods as if it were sound, and takes an encrypted .ods for a damaged one. */
async function checkedZip(bytes: Uint8Array, { limits }: OpenOptions): Promise<Zip> {
  const zip = await Zip.open(memorySource(bytes), resolveLimits(limits), () => {});
  const manifest: Uint8Array[] = [];
  if (zip.has(ODS_MANIFEST)) for await (const chunk of zip.read(ODS_MANIFEST, 'metadataBytes')) manifest.push(chunk);
  if (Buffer.concat(manifest).includes(':encryption-data')) throw locked();
  await zip.checkParts();
  return zip;
}

/** Runs SheetJS, which prints remarks on a file's records, some of them into our output. */
function quietly<Result>(step: () => Result): Result {
  const { log, error } = console;
  Object.assign(console, { log() {}, error() {} });
  try {
    return step();
  } catch (cause) {
    throw new FidelityError('corrupt', `SheetJS cannot read it: ${cause instanceof Error ? cause.message : cause}`);
  } finally {
    Object.assign(console, { log, error });
  }
}

const load = (sheetJs: SheetJs, bytes: Buffer): SheetJsWorkbook =>
  quietly(() => sheetJs.read(bytes, { cellNF: true, cellStyles: true }));

function loadXls(sheetJs: SheetJs, bytes: Buffer, { codePage, onWarning }: ViaOptions): SheetJsWorkbook {
  const { CFB } = sheetJs;
  const container = bytes.toString('hex', 0, 2) === 'd0cf' && quietly(() => CFB.read(bytes, { type: 'buffer' }));
  const stream = container ? (CFB.find(container, '/Workbook') ?? CFB.find(container, '/Book'))?.content : bytes;
  // Other programs use that container too.
  if (!stream) return load(sheetJs, bytes);
  const mender = new XlsMender(Buffer.from(stream), codePage);
  const host = load(sheetJs, mender.mended());
  mender.finish(host, onWarning);
  return host;
}

function withoutDays({ CFB }: SheetJs, bytes: Buffer): Buffer {
  const zip = CFB.read(bytes, { type: 'buffer' });
  const entry = CFB.find(zip, '/content.xml') as Entry;
  entry.content = Buffer.from(
    Buffer.from(entry.content).toString('latin1').replace(DURATION_IN_DAYS, '$1PT0S'),
    'latin1',
  );
  return CFB.write(zip, { type: 'buffer', fileType: 'zip' });
}

/** Only the formats are wanted of SheetJS. For formulas it would search all arrays at each cell, and for styles make empty cells. */
function loadOds(sheetJs: SheetJs, bytes: Buffer, ods: OdsContent): SheetJsWorkbook {
  const options = { cellNF: true, cellFormula: false, dense: true };
  const host = quietly(() => sheetJs.read(ods.hasDurationsInDays ? withoutDays(sheetJs, bytes) : bytes, options));
  restoreOds(host, ods, pairSheets(host, ods));
  return host;
}

function loadText(bytes: Buffer, isPage: boolean, { codePage, limits, onWarning }: ViaOptions): SheetJsWorkbook {
  const text = decodeText(bytes, codePage, isPage ? declaredEncoding(bytes) : undefined, onWarning);
  const Sheet1 = (isPage ? readWebPage : readDelimited)(text, resolveLimits(limits), onWarning);
  return { SheetNames: ['Sheet1'], Sheets: { Sheet1 } };
}

async function hostOf(bytes: Buffer, kind: FileKind, options: ViaOptions): Promise<SheetJsWorkbook> {
  if (kind === 'html' || kind === 'text') return loadText(bytes, kind === 'html', options);
  const sheetJs = findSheetJs();
  if (kind === 'xls') return loadXls(sheetJs, bytes, options);
  const ods = kind === 'xml' ? undefined : await readOds(await checkedZip(bytes, options), options);
  return ods ? loadOds(sheetJs, bytes, ods) : load(sheetJs, bytes);
}

/** It gives plain data, because this file of the build has its own copy of each class. */
export async function viaSheetJs(bytes: Uint8Array, kind: FileKind, options: ViaOptions): Promise<WorkbookCopy> {
  const host = await hostOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), kind, options);
  // It passes over a sheet that it fails on, without a word.
  const unread = host.SheetNames.find((name) => !host.Sheets[name]);
  if (unread !== undefined || host.SheetNames.length === 0)
    throw new FidelityError('corrupt', `SheetJS cannot read ${unread ? `the sheet "${unread}"` : 'any sheet in it'}`);
  // The command finds the faults of formats again, in the copy that it reads.
  const onWarning = (warning: Warning): void => {
    if (!FORMAT_WARNINGS.includes(warning.code)) options.onWarning(warning);
  };
  const { copy } = (await adapt(host, { ...options, onWarning })).workbook[BOOK]();
  return wholeCopy(copy);
}
