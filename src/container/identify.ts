// Names a file that is not an .xlsx workbook for what it is.
import { FidelityError, type FileKind, USE_SHEETJS } from '../errors.js';
import { type ByteSource, viewOf } from './bytes.js';

export const SNIFF_LENGTH = 8192;
const COMPOUND_FILE = '\xd0\xcf\x11\xe0';

export const asChars = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** A spreadsheet that SheetJS can load, and our adapter can then correct. */
export function otherSpreadsheet(what: string, fileKind: FileKind): FidelityError {
  return notAWorkbook(what, `save it as .xlsx, or ${USE_SHEETJS}`, fileKind);
}

export function notAWorkbook(
  what: string,
  cure = 'check that it is the right file',
  fileKind?: FileKind,
): FidelityError {
  return new FidelityError('unsupported-format', `this is ${what}, not an .xlsx workbook; ${cure}`, { fileKind });
}

/** The start of the directory of an OLE compound file, in which its streams are named. Undefined for other files. */
async function compoundNames(source: ByteSource): Promise<string | undefined> {
  const header = await source.read(0, 52);
  if (header.length < 52 || !asChars(header).startsWith(COMPOUND_FILE)) return undefined;
  const view = viewOf(header);
  const directory = (view.getUint32(48, true) + 1) * 2 ** Math.min(view.getUint16(30, true), 12);
  return asChars(await source.read(Math.min(directory, source.size), SNIFF_LENGTH)).replaceAll('\0', '');
}

/** An .xls may embed an encrypted document, and is still an .xls. */
export async function isEncrypted(source: ByteSource): Promise<boolean> {
  const names = (await compoundNames(source)) ?? '';
  return /EncryptedPackage|EncryptionInfo|DataSpaces/.test(names) && !names.includes('Workbook');
}

/** Throws for a compound file, such as an .xls. It comes before the search for a zip, since one may embed a zip. */
export async function refuseCompoundFile(source: ByteSource): Promise<void> {
  const names = await compoundNames(source);
  if (names === undefined) return;
  if (names === '') throw new FidelityError('corrupt', 'the file is cut off; download or save it again');
  if (/WordDocument|PowerPoint/.test(names) && !names.includes('Workbook')) throw notAWorkbook('an Office document');
  throw otherSpreadsheet('an Excel 97-2003 .xls file', 'xls');
}
