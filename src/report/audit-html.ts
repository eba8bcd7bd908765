// The audit as one self-contained page. Every piece of workbook text passes through `escaped`.

import { type FindingLevel, KINDS, LEVEL_SIGNS, LEVELS } from '../audit/kinds.js';
import type { AuditReport, ColumnTotal, FindingGroup, SheetSummary } from '../audit/report.js';
import { columnName, qualifiedRef } from '../cell/address.js';

/** One file's report, or why there is none. */
export type FileAudit =
  { file: string; report: AuditReport } | { file: string; error: { code: string; message: string } };

/** Markup that is safe already. Anything else in a template is text. */
class Markup {
  constructor(readonly source: string) {}
}

type Piece = string | number | Markup | readonly Markup[];

function escaped(piece: Piece): string {
  if (piece instanceof Markup) return piece.source;
  if (Array.isArray(piece)) return piece.map(escaped).join('');
  return String(piece).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

function html(strings: TemplateStringsArray, ...pieces: Piece[]): Markup {
  return new Markup(strings.reduce((text, string, index) => text + escaped(pieces[index - 1] as Piece) + string));
}

const count = (n: number): string => n.toLocaleString('en-US');
const badge = (level: FindingLevel, text: string = level): Markup =>
  html`<span class="badge ${level}">${LEVEL_SIGNS[level]} ${text}</span>`;
const columnLabel = ({ column, header }: FindingGroup | ColumnTotal): string =>
  header ? `${column} · ${header}` : column;

const STYLE = new Markup(`
body{font:14px/1.45 system-ui,sans-serif;color:#1b2430;margin:0 auto;padding:24px;max-width:1200px}
h1{font-size:22px;margin:0}h2{font-size:18px;margin:32px 0 8px;overflow-wrap:anywhere}h3{font-size:15px;margin:24px 0 8px}
table{border-collapse:collapse;width:100%}th,td{text-align:left;vertical-align:top;padding:5px 10px;border-bottom:1px solid #e1e5ea}
th{background:#f4f6f8;font-weight:600}td{overflow-wrap:anywhere}.number{text-align:right;font-family:ui-monospace,monospace;font-size:13px}
.tight{white-space:nowrap}.differs{background:#fff4d6;font-weight:600}.quiet{color:#5b6675}
.badge{white-space:nowrap;padding:1px 8px;margin-right:6px;border-radius:10px;font-size:12px;font-weight:600}
.error{background:#fde3e1;color:#a3160e;fill:#d1281c}.warning{background:#fff0c9;color:#7a5200;fill:#eda200}.info{background:#e4eefb;color:#1d4f91;fill:#9dc0ee}
.maps{display:flex;flex-wrap:wrap;gap:20px}figure{margin:0;width:260px;overflow-wrap:anywhere}svg{background:#f4f6f8;border:1px solid #c9d0d8;display:block}
.filters{position:sticky;top:0;background:#fff;padding:10px 0;display:flex;gap:16px}input,select{font:inherit;padding:4px 8px}`);

const SCRIPT = new Markup(`
const [search, level] = ['search', 'level'].map((id) => document.getElementById(id));
addEventListener('input', () => {
  for (const row of document.querySelectorAll('tr[data-level]')) {
    row.hidden = (level.value && row.dataset.level !== level.value) || !row.textContent.toLowerCase().includes(search.value.toLowerCase());
  }
});`);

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

function findingRows(group: FindingGroup): Markup[] {
  const { level, kind, examples } = group;
  return examples.map(({ sheet, ref, raw, formulaBar, message, gap }, index) => {
    const rest = index === examples.length - 1 ? group.count - examples.length : 0;
    return html`<tr data-level="${level}"><td>${badge(level)}</td><td class="tight" title="${KINDS[kind].cure}">${KINDS[kind].title}</td><td class="tight">${qualifiedRef(sheet, ref)}<div class="quiet">${group.header ?? ''}</div></td>
<td>${message}${rest ? html`<div class="quiet">and ${count(rest)} more in column ${group.column}</div>` : ''}</td><td class="number tight">${raw}<div class="quiet">${formulaBar}</div></td>
<td class="number tight">${gap ? html`${gap.absolute.toPrecision(3)}<div class="quiet">${gap.ulps.toPrecision(3)} ulps</div>` : ''}</td></tr>`;
  });
}

function fileSection(audit: FileAudit): Markup {
  if ('error' in audit) return html`<h2>${audit.file}</h2><p>${badge('error', 'not read')} ${audit.error.message}</p>`;
  const { counts, groups, totals, sheets, warnings } = audit.report;
  const kinds = [...new Set(groups.map(({ kind }) => kind))];
  const findings = html`<h3>What to do</h3><table>${kinds.map((kind) => html`<tr><td class="tight"><b>${KINDS[kind].title}</b></td><td>${KINDS[kind].cure}</td></tr>`)}</table>
<h3>Findings</h3><table><tr><th>Level<th>Kind<th>Cell<th>What is the matter<th class="number">Raw text<br>Formula bar<th class="number">Gap</tr>${groups.flatMap(findingRows)}</table>`;
  const sums = html`<h3>Totals</h3><table><tr><th>Sheet<th>Column<th class="number">Numbers<th class="number">Exact sum<th class="number">Sum of doubles<th class="number">Sum as displayed</tr>${totals.map(totalRow)}</table>`;
  return html`<h2>${audit.file}</h2><p>${LEVELS.map((level) => badge(level, `${count(counts[level])} ${level}`))}</p>
${warnings.map(({ message }) => html`<p class="quiet">${message}</p>`)}
<h3>Where the findings lie</h3><div class="maps">${sheets.filter(({ lastRow }) => lastRow > 0).map(sheetMap)}</div>
${totals.length > 0 ? sums : ''}${groups.length > 0 ? findings : html`<p>No findings.</p>`}`;
}

export function htmlReport(audits: readonly FileAudit[]): string {
  return html`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>Numeric audit</title><style>${STYLE}</style>
<h1>Numeric audit</h1><p class="quiet">Where an import would disagree with what Excel shows. Error: data is lost. Warning: a naive import gives a visibly different number.</p>
<div class="filters"><label>Filter findings <input id="search" type="search" placeholder="kind, cell or text"></label>
<label>Level <select id="level"><option value="">all</option>${LEVELS.map((level) => html`<option>${level}</option>`)}</select></label></div>
${audits.map(fileSection)}
<script>${SCRIPT}</script></html>
`.source;
}
