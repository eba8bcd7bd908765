// `convert --to html`. It draws a sheet as it looks, so the flags that choose and change values do not apply.
import { basename } from 'node:path';
import { html } from '../../report/page.js';
import type { Sheet } from '../../sheet/sheets.js';
import { tableHtml } from '../../web/html.js';
import { withFlags } from '../flag-names.js';
import { chooseSheet, openInput } from '../input.js';
import { type Chunks, Conversion } from './conversion.js';
import { type ConvertFlags, refusal } from './flags.js';

const FOR_DATA =
  'sheets schema rejects leftOut failOn sourceColumns values column table headerRow merged totals hidden textLocale null errors jdk';
const CHUNK_LENGTH = 1 << 16;

async function* pageOf(title: string, parts: AsyncIterable<Iterable<string>> | Iterable<string>[]): Chunks {
  let chunk = html`<!doctype html>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title>
`.source;
  for await (const part of parts) {
    for (const piece of part) {
      chunk += piece;
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = '';
    }
    chunk += '\n';
  }
  yield chunk;
}

/** Links to the sheets, and then each under its name. Only one is in memory at a time. */
async function* everySheet(
  sheets: readonly Sheet[],
  tableOf: (sheet: string) => Promise<Iterable<string>>,
): AsyncGenerator<Iterable<string>> {
  const titles = sheets.map(({ name, visibility }) => (visibility === 'visible' ? name : `${name} (hidden)`));
  const links = titles.map((title, index) => html`<a href="#sheet-${index + 1}">${title}</a>`);
  yield [html`<nav style="display:flex;flex-wrap:wrap;gap:4px 16px;font:14px sans-serif">${links}</nav>`.source];
  for (const [index, { name }] of sheets.entries()) {
    yield [html`<h2 id="sheet-${index + 1}" style="font:bold 18px sans-serif">${titles[index] ?? name}</h2>`.source];
    yield await tableOf(name);
  }
}

export async function convertToHtml(files: readonly string[], flags: ConvertFlags): Promise<void> {
  const [file = '-', ...others] = files;
  if (others.length > 0) throw refusal('HTML is written for one workbook at a time');
  const unfit = FOR_DATA.split(' ').find((name) => Reflect.get(flags, name) !== undefined);
  if (unfit)
    throw refusal(withFlags({ message: `HTML shows the sheet as it looks; leave out the \`${unfit}\` option` }));
  const conversion = new Conversion(files, flags);
  const reader = await openInput(file, flags, conversion.warnings.add);
  const tableOf = (sheet: string): Promise<Iterable<string>> => tableHtml(reader, { sheet, range: flags.range });
  const prepare = async (sheet: string): Promise<Chunks> => pageOf(sheet, [await tableOf(sheet)]);
  if (conversion.isFolder) await conversion.writeEach(file, reader, prepare);
  else if (flags.allSheets)
    await conversion.write(pageOf(file === '-' ? 'Workbook' : basename(file), everySheet(reader.sheets, tableOf)));
  else {
    const sheet = chooseSheet(reader.sheets, flags.sheet);
    conversion.tookOnly(sheet, reader.sheets);
    await conversion.write(await prepare(sheet));
  }
  await conversion.finish();
}
