// A comparison as one self-contained page: first the edited names and formulas, and then for each sheet the changed rows
// of both versions side by side, and a list.

import { columnName, qualifiedRef } from '../cell/address.js';
import type { Cell } from '../cell/types.js';
import type { SheetPair } from '../diff/align/sheets.js';
import { type Change, fromTheTop } from '../diff/compare/changes.js';
import { type Digest, type Entry, isMinor, TITLES, TOPICS, type Topic, topicOf } from '../diff/describe/digest.js';
import { headerOf } from '../diff/describe/labels.js';
import { headline, namesOf, placeName, placeOf, wordingOf } from '../diff/describe/wording.js';
import type { Comparison } from '../diff/diff.js';
import type { Both } from '../diff/version.js';
import type { FoundTable } from '../table/table.js';
import { count, squeezed } from '../words.js';
import { html, type Markup, page } from './page.js';

/**
 * The changed columns and each row's first cells are shown. Others fill up from the left, to so many in all.
 * With more than that, the two versions stand one above the other.
 */
const SHOWN_COLUMNS = 8;
const LABEL_COLUMNS = 2;

const STYLE = `
body{max-width:1600px}details{margin-top:12px}.verdict{font-size:18px;font-weight:600;margin:16px 0 8px}.badge{display:inline-block;margin-bottom:4px}
.sides{display:grid;grid-template-columns:1fr 1fr;gap:16px;margin-bottom:16px}.wide{grid-template-columns:1fr}.sides>div{min-width:0}.sides h3{margin:0 0 4px}.scroll{overflow-x:auto}
.sides td,.sides th{white-space:pre;height:20px;line-height:20px;max-width:140px;overflow:hidden;text-overflow:ellipsis;border:1px solid #e1e5ea;padding:3px 6px}
.sides th{font-weight:400;color:#5b6675}.sides .names th{font-weight:600;color:inherit}.list td{white-space:pre-wrap}.list td:nth-child(2){overflow-wrap:normal}.list td:nth-child(n+2){min-width:120px}
.added{background:#dcf5e1}.removed{background:#fde3e1}.changed{background:#fff0c9}.formula{background:#ecdcfb}.result{background:#fff9e6}.moved,.minor{background:#e4eefb}
td.changed,td.formula,td.removed,td.added{font-weight:600}td.removed{text-decoration:line-through}
.missing{background:repeating-linear-gradient(135deg,#fff,#fff 4px,#e9ecf0 4px,#e9ecf0 8px)}`;

const isEdit = (topic: Topic): boolean => topic === 'formula' || topic === 'name-changed';

function colourOf(topic: Topic): string {
  if (isEdit(topic)) return 'formula';
  if (topic === 'recalculated') return 'result';
  return isMinor(topic) ? 'minor' : (/added|removed|moved/.exec(topic)?.[0] ?? 'changed');
}

/** A row or a column of the two grids, with its number on each side. */
type Line = Both<number>;

interface Excerpt {
  readonly rows: readonly Change[];
  readonly columns: readonly Line[];
  /** The colours of the changed cells, rows and columns, by `placeKey`. */
  readonly colours: ReadonlyMap<string, string>;
}

const WHOLE: Line = [0, 0];
const placeKey = (row: Line, column: Line): string => `${row} ${column}`;
const isWhole = ([from, to]: Line): boolean => from === 0 && to === 0;

/** Every change among the rows, and not only those that brought a row onto the page. */
function coloursOf(pair: SheetPair, rows: readonly Change[]): Map<string, string> {
  const cells = rows.flatMap(({ inRow }) => inRow);
  const colours = new Map(cells.map((cell) => [placeKey(cell.rows, cell.columns), colourOf(topicOf(cell))]));
  const shown = new Set(rows.map((change) => `${change.rows}`));
  for (const edit of ['added', 'removed', 'moved'] as const) {
    for (const row of pair.rows[edit]) if (shown.has(`${row}`)) colours.set(placeKey(row, WHOLE), edit);
    for (const column of pair.columns[edit]) colours.set(placeKey(WHOLE, column), edit);
  }
  return colours;
}

function excerptOf(pair: SheetPair, changes: readonly Change[]): Excerpt {
  const alignment = pair.columns;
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
  const changed = distinct(changes.map(({ columns }) => columns));
  const withLabels = distinct([...changed, ...filled(LABEL_COLUMNS)]);
  // Labels must not push the changes out of sight.
  const needed = withLabels.length > SHOWN_COLUMNS ? distinct([...changed, ...filled(1)]) : withLabels;
  const neededKeys = new Set(needed.map(String));
  const others = distinct(filled(SHOWN_COLUMNS)).filter((line) => !neededKeys.has(`${line}`));
  return {
    rows,
    columns: distinct([...needed, ...others.slice(0, Math.max(0, SHOWN_COLUMNS - needed.length))]),
    colours: coloursOf(pair, rows),
  };
}

function gridCell(cell: Cell | undefined, colour = ''): Markup {
  const title = cell?.formula === undefined ? (cell?.formulaBar ?? '') : `=${cell.formula}`;
  const text = squeezed(cell?.display ?? '');
  return html`<td class="${colour}${cell && 'stored' in cell ? ' number' : ''}" title="${title}">${text}</td>`;
}

/** For each row that starts a new header, the names of the columns. A row or a column has those of its latest version. */
function headersOf({ rows, columns }: Excerpt, tables: Both<readonly FoundTable[]>): (string[] | undefined)[] {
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
function pane({ rows, columns, colours }: Excerpt, headers: readonly (string[] | undefined)[], side: 0 | 1): Markup {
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

const badge = (topic: Topic, text: string = topic.replace('-', ' ')): Markup =>
  html`<span class="badge ${colourOf(topic)}">${text}</span>`;

const sheetLine = ({ topic, first: { sheet, beforeSheet } }: Entry): Markup =>
  html`<div>${badge(topic)} ${beforeSheet === undefined ? '' : `${beforeSheet} is now `}${sheet}</div>`;

/** An edit is listed apart from its sheet, so it names that. */
function listRow(entry: Entry): Markup {
  const { topic, first, ranges } = entry;
  const { label = '', header = '' } = namesOf(entry);
  const { before = '', after = '', remark = '' } = wordingOf(entry);
  const ref = placeOf(entry) ?? '';
  const place = first.values ? placeName(ref) : isEdit(topic) && first.sheet ? qualifiedRef(first.sheet, ref) : ref;
  const was =
    first.beforeRef && !first.values && !ranges ? html` <span class="quiet">was ${first.beforeRef}</span>` : '';
  return html`<tr><td>${badge(topic)}</td><td>${place}${was}</td><td>${label}</td><td>${header}</td><td>${before}</td><td>${after}</td><td class="quiet">${remark}</td></tr>`;
}

function list(entries: readonly Entry[]): Markup {
  if (entries.length === 0) return html``;
  return html`<table class="list"><tr><th>What<th>Where<th>Row<th>Column<th>Before<th>After<th></tr>${entries.map(listRow)}</table>`;
}

async function sheetSection({ versions }: Comparison, pair: SheetPair, entries: readonly Entry[]): Promise<Markup> {
  const major = entries.filter(({ topic }) => !isMinor(topic));
  const minor = entries.filter(({ topic }) => isMinor(topic));
  const excerpt = excerptOf(pair, major.flatMap(({ samples }) => samples).sort(fromTheTop(pair)));
  const [old, now] = [await versions[0].survey(pair.before), await versions[1].survey(pair.after)];
  const headers = headersOf(excerpt, [old.tables, now.tables]);
  const note = major.some(({ ranges }) => ranges)
    ? html`<p class="quiet">Of a range, only the first cells are shown.</p>`
    : '';
  return html`<h2>${pair.after}</h2>${excerpt.rows.length > 0 ? html`${note}<div class="sides${excerpt.columns.length > SHOWN_COLUMNS ? ' wide' : ''}">${pane(excerpt, headers, 0)}${pane(excerpt, headers, 1)}</div>` : ''}
${list(major.filter(({ topic }) => !isEdit(topic)))}${minor.length > 0 ? html`<details><summary>Differences that are no real change</summary>${list(minor)}</details>` : ''}`;
}

export async function diffPage(
  files: Both<string>,
  comparison: Comparison,
  { counts }: Digest,
  entries: readonly Entry[],
): Promise<string> {
  const { realChanges, warnings } = comparison.report;
  const totals = TOPICS.flatMap((topic) => {
    const all = counts[topic];
    if (!all) return [];
    const listed = entries.reduce((sum, entry) => sum + (entry.topic === topic ? entry.count : 0), 0);
    return badge(
      topic,
      `${TITLES[topic]}: ${count(all)}${listed < all ? `, with the first ${count(listed)} listed` : ''}`,
    );
  });
  const edits = entries.filter(({ topic }) => isEdit(topic));
  const sheets: Markup[] = [];
  for (const name of comparison.versions[0].sheets) {
    const own = entries.filter(({ pair }) => pair?.before === name);
    if (own[0]?.pair) sheets.push(await sheetSection(comparison, own[0].pair, own));
  }
  const body = html`<h1>What changed</h1><p class="quiet">Before: ${files[0]}<br>After: ${files[1]}</p>
<p class="verdict">${headline(realChanges, counts)}</p><p>${totals}</p>
${entries.filter(({ topic }) => topic.startsWith('sheet-')).map(sheetLine)}
${edits.length > 0 ? html`<h2>Edited formulas and names</h2>${list(edits)}` : ''}
${warnings.map(({ message }) => html`<p class="quiet">${message}</p>`)}${sheets}`;
  return page({ title: 'What changed', body, style: STYLE });
}
