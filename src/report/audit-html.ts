// The audit as one self-contained page: the verdict and what to fix, with all else folded away.

import { type FindingLevel, KINDS, LEVEL_SIGNS, LEVELS } from '../audit/kinds.js';
import type { AuditReport, ColumnTotal, Finding, FindingGroup, SheetSummary, Trace } from '../audit/report.js';
import { columnName, qualifiedRef } from '../cell/address.js';
import { count } from '../words.js';
import { uncheckedLines } from './coverage.js';
import { html, type Markup, page } from './page.js';
import { traceLines } from './trace-lines.js';
import { type Fix, verdictOf } from './verdict.js';

/** One file's report, or why there is none. */
export type FileAudit =
  { file: string; report: AuditReport } | { file: string; error: { code: string; message: string } };

const badge = (level: FindingLevel, text: string = level): Markup =>
  html`<span class="badge ${level}">${LEVEL_SIGNS[level]} ${text}</span>`;
const columnLabel = ({ column, header }: FindingGroup | ColumnTotal): string =>
  header ? `${column} · ${header}` : column;

const STYLE = `
.error{background:#fde3e1;color:#a3160e;fill:#d1281c}.warning{background:#fff0c9;color:#7a5200;fill:#eda200}.info{background:#e4eefb;color:#1d4f91;fill:#9dc0ee}
.maps{display:flex;flex-wrap:wrap;gap:20px}figure{margin:0;width:260px;overflow-wrap:anywhere}svg{background:#f4f6f8;border:1px solid #c9d0d8;display:block}
.filters{padding:10px 0;display:flex;gap:16px}input,select{font:inherit;padding:4px 8px}
.verdict{font-size:17px;font-weight:600;padding:12px 16px;border-radius:6px;margin:8px 0}.safe{background:#e0f3e4;color:#17612b}
.fixes{padding-left:24px}.fixes>li{margin:16px 0;overflow-wrap:anywhere}.fixes p{margin:2px 0}body>details{margin:12px 0}body>details>summary{font-weight:600}
.trace{width:auto;margin:6px 0}.trace td,.trace th{padding:2px 10px;font-size:13px}.trace td:first-child{white-space:pre;font-family:ui-monospace,monospace}`;

const SCRIPT = `
addEventListener('input', ({ target }) => {
  const list = target.closest('details');
  const [search, level] = list.querySelectorAll('.filters :is(input, select)');
  for (const row of list.querySelectorAll('tr[data-level]')) {
    row.hidden = (level.value && row.dataset.level !== level.value) || !row.textContent.toLowerCase().includes(search.value.toLowerCase());
  }
});`;

function sheetMap({ name, cells, lastRow, lastColumn, map }: SheetSummary): Markup {
  const { rowsPerBlock, columnsPerBlock, blocks } = map;
  const [across, down] = [Math.ceil(lastColumn / columnsPerBlock), Math.ceil(lastRow / rowsPerBlock)];
  const squares = blocks.map(
    ({ row, column, level, count: findings }) =>
      html`<rect class="${level}" x="${(column - 1) / columnsPerBlock}" y="${(row - 1) / rowsPerBlock}" width=".92" height=".92"><title>From ${columnName(column)}${row}: ${count(findings)}, at worst ${level}</title></rect>`,
  );
  return html`<figure><svg role="img" aria-label="Where the findings lie" width="258" height="170" viewBox="0 0 ${across} ${down}" preserveAspectRatio="none">${squares}</svg>
<figcaption><b>${name}</b> <span class="quiet">A1:${columnName(lastColumn)}${lastRow}, ${count(cells)} cells</span></figcaption></figure>`;
}

function totalRow(total: ColumnTotal): Markup {
  const { sheet, naive, exact, displayed } = total;
  const sum = (text: string): Markup =>
    html`<td class="number${text === exact ? '' : ' differs'}">${text === exact ? '' : '≠ '}${text}</td>`;
  return html`<tr><td>${sheet}</td><td>${columnLabel(total)}</td><td class="number">${count(total.count)}${total.subtotals > 0 ? `, and ${count(total.subtotals)} left out as totals` : ''}</td>${sum(exact)}${sum(naive === Number(exact) ? exact : String(naive ?? 'overflow'))}${sum(displayed)}</tr>`;
}

function traceTable(trace: Trace | undefined): Markup {
  if (!trace) return html``;
  const rows = traceLines(trace).map(
    ({ branch, cell, formula, stored, exact, note, parts }) =>
      html`<tr class="${parts ? 'differs' : ''}"><td>${branch}${cell}</td><td>${formula}</td><td class="number tight">${stored}</td><td class="number tight">${exact}</td><td>${note}</td></tr>`,
  );
  return html`<details><summary class="quiet">How it is calculated</summary><table class="trace"><tr><th>Cell<th>Formula<th class="number">In Excel<th class="number">Exact<th></tr>${rows}</table></details>`;
}

function fixItem({ level, title, cell, header, message, cure, others, trace }: Fix): Markup {
  return html`<li><p>${badge(level)}<b>${cell}</b>${header ? ` (${header})` : ''}: ${title}</p><p>${message}</p>
${others ? html`<p class="quiet">${others}</p>` : ''}<p><b>Fix:</b> ${cure}</p>${traceTable(trace)}</li>`;
}

function findingRows(group: FindingGroup): Markup[] {
  const { level, kind, examples } = group;
  return examples.map(({ sheet, ref, raw, formula, message, cure, trace }: Finding, index) => {
    const rest = index === examples.length - 1 ? group.count - examples.length : 0;
    return html`<tr data-level="${level}"><td>${badge(level)}</td><td>${KINDS[kind].title}<div class="quiet tight">${kind}</div></td><td class="tight">${qualifiedRef(sheet, ref)}<div class="quiet">${group.header ?? ''}</div></td>
<td>${message}${rest ? html`<div class="quiet">and ${count(rest)} more in column ${group.column}</div>` : ''}${index === 0 ? html`<div class="quiet">${cure}</div>` : ''}${traceTable(trace)}</td>
<td class="number">${raw}<div class="quiet">${formula === undefined ? '' : `=${formula}`}</div></td></tr>`;
  });
}

function findingList(title: string, groups: readonly FindingGroup[] = []): Markup {
  if (groups.length === 0) return html``;
  const total = groups.reduce((sum, group) => sum + group.count, 0);
  return html`<details><summary>${title}: ${count(total)}</summary>
<div class="filters"><label>Filter <input type="search" placeholder="kind, cell or text"></label>
<label>Level <select><option value="">all</option>${LEVELS.map((level) => html`<option>${level}</option>`)}</select></label></div>
<table><tr><th>Level<th>Kind<th>Cell<th>What is the matter<th class="number">In the file</tr>${groups.flatMap(findingRows)}</table></details>`;
}

/** More than this is no longer a list of things to do. */
const LISTED_FIXES = 10;

function fileSection(audit: FileAudit): Markup {
  if ('error' in audit)
    return html`<h2>${audit.file}</h2><p class="verdict error">Not checked: ${audit.error.message}</p>`;
  const { groups, known, totals, sheets } = audit.report;
  const { level, headline, fixes, notes } = verdictOf(audit.report);
  const rest = fixes.length - LISTED_FIXES;
  const sums = html`<details><summary>Column totals: ${count(totals.length)}</summary><table><tr><th>Sheet<th>Column<th class="number">Numbers<th class="number">Exact sum<th class="number">As a program adds them<th class="number">As shown</tr>${totals.map(totalRow)}</table></details>`;
  const unchecked = uncheckedLines(audit.report);
  const blocks = html`<details><summary>Where results were not checked: ${count(unchecked.length)}</summary>${unchecked.map((line) => html`<p>${line}</p>`)}</details>`;
  const maps = html`<details><summary>Where the findings lie</summary><div class="maps">${sheets.filter(({ lastRow }) => lastRow > 0).map(sheetMap)}</div></details>`;
  return html`<h2>${audit.file}</h2><p class="verdict ${level ?? 'safe'}">${headline}</p>
<ol class="fixes">${fixes.slice(0, LISTED_FIXES).map(fixItem)}</ol>${rest > 0 ? html`<p>The list below has ${count(rest)} more.</p>` : ''}
${[...notes, ...audit.report.warnings.map(({ message }) => message)].map((note) => html`<p class="quiet">${note}</p>`)}
${findingList(
  'Every finding to fix',
  groups.filter((group) => group.level !== 'info'),
)}
${findingList(
  'Notes that need no action',
  groups.filter((group) => group.level === 'info'),
)}
${findingList('Known from the baseline', known)}
${unchecked.length > 0 ? blocks : ''}${totals.length > 0 ? sums : ''}${groups.length > 0 ? maps : ''}`;
}

export function htmlReport(audits: readonly FileAudit[]): string {
  const body = html`<h1>Workbook audit</h1>${audits.map(fileSection)}`;
  return page({ title: 'Workbook audit', body, style: STYLE, script: SCRIPT });
}
