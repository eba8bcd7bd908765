// The table that an import would take from the sheet in view: in words in the side panel, and as shading in the grid.
import { type Address, parseBlock } from '../cell/address.js';
import type { Reason } from '../import/selection/left-out.js';
import { isInRuns, listRuns } from '../sheet/runs.js';
import type { CheckedTable, Control } from '../table/table.js';
import type { CellMark } from '../web/index.js';
import { count, counted, listed } from '../words.js';
import { byId, type Jump, make, placeButton, quiet } from './dom.js';
import type { ImportView } from './protocol.js';

const REASONS: Record<Reason, string> = {
  above: 'above the table',
  header: 'the header',
  total: 'a total',
  'repeated-header': 'the header again',
  hidden: 'hidden',
  heading: 'a heading',
  'no-values': 'with no values',
  beside: 'beside the table',
  below: 'below the table',
  'no-table': 'in no table',
};
const HEADER: CellMark = { sign: '', label: 'Header', wash: '#16704a2e' };
const LEFT_OUT_WASH = 'repeating-linear-gradient(135deg,#5661701f 0 4px,#56617038 4px 8px)';
const BALANCES = {
  balanced: "✔ The records add up to the sheet's own total.",
  unbalanced: "▲ The records do not add up to the sheet's own total.",
  unchecked: 'The table has no total to check the records against.',
};
const LISTED_CONTROLS = 50;

export function shadeAt({ table, leftOut }: ImportView, { row, column }: Address): CellMark | undefined {
  const range = table && parseBlock(table.range);
  if (!range) return undefined;
  const isBeside = (column < range.left || column > range.right) && row >= range.top && row <= range.bottom;
  const reason = isBeside ? 'beside' : [...leftOut].find(([, runs]) => isInRuns(runs, row))?.[0];
  if (reason === 'header') return HEADER;
  return reason && { sign: '', label: `Left out: ${REASONS[reason]}`, wash: LEFT_OUT_WASH };
}

function show(hasTable: boolean, ...content: Node[]): void {
  byId('table').replaceChildren(make('h2', {}, 'What an import takes'), ...content);
  byId('shading').hidden = !hasTable;
}

export const showTableState = (text: string): void => show(false, quiet(text));

function controlList({ controls, balance }: CheckedTable, jump: Jump): HTMLElement {
  const line = ({ ref, column, stated, sum }: Control): HTMLElement =>
    make('tr', {}, make('td', {}, placeButton(ref, jump), ` ${column}`), make('td', {}, stated), make('td', {}, sum));
  const heads = make('tr', {}, ...['Total', 'It says', 'The records give'].map((text) => make('th', {}, text)));
  // Those that miss come first.
  const sorted = controls.toSorted((a, b) => Number(a.stated === a.sum) - Number(b.stated === b.sum));
  const table = make('table', {}, heads, ...sorted.slice(0, LISTED_CONTROLS).map(line));
  const rest =
    controls.length > LISTED_CONTROLS ? [quiet(`And ${count(controls.length - LISTED_CONTROLS)} more.`)] : [];
  return make(
    'details',
    { open: balance === 'unbalanced' },
    make('summary', {}, counted(controls.length, 'total')),
    table,
    ...rest,
  );
}

export function showTable({ table, leftOut, others }: ImportView, jump: Jump): void {
  if (!table) {
    showTableState('This sheet has no table.');
    return;
  }
  const header = table.headerRows ? `its header in ${listRuns('row', [table.headerRows])}` : 'no header';
  const omitted = [...leftOut].flatMap(([reason, runs]) =>
    reason === 'header' ? [] : `${listRuns('row', runs)} (${REASONS[reason]})`,
  );
  const sentences = [
    omitted.length > 0 ? ` It leaves out ${listed(omitted)}.` : '',
    others.length > 0 ? ` The sheet has ${counted(others.length, 'other table')}, such as ${others[0]}.` : '',
  ];
  show(
    true,
    make('p', {}, 'The table ', placeButton(table.range, jump), `, with ${header}.`, ...sentences),
    make('p', { className: table.balance }, BALANCES[table.balance]),
    ...(table.controls.length > 0 ? [controlList(table, jump)] : []),
    ...table.doubts.map((doubt) => make('p', { className: 'note warning' }, make('b', {}, 'In doubt: '), doubt)),
  );
}
