import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import { writeWorkbook } from '../../sample-workbooks/xlsx-writer.js';
import { adapt, adaptStream } from '../../src/adapters/exceljs/index.js';
import { adapt as adaptSheetJs } from '../../src/adapters/sheetjs/index.js';
import { folderWith } from '../helpers.js';
import { ID_DOUBLE, IDS, SHEETJS, sheetJsIn } from './fixtures.js';

const sheetWith = (name, id, label = name) => ({ name, rows: [[{ raw: id }, label]] });
const twoSheets = writeWorkbook([sheetWith('One', IDS[0]), sheetWith('Two', IDS[1])]);

/** Each name as the file spells it, and as Excel shows it. */
const SPELLINGS = [
  ['_x0041_b', 'Ab'],
  ['_x005F_x0041_', '_x0041_'],
  ['R&amp;D', 'R&amp;D'],
  ['Sales_x0020_2021', 'Sales 2021'],
];

async function excelJs(source) {
  const workbook = await new ExcelJS.Workbook().xlsx.load(source);
  return {
    adapt: () => adapt(workbook, { source }),
    names: () => workbook.worksheets.map(({ name }) => name),
    rename: (from, name) => Object.assign(workbook.getWorksheet(from), { name }),
    replace(name) {
      workbook.removeWorksheet(workbook.getWorksheet(name).id);
      workbook.addWorksheet(name).addRow([Number(IDS[0])]);
    },
  };
}

const sheetJs = (library) => (source) => {
  const XLSX = sheetJsIn(library);
  const workbook = XLSX.read(source);
  const { Sheets, SheetNames } = workbook;
  return {
    adapt: () => adaptSheetJs(workbook, { source }),
    names: () => SheetNames,
    rename(from, name) {
      Sheets[name] = Sheets[from];
      delete Sheets[from];
      SheetNames[SheetNames.indexOf(from)] = name;
    },
    replace: (name) => Object.assign(Sheets, { [name]: XLSX.utils.aoa_to_sheet([[Number(IDS[0])]]) }),
  };
};

const SWAP = [
  ['One', 'Spare'],
  ['Two', 'One'],
  ['Spare', 'Two'],
];

describe.each([['exceljs', excelJs], ...SHEETJS.map((name) => [name, sheetJs(name)])])('%s', (_, load) => {
  async function renamed(source, when, renames) {
    const host = await load(source);
    const early = when === 'after' ? await host.adapt() : undefined;
    for (const [from, to] of renames) host.rename(from, to);
    return early ?? host.adapt();
  }

  test.each(['before', 'after'])('sheets renamed %s adapt keep their source', async (when) => {
    const fidelity = await renamed(twoSheets, when, [
      ['One', 'Eins'],
      ['Two', 'Zwei'],
    ]);
    expect([fidelity.cell('One', 'A1'), fidelity.warnings]).toEqual([undefined, []]);
    fidelity.apply();
    expect(['Eins', 'Zwei'].map((name) => fidelity.cell(name, 'A1'))).toMatchObject([
      { sheet: 'Eins', raw: IDS[0] },
      { sheet: 'Zwei', raw: IDS[1] },
    ]);
  });

  test.each(['before', 'after'])('so do names swapped %s it', async (when) => {
    const fidelity = await renamed(twoSheets, when, SWAP);
    expect([fidelity.cell('One', 'A1').raw, fidelity.cell('Two', 'A1').raw, fidelity.warnings]).toEqual([
      IDS[1],
      IDS[0],
      [],
    ]);
  });

  test('swapped sheets that the host holds alike are told apart only after adapt', async () => {
    const source = writeWorkbook([sheetWith('One', IDS[0], 'id'), sheetWith('Two', IDS[1], 'id')]);
    const [early, late] = [await renamed(source, 'after', SWAP), await renamed(source, 'before', SWAP)];
    expect([early.cell('One', 'A1').raw, late.cell('One', 'A1').raw]).toEqual([IDS[1], ID_DOUBLE]);
    expect(late.warnings).toMatchObject([{ code: 'edited-cells' }]);
  });

  test('a new sheet under an old name has no source', async () => {
    const host = await load(twoSheets);
    const fidelity = await host.adapt();
    host.replace('One');
    expect([fidelity.cell('One', 'A1').raw, fidelity.cell('One', 'B1')]).toEqual([ID_DOUBLE, undefined]);
  });

  test.each(SPELLINGS)('the name %s is found in either spelling', async (spelling, shown) => {
    const host = await load(writeWorkbook([sheetWith(spelling, IDS[0], 'id')]));
    const fidelity = await host.adapt();
    for (const name of [shown, ...host.names()])
      expect(fidelity.cell(name, 'A1')).toMatchObject({ sheet: shown, raw: IDS[0] });
    expect(fidelity.warnings).toEqual([]);
  });
});

test.each(SPELLINGS)('streaming finds the sheet %s', async (spelling, shown) => {
  const source = writeWorkbook([sheetWith(spelling, IDS[0])]);
  const reader = new ExcelJS.stream.xlsx.WorkbookReader(folderWith({ source })('source'), {});
  const fidelity = await adaptStream(reader, { source });
  const found = [];
  for await (const sheet of reader)
    for await (const { cells } of fidelity.rows(sheet)) found.push([cells[0].sheet, cells[0].raw]);
  expect(found).toEqual([[shown, IDS[0]]]);
});
