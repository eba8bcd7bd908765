import { relationshipsXml, workbookParts, zip } from '../../sample-workbooks/xlsx-writer.js';
import { openWorkbook } from '../../src/index.js';
import { collect } from '../helpers.js';

export const bold = (row) =>
  row.map((cell) => (cell === null ? null : { ...(typeof cell === 'object' ? cell : { value: cell }), bold: true }));

/**
 * A workbook whose first sheet is S. Beside the writer's own fields, `sheet` may have `parts`, as [type, XML], and
 * `names`, as XML.
 */
export function bookOf(rows, { parts = [], names = '', ...sheet } = {}, ...otherSheets) {
  const files = workbookParts([{ name: 'S', rows, ...sheet }, ...otherSheets]);
  files['xl/workbook.xml'] = files['xl/workbook.xml'].replace(
    '</sheets>',
    () => `</sheets><definedNames>${names}</definedNames>`,
  );
  files['xl/worksheets/_rels/sheet1.xml.rels'] = relationshipsXml(
    parts.map(([type], index) => [type, `../part${index}.xml`]),
  );
  for (const [index, [, xml]] of parts.entries()) files[`xl/part${index}.xml`] = xml;
  return zip(files);
}

export const excelTable = (name, ref, attributes = '', columns = []) => [
  'table',
  `<table displayName="${name}" ref="${ref}" ${attributes}><tableColumns>${columns.map((column) => `<tableColumn name="${column}"/>`).join('')}</tableColumns></table>`,
];

export const tablesOf = async (rows, sheet?) => (await openWorkbook(bookOf(rows, sheet))).tables('S');

export const mainOf = async (rows, sheet?) => (await tablesOf(rows, sheet))[0];

/** The records and the notes. */
export async function exported(source, options, sheet?) {
  const notes = [];
  const workbook = await openWorkbook(source);
  const records = await collect(workbook.records(sheet, { ...options, onNote: (note) => notes.push(note) }));
  return { records, notes, warnings: workbook.warnings };
}

/** Whole numbers below a bound, the same on every run. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor((state / 2_147_483_647) * bound);
  };
}
