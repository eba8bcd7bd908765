// Names a file that is no zip by how it starts. A page loads this only for such a file.
import { FidelityError } from '../errors.js';
import type { ByteSource } from './bytes.js';
import { asChars, notAWorkbook, otherSpreadsheet, SNIFF_LENGTH } from './identify.js';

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
