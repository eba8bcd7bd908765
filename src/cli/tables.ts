import { listRows, listRuns } from '../sheet/runs.js';
import { listTables } from '../table/survey.js';
import type { CheckedTable } from '../table/table.js';
import { aligned, shorten } from './columns.js';
import { withFlags } from './flag-names.js';
import { chooseSheet, openInput, type ReadFlags, WarningPrinter } from './input.js';
import { print, printable, printJson, styled } from './terminal.js';

interface TablesFlags extends ReadFlags {
  sheet?: string;
  json?: boolean;
}

const LISTED_COLUMNS = 8;
const LISTED_CONTROLS = 4;
const LONGEST_NAME = 30;

function balanceFacts({ balance, controls }: CheckedTable): string[][] {
  // Those that are off come first.
  const sorted = controls.toSorted((a, b) => Number(a.stated === a.sum) - Number(b.stated === b.sum));
  const lines = sorted.slice(0, LISTED_CONTROLS).map(({ ref, column, stated, sum }) => {
    const records = stated === sum ? 'which the records add up to' : `and the records add up to ${sum}`;
    return ['Control', `${ref} (${shorten(printable(column), LONGEST_NAME)}) is ${stated}, ${records}`];
  });
  const more =
    controls.length > lines.length ? [['', `and ${controls.length - lines.length} more; --json lists them all`]] : [];
  return [
    ['Balance', balance === 'unchecked' ? 'unchecked: no grand total was found to add up to' : balance],
    ...lines,
    ...more,
  ];
}

function describe(table: CheckedTable, isMain: boolean): string {
  const { name, range, headerRows, firstRow, lastRow, totalRows, repeatedHeaderRows, columns, doubts } = table;
  const names = columns.slice(0, LISTED_COLUMNS).map((column) => shorten(printable(column), LONGEST_NAME));
  const more = columns.length > names.length ? ` and ${columns.length - names.length} more` : '';
  const again = repeatedHeaderRows.length > 0 ? `, and again in ${listRows(repeatedHeaderRows)}` : '';
  const facts = [
    ['Header', headerRows ? listRuns('row', [headerRows]) + again : 'none'],
    ['Data', lastRow < firstRow ? 'none' : listRuns('row', [[firstRow, lastRow]])],
    ...(totalRows.length > 0 ? [['Totals', listRows(totalRows)]] : []),
    ...(table.headingRows.length > 0 ? [['Headings', listRows(table.headingRows)]] : []),
    ['Columns', names.join(' | ') + more],
    ...balanceFacts(table),
    ...doubts.map((message) => [styled('yellow', 'Doubtful'), printable(withFlags({ message }))]),
  ];
  const tags = [name !== undefined && `named "${printable(name)}"`, isMain && 'the main table'].filter(Boolean);
  return `  ${[range, ...tags].join(', ')}\n${aligned(facts.map(([what, text]) => [`    ${what}`, text as string]))}`;
}

export async function tables(file: string, flags: TablesFlags): Promise<void> {
  const warnings = new WarningPrinter();
  const reader = await openInput(file, flags, warnings.add);
  const chosen = flags.sheet === undefined ? undefined : chooseSheet(reader.sheets, flags.sheet);
  const sheets = reader.sheets.filter(({ name }) => name === (chosen ?? name));
  const found = await listTables(reader, chosen);
  warnings.finish();
  if (flags.json) await printJson(found);
  else
    for (const { name, visibility } of sheets) {
      const own = found.filter(({ sheet }) => sheet === name);
      const body = own.map((table, index) => describe(table, index === 0 && own.length > 1)).join('') || '  no table\n';
      await print(`${styled('bold', printable(name))}${visibility === 'visible' ? '' : ' (hidden)'}\n${body}`);
    }
}
