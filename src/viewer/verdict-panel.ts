// The top of the side panel: whether the workbook is safe to import, and what to fix. The full list is under "Details".
import { KINDS } from '../audit/kinds.js';
import type { FindingGroup } from '../audit/report.js';
import { qualifiedRef } from '../cell/address.js';
import type { Fix } from '../report/verdict.js';
import { count } from '../words.js';
import { byId, type Jump, levelSign, make, placeButton, quiet } from './dom.js';
import type { Audited } from './protocol.js';

/** So that the table and the cell stay within reach. The rest are one click away. */
const OPEN_FIXES = 2;
/** With thousands of columns, the rest are left to the marks in the grid. */
const LISTED_GROUPS = 200;

function showHeadline(text: string, level = ''): void {
  byId('headline').textContent = text;
  byId('verdict').className = level;
}

/** In place of the verdict, while there is none. */
export function showAuditState(headline: string, more: Node | string): void {
  showHeadline(headline);
  byId('fixes').replaceChildren(quiet(more));
}

function fixNote({ level, title, cell, message, others, cure }: Fix, jump: Jump): HTMLElement {
  const heading = [levelSign(level), make('b', {}, ` ${title} `), placeButton(cell, jump)];
  return make(
    'p',
    { className: `note ${level}` },
    ...heading,
    make('br'),
    `${message} ${others}`,
    make('small', {}, cure),
  );
}

function groupList(
  { level, kind, sheet, column, header, count: size, examples }: FindingGroup,
  jump: Jump,
): HTMLElement {
  const title = [
    levelSign(level),
    make('b', {}, ` ${KINDS[kind].title}`),
    ` in ${header ?? `column ${column}`} of ${sheet}`,
  ];
  const links = examples.map(({ ref, message }) =>
    make('button', { onclick: () => jump(qualifiedRef(sheet, ref)) }, make('b', {}, ref), ` ${message}`),
  );
  const rest = size > examples.length ? [quiet(`And ${count(size - examples.length)} more.`)] : [];
  return make(
    'details',
    {},
    make('summary', {}, ...title, make('span', { className: 'count' }, count(size))),
    ...links,
    ...rest,
  );
}

export function showVerdict({ verdict, groups, warnings }: Audited, jump: Jump): void {
  const notes = verdict.fixes.map((fix) => fixNote(fix, jump));
  const later = notes.splice(OPEN_FIXES);
  const more =
    later.length > 0 ? [make('details', {}, make('summary', {}, `${count(later.length)} more to fix`), ...later)] : [];
  showHeadline(verdict.headline, verdict.level ?? 'clear');
  byId('fixes').replaceChildren(...notes, ...more, quiet(verdict.notes.join(' ')));
  const remarks = [
    ...(groups.length === 0 ? ['None.'] : []),
    ...(groups.length > LISTED_GROUPS ? [`And findings in ${count(groups.length - LISTED_GROUPS)} more columns.`] : []),
    ...warnings,
  ];
  const lists = groups.slice(0, LISTED_GROUPS).map((group) => groupList(group, jump));
  byId('findings').replaceChildren(make('h3', {}, 'All findings'), ...lists, ...remarks.map((text) => quiet(text)));
}
