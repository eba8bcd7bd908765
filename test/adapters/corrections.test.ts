// Where our reader follows Excel and the hosts follow the file's text, the difference is no edit.
import { createRequire } from 'node:module';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { adapt as adaptExcelJs } from '../../src/adapters/exceljs/index.js';
import { adapt as adaptSheetJs } from '../../src/adapters/sheetjs/index.js';
import { bookWith } from '../helpers.js';

const require = createRequire(import.meta.url);
const source = bookWith(
  '<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="e" vm="1"><f>_xlfn.UNIQUE(A:A)</f><v>#VALUE!</v></c><c r="C1"><v>1</v></c></row>',
  {
    'xl/sharedStrings.xml': '<sst><si><t> pump </t></si></sst>',
    'xl/metadata.xml':
      '<metadata><metadataTypes><metadataType name="XLRICHVALUE"/></metadataTypes><valueMetadata><bk><rc t="1" v="0"/></bk></valueMetadata></metadata>',
    'xl/richData/rdrichvalue.xml': '<rvData><rv s="0"><v>8</v></rv></rvData>',
    'xl/richData/rdrichvaluestructure.xml': '<rvStructures><s t="_error"><k n="errorType"/></s></rvStructures>',
  },
);
const EXPECTED = [
  { value: 'pump', raw: ' pump ' },
  { value: '#SPILL!', raw: '#VALUE!', formula: 'UNIQUE(A:A)' },
];

test('exceljs, also after a move', async () => {
  const workbook = await new ExcelJS.Workbook().xlsx.load(source);
  const fidelity = await adaptExcelJs(workbook, { source });
  expect([fidelity.cell('S', 'A1'), fidelity.cell('S', 'B1')]).toMatchObject(EXPECTED);
  workbook.worksheets[0].insertRow(1, []);
  expect([fidelity.cell('S', 'A2'), fidelity.cell('S', 'B2')]).toMatchObject(EXPECTED);
  expect([fidelity.apply(), fidelity.warnings]).toEqual([0, []]);
});

test.each(['xlsx', '@e965/xlsx'])('%s', async (name) => {
  const fidelity = await adaptSheetJs(require(name).read(source), { source });
  expect([fidelity.cell('S', 'A1'), fidelity.cell('S', 'B1')]).toMatchObject(EXPECTED);
  expect(fidelity.warnings).toEqual([]);
});

test.each(['xlsx', '@e965/xlsx'])(
  '%s loses cells whose references are bare numbers, and the source has them',
  async (name) => {
    const bare = bookWith('<row r="1"><c r="0"><v>7</v></c><c r="1"><v>8</v></c></row>');
    const fidelity = await adaptSheetJs(require(name).read(bare), { source: bare });
    expect(['A1', 'B1'].map((ref) => fidelity.cell('S', ref)?.value)).toEqual([7, 8]);
    expect(fidelity.warnings.map(({ code }) => code)).toEqual(['irregular']);
  },
);
