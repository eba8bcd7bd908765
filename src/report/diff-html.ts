// A comparison as one self-contained page: for each sheet, the changed rows of both versions side by side, and a list.

import { columnName } from '../cell/address.js';
import type { Cell } from '../cell/types.js';
import type { Change } from '../diff/changes.js';
import type { Comparison } from '../diff/diff.js';
import { headerOf } from '../diff/labels.js';
import { ALL_KINDS, type AnyDifferenceKind, type Difference, isReal, TITLES } from '../diff/report.js';
import type { SheetPair } from '../diff/sheets.js';
import type { Both } from '../diff/version.js';
import { placeName, wordingOf } from '../diff/wording.js';
import type { FoundTable } from '../table/table.js';
import { count, counted, squeezed } from '../words.js';
import { html, type Markup, page } from './page.js';

/** The changed columns and each row's first cells are shown. Others fill up from the left, to so many in all. */
const SHOWN_COLUMNS = 8;
const LABEL_COLUMNS = 2;

const STYLE = `
body{max-width:1600px}details{margin-top:12px}.verdict{font-size:18px;font-weight:600;margin:16px 0 8px}.badge{display:inline-block;margin-bottom:4px}
.sides{display:grid;grid-template-columns:1fr 1fr;gap:16px;margin-bottom:16px}.sides>div{min-width:0}.sides h3{margin:0 0 4px}.scroll{overflow-x:auto}
.sides td,.sides th{white-space:pre;height:20px;line-height:20px;max-width:190px;overflow:hidden;text-overflow:ellipsis;border:1px solid #e1e5ea;padding:3px 6px}
.sides th{font-weight:400;color:#5b6675}.sides .names th{font-weight:600;color:inherit}.list td{white-space:pre-wrap}.list td:nth-child(2){white-space:nowrap}.list td:nth-child(n+3){min-width:110px}
.added{background:#dcf5e1}.removed{background:#fde3e1}.changed{background:#fff0c9}.moved,.minor{background:#e4eefb}
td.changed,td.removed,td.added{font-weight:600}td.removed{text-decoration:line-through}
.missing{background:repeating-linear-gradient(135deg,#fff,#fff 4px,#e9ecf0 4px,#e9ecf0 8px)}`;

function colourOf(kind: AnyDifferenceKind): string {
  return isReal(kind) ? (/added|removed|moved/.exec(kind)?.[0] ?? 'changed') : 'minor';
}

/** A row or a column of the two grids, with its number on each side. */
type Line = Both<number>;

interface Grid {
  readonly rows: readonly Change[];
  readonly columns: readonly Line[];
  /** The colours of the changed cells, rows and columns, by `placeKey`. */
  readonly colours: ReadonlyMap<string, string>;
}

const WHOLE: Line = [0, 0];
const placeKey = (row: Line, column: Line): string => `${row} ${column}`;
const isWhole = ([from, to]: Line): boolean => from === 0 && to === 0;

function gridOf({ columns: alignment }: SheetPair, changes: readonly Change[]): Grid {
  const rows = [
    ...new Map(changes.filter(({ rows }) => !isWhole(rows)).map((each) => [`${each.rows}`, each])).values(),
  ];
  const distinct = (lines: readonly Line[]): Line[] =>
    [...new Map(lines.filter((line) => !isWhole(line)).map((line) => [`${line}`, line])).values()].sort(
      (a, b) => (a[1] || alignment.place(a[0])) - (b[1] || alignment.place(b[0])),
    );
  /** The columns of the first cells of each row. */
  const filled = (most: number): Line[] =>
    rows.flatMap(({ cells: [old, now] }) => [
      ...old.slice(0, most).map(({ column }): Line => [column, alignment.after(column)]),
      ...now.slice(0, most).map(({ column }): Line => [alignment.before(column), column]),
    ]);
  const needed = distinct([...changes.map(({ columns }) => columns), ...filled(LABEL_COLUMNS)]);
  const neededKeys = new Set(needed.map(String));
  const others = distinct(filled(SHOWN_COLUMNS)).filter((line) => !neededKeys.has(`${line}`));
  return {
    rows,
    columns: distinct([...needed, ...others.slice(0, Math.max(0, SHOWN_COLUMNS - needed.length))]),
    colours: new Map(changes.map((change) => [placeKey(change.rows, change.columns), colourOf(change.kind)])),
  };
}

function gridCell(cell: Cell | undefined, colour = ''): Markup {
  const title = cell?.formula === undefined ? (cell?.formulaBar ?? '') : `=${cell.formula}`;
  const text = squeezed(cell?.display ?? '');
  return html`<td class="${colour}${cell && 'stored' in cell ? ' number' : ''}" title="${title}">${text}</td>`;
}

/** For each row that starts a new header, the names of the columns. A row or a column has those of its latest version. */
function headersOf({ rows, columns }: Grid, tables: Both<readonly FoundTable[]>): (string[] | undefined)[] {
  const headers = rows.map(({ rows: row }) =>
    columns.map((column) => {
      const side = column[1] > 0 && (row[1] > 0 || column[0] === 0) ? 1 : 0;
      return headerOf(tables[side], row[side], column[side]) ?? '';
    }),
  );
  const shared = headers.map((names) => names.filter((_, at) => !columns[at]?.includes(0)).join(''));
  return headers.map((names, index) => (shared[index] === (shared[index - 1] ?? '') ? undefined : names));
}

/** Both panes have the same rows and columns, so that each cell lies level with its partner. */
function pane({ rows, columns, colours }: Grid, headers: readonly (string[] | undefined)[], side: 0 | 1): Markup {
  const body = rows.map(({ rows: row, cells }, index) => {
    const names = headers[index]?.map((name, at) => html`<th title="${name}">${columns[at]?.[side] ? name : ''}</th>`);
    const byColumn = new Map(cells[side].map((cell) => [cell.column, cell]));
    const data = columns.map((column) => {
      const colour =
        colours.get(placeKey(row, column)) ?? colours.get(placeKey(row, WHOLE)) ?? colours.get(placeKey(WHOLE, column));
      return gridCell(byColumn.get(column[side]), row[side] && column[side] ? colour : 'missing');
    });
    return html`${names ? html`<tr class="names"><th></th>${names}</tr>` : ''}<tr><th>${row[side] || ''}</th>${data}</tr>`;
  });
  const letters = columns.map((column) => html`<th>${column[side] ? columnName(column[side]) : ''}</th>`);
  return html`<div><h3>${side === 0 ? 'Before' : 'After'}</h3><div class="scroll"><table><tr><th></th>${letters}</tr>${body}</table></div></div>`;
}

const badge = (kind: AnyDifferenceKind, text: string = kind.replace('-', ' ')): Markup =>
  html`<span class="badge ${colourOf(kind)}">${text}</span>`;

const sheetLine = ({ kind, sheet, beforeSheet }: Difference<AnyDifferenceKind>): Markup =>
  html`<div>${badge(kind)} ${beforeSheet === undefined ? '' : `${beforeSheet} is now `}${sheet}</div>`;

function listRow(difference: Difference<AnyDifferenceKind>): Markup {
  const { kind, ref = '', beforeRef, label = '', header = '', values } = difference;
  const { before = '', after = '', remark = '' } = wordingOf(difference);
  const was = beforeRef && !values ? html` <span class="quiet">was ${beforeRef}</span>` : '';
  return html`<tr><td>${badge(kind)}</td><td>${placeName(ref)}${was}</td><td>${label}</td><td>${header}</td><td>${before}</td><td>${after}</td><td class="quiet">${remark}</td></tr>`;
}

function list(differences: readonly Difference<AnyDifferenceKind>[]): Markup {
  if (differences.length === 0) return html``;
  return html`<table class="list"><tr><th>What<th>Where<th>Row<th>Column<th>Before<th>After<th></tr>${differences.map(listRow)}</table>`;
}

const matters = (each: Pick<Change, 'kind' | 'formulaChanged'>): boolean =>
  isReal(each.kind) || Boolean(each.formulaChanged);

async function sheetSection(
  { report, versions }: Comparison,
  pair: SheetPair,
  changes: readonly Change[],
): Promise<Markup> {
  const own = report.differences.filter(({ sheet, ref }) => sheet === pair.after && ref !== undefined);
  const grid = gridOf(pair, changes.filter(matters));
  const [old, now] = [await versions[0].survey(pair.before), await versions[1].survey(pair.after)];
  const headers = headersOf(grid, [old.tables, now.tables]);
  const minor = own.filter((difference) => !matters(difference));
  return html`<h2>${pair.after}</h2>${grid.rows.length > 0 ? html`<div class="sides">${pane(grid, headers, 0)}${pane(grid, headers, 1)}</div>` : ''}
${list(own.filter(matters))}${minor.length > 0 ? html`<details><summary>Differences that are no real change</summary>${list(minor)}</details>` : ''}`;
}

export async function diffPage(files: Both<string>, comparison: Comparison): Promise<string> {
  const { realChanges, counts, differences, warnings } = comparison.report;
  const totals = ALL_KINDS.filter((kind) => counts[kind] > 0).map((kind) => {
    const shown = differences.filter((difference) => difference.kind === kind).length;
    const cut = shown < counts[kind] ? `, with the first ${count(shown)} shown` : '';
    return badge(kind, `${TITLES[kind]}: ${count(counts[kind])}${cut}`);
  });
  const sheets: Markup[] = [];
  for (const { pair, changes } of comparison.sheets)
    if (changes.length > 0) sheets.push(await sheetSection(comparison, pair, changes));
  const body = html`<h1>What changed</h1><p class="quiet">Before: ${files[0]}<br>After: ${files[1]}</p>
<p class="verdict">${realChanges === 0 ? 'No real changes' : counted(realChanges, 'real change')}</p><p>${totals}</p>
${warnings.map(({ message }) => html`<p class="quiet">${message}</p>`)}${differences.filter(({ ref }) => ref === undefined).map(sheetLine)}${sheets}`;
  return page({ title: 'What changed', body, style: STYLE });
}
