// One of the host's sheets as SpreadsheetML.
import { type Address, columnName, LAST_ROW } from '../../cell/address.js';
import { formatOf, ownFormatOf } from '../../cell/cell.js';
import { type Dress, DressedFormat } from '../../cell/formats.js';
import type { Cell } from '../../cell/types.js';
import { ByteList } from '../../container/bytes.js';
import { ShownFormat } from '../../format/shown.js';
import { isInRuns, type Run } from '../../sheet/runs.js';
import type { HostLayout } from '../host.js';
import { isIsoCell } from '../likeness.js';
import { element, escaped } from './markup.js';

/** A cell with a value, a formula or both. */
export interface Content extends Address {
  readonly cell: Cell | undefined;
  readonly formula: string | undefined;
  readonly arrayRef?: string | undefined;
}

/** Only a cell from the source has any. */
function dressOf(cell: Cell | undefined): Dress {
  const format = cell && formatOf(cell);
  return format instanceof DressedFormat ? format.dress : {};
}

/** Numbers the styles as cells come to need them. */
export class StyleList {
  readonly #formatIds = new Map<string, number>([['General', 0]]);
  readonly #indexes = new Map<string, number>([[element('xf', { numFmtId: 0 }), 0]]);

  indexOf(cell: Cell): number {
    const format = ownFormatOf(cell);
    // Lower ids are built in.
    const numFmtId = this.#formatIds.get(cell.format) ?? 163 + this.#formatIds.size;
    this.#formatIds.set(cell.format, numFmtId);
    const shownText = format instanceof ShownFormat ? format.shown : undefined;
    const style = element('xf', { numFmtId, shownText, quotePrefix: dressOf(cell).isQuoted || undefined });
    const index = this.#indexes.get(style) ?? this.#indexes.size;
    this.#indexes.set(style, index);
    return index;
  }

  xml(): string {
    const formats = [...this.#formatIds].map(([formatCode, numFmtId]) => element('numFmt', { numFmtId, formatCode }));
    return element('styleSheet', {}, [
      element('numFmts', {}, formats),
      element('cellXfs', {}, [...this.#indexes.keys()]),
    ]);
  }
}

function typeAndText(cell: Cell, date1904: boolean): [type: string, text: string] {
  if (cell.type === 'string') return ['str', cell.value];
  if (cell.type === 'error') return ['e', cell.value];
  if (cell.type === 'boolean') return ['b', cell.value ? '1' : '0'];
  if (isIsoCell(cell)) return ['d', cell.raw];
  // Cells differ in their date system if the host misread the file's, or `apply` changed it.
  const isForeignDay = cell.type === 'date' && ownFormatOf(cell)?.date1904 !== date1904 && /^\d{4}-/.test(cell.value);
  return isForeignDay ? ['d', cell.value] : ['n', cell.raw];
}

function cellXml({ row, column, cell, formula, arrayRef }: Content, styles: StyleList, date1904: boolean): string {
  const ref = columnName(column) + row;
  const f = formula === undefined ? '' : element('f', arrayRef ? { t: 'array', ref: arrayRef } : {}, escaped(formula));
  if (!cell) return `<c r="${ref}">${f}</c>`;
  const [type, text] = typeAndText(cell, date1904);
  return `<c r="${ref}" s="${styles.indexOf(cell)}" t="${type}">${f}<v xml:space="preserve">${escaped(text)}</v></c>`;
}

export function sheetXml(
  contents: Iterable<Content>,
  { merges, hiddenRows, columns, filter }: HostLayout,
  styles: StyleList,
  date1904: boolean,
): Uint8Array {
  // Where the sheet hides its unused rows, the others are listed.
  const [restFrom = 0, restTo] = hiddenRows.at(-1) ?? [];
  const zeroHeight = restTo === LAST_ROW && restFrom < LAST_ROW / 2;
  const listed: readonly Run[] = zeroHeight ? [[1, restFrom - 1]] : hiddenRows;
  const rows = new Map<number, Content[]>();
  for (const [first, last] of listed) for (let row = first; row <= last; row++) rows.set(row, []);
  let showZeros = true;
  for (const content of contents) {
    showZeros &&= !dressOf(content.cell).hidesZeros;
    if (!rows.has(content.row)) rows.set(content.row, []);
    rows.get(content.row)?.push(content);
  }
  const xml = new ByteList();
  const view = element('sheetViews', {}, element('sheetView', { showZeros }));
  const cols = columns.map(({ column, width, hidden }) => element('col', { min: column, max: column, width, hidden }));
  xml.appendText(
    `<worksheet>${view}${element('sheetFormatPr', { zeroHeight })}${element('cols', {}, cols)}<sheetData>`,
  );
  for (const [row, cells] of [...rows].sort(([a], [b]) => a - b)) {
    const inOrder = cells.sort((a, b) => a.column - b.column).map((content) => cellXml(content, styles, date1904));
    xml.appendText(element('row', { r: row, hidden: isInRuns(hiddenRows, row) || undefined }, inOrder));
  }
  const merged = merges.map((ref) => element('mergeCell', { ref }));
  xml.appendText(
    `</sheetData>${element('autoFilter', { ref: filter })}${element('mergeCells', {}, merged)}</worksheet>`,
  );
  return xml.bytes.subarray(0, xml.length);
}
