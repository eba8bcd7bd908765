import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeWorkbook } from '../../sample-workbooks/xlsx-writer.js';
import { adapt } from '../../src/adapters/exceljs/index.js';
import { adapt as adaptSheetJs } from '../../src/adapters/sheetjs/index.js';
import { book, bookWith } from '../helpers.js';
import { ID_DOUBLE, IDS, SHEETJS, sheetJsIn } from './fixtures.js';

const [A, B, C, D] = IDS;
const NAMES = ['Ann', 'Bo', 'Cy', 'Di'];
const people = book([
  ['name', 'id', 'share'],
  ...IDS.map((raw, index) => [NAMES[index], { raw, format: '0' }, { value: index + 1.5, format: '0.00\\%' }]),
]);
const idsOnly = book(IDS.map((raw) => [{ raw, format: '0' }]));

const load = (bytes) => new ExcelJS.Workbook().xlsx.load(bytes);
const views = (fidelity, refs, view = 'raw') => refs.split(' ').map((ref) => fidelity.cell('S', ref)?.[view]);

/** Makes `edit` at the given time, and returns the adapter. */
async function edited(when, adaptHost, edit) {
  if (when === 'before adapt') edit();
  const fidelity = await adaptHost();
  if (when === 'after apply') fidelity.apply();
  if (when !== 'before adapt') edit();
  return fidelity;
}

async function editedExcelJs(when, source, edit) {
  const workbook = await load(source);
  const [sheet] = workbook.worksheets;
  const fidelity = await edited(
    when,
    () => adapt(workbook, { source }),
    () => edit(sheet),
  );
  return { fidelity, sheet };
}

const TIMES = ['before adapt', 'after adapt', 'after apply'];

describe.each(TIMES)('exceljs, %s', (when) => {
  test.each([
    ['spliceRows', (sheet) => sheet.spliceRows(3, 1), 'B2 B3 B4 B5', [A, C, D, undefined], 'C3'],
    ['insertRow', (sheet) => sheet.insertRow(3, ['Ed', Number(A)]), 'B2 B3 B4 B6', [A, ID_DOUBLE, B, D], 'C5'],
    [
      'insertRows',
      (sheet) => sheet.insertRows(2, [['Ed', Number(A)], ['Flo']], 'o'),
      'B2 B3 B4 B7',
      [ID_DOUBLE, undefined, A, D],
      'C6',
    ],
    ['a removed column', (sheet) => sheet.spliceColumns(1, 1), 'A2 A3 A5 C2', [A, B, D, undefined], 'B4'],
    [
      'an inserted column',
      (sheet) => sheet.spliceColumns(2, 0, ['new', Number(A)]),
      'B2 C2 C5',
      [ID_DOUBLE, A, D],
      'D4',
    ],
  ])('after %s each cell has its own text', async (_, edit, refs, raws, third) => {
    const { fidelity } = await editedExcelJs(when, people, edit);
    expect(views(fidelity, refs)).toEqual(raws);
    expect(fidelity.cell('S', third)).toMatchObject({ ref: third, display: '3.50%' });
    expect(fidelity.warnings.some(({ code }) => code === 'edited-cells')).toBe(when === 'before adapt');
    fidelity.apply();
    expect([views(fidelity, refs), fidelity.apply()]).toEqual([raws, 0]);
  });

  test.each([true, false])('duplicateRow, inserting: %s', async (inserts) => {
    const { fidelity } = await editedExcelJs(when, people, (sheet) => sheet.duplicateRow(2, 1, inserts));
    fidelity.apply();
    expect(views(fidelity, inserts ? 'B2 B3 B5' : 'B2 B3 B4')).toEqual([A, when === 'before adapt' ? ID_DOUBLE : A, C]);
  });

  test('equal doubles with nothing beside them are followed, or else given up', async () => {
    const { fidelity } = await editedExcelJs(when, idsOnly, (sheet) => sheet.spliceRows(2, 1));
    const rest = when === 'before adapt' ? [ID_DOUBLE, ID_DOUBLE] : [C, D];
    expect(views(fidelity, 'A1 A2 A3 A4')).toEqual([A, ...rest, undefined]);
  });

  test('a value copied over an equal one does not take its text', async () => {
    const { fidelity, sheet } = await editedExcelJs(when, people, (host) => {
      host.getCell('B2').value = host.getCell('B3').value;
    });
    expect(views(fidelity, 'B2 B3')).toEqual([String(sheet.getCell('B2').value), B]);
  });

  test('a value under a merge stays only while its address does', async () => {
    const after = '<mergeCells count="1"><mergeCell ref="A2:B2"/></mergeCells>';
    const source = writeWorkbook([{ name: 'S', rows: [[1, 2], [3, 99], [5], [7], [8, 9]], after }]);
    const covered = async (edit) => (await editedExcelJs(when, source, edit)).fidelity.cell('S', 'B2')?.value;
    expect(await covered((sheet) => sheet.addRow([10]))).toBe(99);
    expect(await covered((sheet) => sheet.spliceRows(2, 1))).toBeUndefined();
    expect(await covered((sheet) => sheet.insertRow(1, []))).toBe(2);
    expect(await covered((sheet) => sheet.insertRow(2, []))).toBeUndefined();
  });

  test('moved formulas keep a result of 0, and shared ones can still be read', async () => {
    const source = bookWith(
      `<row r="1"><c r="A1"><v>5</v></c><c r="B1"><f>A1-5</f><v>0</v></c></row>
       <row r="2"><c r="A2"><v>6</v></c><c r="B2"><f t="shared" si="0" ref="B2:B3">A2*2</f><v>12</v></c></row>
       <row r="3"><c r="A3"><v>7</v></c><c r="B3"><f t="shared" si="0"/><v>14</v></c></row>`,
    );
    const { fidelity, sheet } = await editedExcelJs(when, source, (host) => host.insertRows(1, [[], []]));
    expect(views(fidelity, 'B3 B4 B5', 'value')).toEqual([0, 12, 14]);
    fidelity.apply();
    expect(sheet.getCell('B3').result).toBe(0);
  });
});

test.each(TIMES)('no series of splices %s gives a cell the text of another', async (when) => {
  const splice = fc.record({ axis: fc.constantFrom('row', 'column'), at: fc.nat(), adds: fc.boolean() });
  const property = fc.asyncProperty(fc.array(splice, { maxLength: 4 }), fc.boolean(), async (splices, isLabelled) => {
    const grid = [0, 1, 2, 3, 4, 5].map((row) =>
      [0, 1, 2, 3].map((column) =>
        isLabelled && row * column === 0 ? `${row}/${column}` : `12345678901234567${row + 1}${column}`,
      ),
    );
    const source = book(grid.map((row) => row.map((raw) => (raw.includes('/') ? raw : { raw, format: '0' }))));
    const { fidelity } = await editedExcelJs(when, source, (sheet) => {
      for (const { axis, at, adds } of splices) {
        const index = at % (axis === 'row' ? grid : grid[0]).length;
        const fresh = (line) => line.map(() => Number(A));
        if (axis === 'row') {
          sheet.spliceRows(index + 1, adds ? 0 : 1, ...(adds ? [fresh(grid[0])] : []));
          grid.splice(index, adds ? 0 : 1, ...(adds ? [grid[0].map(() => ID_DOUBLE)] : []));
        } else if (adds || grid[0].length > 1) {
          sheet.spliceColumns(index + 1, adds ? 0 : 1, ...(adds ? [fresh(grid)] : []));
          for (const row of grid) row.splice(index, adds ? 0 : 1, ...(adds ? [ID_DOUBLE] : []));
        }
      }
    }).catch((error) => (when === 'before adapt' && error.code === 'source-mismatch' ? {} : Promise.reject(error)));
    for (const [row, raws] of fidelity ? grid.entries() : []) {
      for (const [column, raw] of raws.entries()) {
        const found = fidelity.cell('S', 'ABCDEFGH'[column] + (row + 1)).raw;
        expect([raw, ID_DOUBLE, '1234567890123460000']).toContain(found);
        if (when !== 'before adapt' && splices.filter(({ axis }) => axis === 'column').length < 2)
          expect(found).toBe(raw);
      }
    }
  });
  await fc.assert(property, { numRuns: 60 });
});

describe.each(SHEETJS)('%s', (name) => {
  /** Moves the rows below `row` up over it, in the given columns. */
  function closeUp(sheet, row, columns, copy = (cell) => cell) {
    for (const column of columns) {
      for (let at = row; at <= 5; at++) {
        if (sheet[column + (at + 1)]) sheet[column + at] = copy(sheet[column + (at + 1)]);
        else delete sheet[column + at];
      }
    }
  }

  function editedSheetJs(when, source, edit, settings = {}) {
    const workbook = sheetJsIn(name).read(source, settings);
    return edited(
      when,
      () => adaptSheetJs(workbook, { source }),
      () => edit(workbook.Sheets.S),
    );
  }

  test.each(TIMES)('a row removed %s', async (when) => {
    const sparse = await editedSheetJs(when, people, (sheet) => closeUp(sheet, 3, 'ABC'));
    const dense = await editedSheetJs(when, people, (sheet) => (sheet['!data'] ?? sheet).splice(2, 1), { dense: true });
    for (const fidelity of [sparse, dense]) {
      fidelity.apply();
      expect(views(fidelity, 'B2 B3 B4 B5')).toEqual([A, C, D, undefined]);
    }
  });

  test.each(TIMES)('one column of equal doubles moved up %s', async (when) => {
    const fidelity = await editedSheetJs(when, people, (sheet) => closeUp(sheet, 3, 'B'));
    expect(views(fidelity, 'B3 B4 B5')).toEqual(
      when === 'before adapt' ? [ID_DOUBLE, ID_DOUBLE, undefined] : [C, D, undefined],
    );
  });

  test('an edit beside an id before adapt leaves the id its digits', async () => {
    const fidelity = await editedSheetJs('before adapt', people, (sheet) => Object.assign(sheet.C3, { v: 9 }));
    expect(views(fidelity, 'B2 B3 C3')).toEqual([A, B, '9']);
  });

  test("a copy keeps the text only in its original's place", async () => {
    const moved = await editedSheetJs('after adapt', people, (sheet) =>
      closeUp(sheet, 3, 'ABC', (cell) => ({ ...cell })),
    );
    expect(views(moved, 'B3 B4')).toEqual([ID_DOUBLE, ID_DOUBLE]);
    const restyled = await editedSheetJs('after adapt', book([[4.6, 1]]), (sheet) => {
      sheet.A1 = { ...sheet.A1, s: {} };
    });
    expect(views(restyled, 'A1')).toEqual(['4.5999999999999996']);
  });

  test.each(TIMES)('rows that were not loaded stay away after a move %s', async (when) => {
    const fidelity = await editedSheetJs(when, people, (sheet) => closeUp(sheet, 2, 'ABC'), { sheetRows: 3 });
    expect(views(fidelity, 'B2 B3 B4 B5')).toEqual([B, undefined, undefined, undefined]);
  });
});
