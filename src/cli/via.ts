// `--via sheetjs`: reads an .xls, .xlsb or .ods with the user's own SheetJS. The build keeps it in a file of its own.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { adapt } from '../adapters/sheetjs/index.js';
import { readOds } from '../adapters/sheetjs/ods/content.js';
import { pairSheets } from '../adapters/sheetjs/ods/pairing.js';
import { restoreOds } from '../adapters/sheetjs/ods/restore.js';
import type { SheetJsWorkbook } from '../adapters/sheetjs/workbook.js';
import { memorySource } from '../container/bytes.js';
import { resolveLimits } from '../container/limits.js';
import { Zip } from '../container/zip.js';
import { FidelityError, type Warning } from '../errors.js';
import type { OpenOptions } from '../xlsx/options.js';
import { say } from './terminal.js';

const ODS_MANIFEST = 'META-INF/manifest.xml';

interface SheetJs {
  read(bytes: Buffer, options: object): SheetJsWorkbook;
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

const locked = (): FidelityError =>
  new FidelityError('encrypted', 'SheetJS cannot open a file of this kind that has a password; save it as .xlsx');

/** SheetJS reads a damaged .xlsb or .ods as if it were sound, and takes an encrypted .ods for a damaged one. */
async function checkedZip(bytes: Uint8Array, { limits }: OpenOptions): Promise<Zip> {
  const zip = await Zip.open(memorySource(bytes), resolveLimits(limits), () => {});
  const manifest: Uint8Array[] = [];
  if (zip.has(ODS_MANIFEST)) for await (const chunk of zip.read(ODS_MANIFEST, 'metadataBytes')) manifest.push(chunk);
  if (Buffer.concat(manifest).includes(':encryption-data')) throw locked();
  await zip.checkParts();
  return zip;
}

function load(sheetJs: SheetJs, bytes: Buffer): SheetJsWorkbook {
  // SheetJS prints remarks on a file's records, some of them into our output.
  const { log, error } = console;
  Object.assign(console, { log() {}, error() {} });
  try {
    return sheetJs.read(bytes, { cellNF: true, cellStyles: true });
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw /password|encrypt/i.test(reason)
      ? locked()
      : new FidelityError('corrupt', `SheetJS cannot read it: ${reason}`);
  } finally {
    Object.assign(console, { log, error });
  }
}

/** The command finds other faults again in the copy that it reads, but not a cell that is missing from it. */
function tellOfSkipped({ code, message }: Warning): void {
  if (code === 'skipped-cell') say(`warning: ${message}`);
}

export async function viaSheetJs(bytes: Uint8Array, given: OpenOptions): Promise<AsyncIterable<Uint8Array>> {
  const options = { ...given, onWarning: given.onWarning ?? tellOfSkipped };
  const [sheetJs, buffer] = [findSheetJs(), Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)];
  const isZip = buffer.toString('latin1', 0, 2) === 'PK';
  const ods = isZip ? await readOds(await checkedZip(bytes, options), options) : undefined;
  const host = load(sheetJs, buffer);
  if (ods) restoreOds(host, ods, pairSheets(host, ods));
  // It passes over a sheet that it fails on, without a word.
  const unread = host.SheetNames.find((name) => !host.Sheets[name]);
  if (unread !== undefined || host.SheetNames.length === 0)
    throw new FidelityError('corrupt', `SheetJS cannot read ${unread ? `the sheet "${unread}"` : 'any sheet in it'}`);
  return (await adapt(host, options)).workbook;
}
