// From the bytes of a web page or of delimited text to characters.
import { isUtf8 } from 'node:buffer';
import { FidelityError, type Warning } from '../../errors.js';
import { markedEncoding } from '../text-file.js';

/** The code pages that `TextDecoder` does not know as `windows-` and their number. */
const LABELS: Readonly<Record<number, string>> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  1200: 'utf-16le',
  1201: 'utf-16be',
  10000: 'macintosh',
  20866: 'koi8-r',
  28591: 'iso-8859-1',
  28592: 'iso-8859-2',
  28595: 'iso-8859-5',
  28605: 'iso-8859-15',
  65001: 'utf-8',
};

export const WESTERN_EUROPE = 1252;

export const guessedCodePage = (codePage: number, reason: string): Warning => ({
  code: 'irregular',
  message: `the file does not say how its text is encoded, so code page ${codePage} is taken, ${reason}; if that garbles it, name another with the \`codePage\` option`,
});

export const lostText = (encoding: string): Warning => ({
  code: 'irregular',
  message: `some of the file's text is not valid in ${encoding}, and is lost; name its code page with the \`codePage\` option`,
});

function knownEncoding(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function encodingOf(codePage: number): string {
  const encoding = knownEncoding(LABELS[codePage] ?? `windows-${codePage}`);
  if (encoding) return encoding;
  throw new FidelityError('invalid-argument', `the code page ${codePage} is not known; give one such as 1251 or 932`);
}

/** `declared` is what a page says of itself. Many say it wrongly, and other text is hardly ever valid UTF-8 by chance. */
export function decodeText(
  bytes: Buffer,
  codePage: number | undefined,
  declared: string | undefined,
  warn: (warning: Warning) => void,
): string {
  let encoding = markedEncoding(bytes);
  if (codePage !== undefined) encoding ??= encodingOf(codePage);
  if (isUtf8(bytes)) encoding ??= 'utf-8';
  // A declaration that could be read byte by byte is not in UTF-16.
  if (declared !== undefined) encoding ??= knownEncoding(declared)?.replace(/^utf-16.*/, 'utf-8');
  if (encoding === undefined) warn(guessedCodePage(WESTERN_EUROPE, 'that of Western Europe'));
  const decoder = new TextDecoder(encoding ?? encodingOf(WESTERN_EUROPE));
  // Unless it streams, Node 20 reads windows-1252 as Latin-1, which has no euro sign.
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  if (text.includes('\ufffd')) warn(lostText(decoder.encoding));
  return text;
}
