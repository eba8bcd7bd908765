// Names a file that is not an .xlsx workbook for what it is.
import { FidelityError, type FileKind, USE_SHEETJS } from '../errors.js';
import { type ByteSource, viewOf } from './bytes.js';

const SNIFF_LENGTH = 8192;
const COMPOUND_FILE = '\xd0\xcf\x11\xe0';

/** The type of the record that begins an .xls, in each version from Excel 2 on. */
const XLS_STARTS = ['\t\x00', '\t\x02', '\t\x04', '\t\x08'];
/** Formats that are text, but whose lines are not rows. */
const OTHER_TEXTS: readonly [start: RegExp, what: string][] = [
  [/^%PDF/, 'a PDF'],
  [/^\{\\rtf/, 'an RTF document'],
  [/^ID;P.*\r?\n[A-Z]+;/, 'a SYLK file'],
  [/^TABLE\r?\n0,1/, 'a DIF file'],
  [/^([\w-]+:.*\r?\n)*MIME-Version:/i, 'a web archive (MHTML)'],
  [/^\s*(\[\s*)?\{\s*"/, 'a JSON file'],
];

const asChars = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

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

/** The error for a file in which no zip directory was found. */
export async function describeNonZip(source: ByteSource, cause: unknown): Promise<FidelityError> {
  const start = asChars(await source.read(0, SNIFF_LENGTH));
  if (start === '') return new FidelityError('corrupt', 'the file is empty; download or save it again');
  if (/^PK[^ -~]{2}/.test(start)) {
    const message = 'the zip is cut off or damaged: its directory cannot be read; download or save it again';
    return new FidelityError('corrupt', message, { cause });
  }
  if (XLS_STARTS.includes(start.slice(0, 2)) && start[3] === '\0')
    return otherSpreadsheet('an .xls file with no container, as old programs write', 'xls');
  const text = /^(\xff\xfe|\xfe\xff)/.test(start)
    ? start.slice(2).replaceAll('\0', '')
    : start.replace(/^\xef\xbb\xbf/, '');
  const other = OTHER_TEXTS.find(([pattern]) => pattern.test(text));
  if (other) return notAWorkbook(other[1]);
  if (/<(\w+:)?Workbook\s/.test(text) && text.includes('urn:schemas-microsoft-com:office:spreadsheet'))
    return otherSpreadsheet('an Excel 2003 XML file', 'xml');
  const saveAgain = 'open it in Excel and save it as .xlsx';
  // A cell of a CSV file may hold HTML too, but a line of other cells then comes first.
  const page = /<(!doctype html|html|head|body|meta|style|table|div)\b/i.exec(text);
  const beforeTags = text.slice(0, text.indexOf('<')).trim();
  if (page && !/[\t,;|].*\n/.test(beforeTags)) return notAWorkbook('an HTML page', saveAgain, 'html');
  if (text.includes('\0')) return notAWorkbook('an unknown kind of file');
  if (/^\s*<[?!a-z]/i.test(text)) return notAWorkbook('an XML file', saveAgain);
  return notAWorkbook('a CSV or other text file', saveAgain, 'text');
}
