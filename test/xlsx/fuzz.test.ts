// Quick and seeded by default. `npm run fuzz` gives each property two minutes.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { SAMPLES } from '../../sample-workbooks/samples.js';
import { workbookParts, zip } from '../../sample-workbooks/xlsx-writer.js';
import { resolveLimits } from '../../src/container/limits.js';
import { auditWorkbook, compileFormat, FidelityError, inspect } from '../../src/index.js';
import { Styles } from '../../src/sheet/styles.js';
import { CellShapes } from '../../src/xlsx/cells/cell-shapes.js';
import { SharedStrings } from '../../src/xlsx/cells/shared-strings.js';
import { scanCells } from '../../src/xlsx/scan.js';
import { cellsOf, partsWith, sheetXml } from '../helpers.js';

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const budget = (numRuns) => (seconds ? { numRuns: 1e9, interruptAfterTimeLimit: seconds * 1000 } : { numRuns });
const fuzz = (name, property, numRuns) =>
  test(name, () => fc.assert(property, budget(numRuns)), seconds * 1000 + 60_000);

async function resultOrOurError(action) {
  try {
    return await action();
  } catch (error) {
    if (error instanceof FidelityError) return undefined;
    throw error;
  }
}

const CELLS = [
  '<c><v>4.5999999999999996</v></c>',
  '<c s="0" t="n"><v>-1.9210999999999999E-2</v></c>',
  '<c r="XF9"><v>1234567890123456789</v></c>',
  '<c t="s"/>',
  '<c t="b"><v>1</v></c>',
  '<c t="d"><v>2021-03-04T05:06:07</v></c>',
  '<c t="str"><f>A1&amp;"é"</f><v>é😀_x000D_\r\n</v></c>',
  '<c><f t="shared" ref="A1:Z9" si="0">A1+1</f><v>2</v></c>',
  '<c><f t="shared" si="0"/><v>3</v></c>',
  '<c><f>B2</f><v></v></c>',
  '<c t="inlineStr"><is><t xml:space="preserve"> 日本 </t></is></c>',
  "<c t='inlineStr' a='>'><is><r><t>a</t></r><rPh><t>b</t></rPh></is></c>",
  '<c t="str"><v> &#55357;&#56832; </v></c>',
  '<x:c t="e" vm="1" ><x:v >#VALUE!</x:v ></x:c>',
  '<c><mc:AlternateContent><mc:Choice><v>1</v></mc:Choice><mc:Fallback><v>2</v></mc:Fallback></mc:AlternateContent></c>',
  '<!-- <c> --><?pi ?>\n<c><v><![CDATA[1]]>.5</v></c>',
];
const SPLINTERS = [
  ...'<>/&"\'= .-+eE019:;[]\0é',
  '<c>',
  '</c>',
  '<v>',
  '</v>',
  '<row>',
  '</row>',
  ' r="A1"',
  ' t="s"',
  ' s="1"',
  '<!--',
  '<![CDATA[',
  '1e308',
  '9'.repeat(30),
  '<mc:Choice>',
  '<mc:Fallback>',
];

const sheets = fc
  .array(
    fc.tuple(
      fc.constantFrom('<row>', '<row r="9">', '<row spans="1:2">'),
      fc.array(fc.constantFrom(...CELLS), { maxLength: 6 }),
    ),
    { minLength: 1, maxLength: 4 },
  )
  .map((rows) => sheetXml(rows.map(([start, cells]) => `${start}${cells.join('')}</row>`).join('')));
const offsets = fc.noBias(fc.nat(1_000_000));
const edits = (minLength) =>
  fc.array(fc.tuple(offsets, fc.nat(4), fc.constantFrom('', ...SPLINTERS)), { minLength, maxLength: 3 });
const mutate = (text, changes) =>
  changes.reduce(
    (result, [at, length, insert]) =>
      result.slice(0, at % text.length) + insert + result.slice((at % text.length) + length),
    text,
  );

/** The cells, warnings and layout of a sheet whose bytes arrive in the given chunks. */
async function scan(chunks) {
  const file = { zip: { sizeOf: () => 1, read: () => chunks }, limits: resolveLimits(), checkOpen() {} };
  const tables = { styles: new Styles({}), strings: new SharedStrings(), richValues: () => ({ error: '#CALC!' }) };
  const facts = { rows: [], warnings: [], layout: undefined };
  for await (const batch of scanCells(file, { name: 'S', part: 'p' }, tables, {
    skipBadCells: true,
    withLayout: true,
  })) {
    facts.rows.push(...batch.rows());
    facts.warnings.push(...batch.warnings);
    facts.layout = batch.layout;
  }
  return JSON.stringify(facts);
}

// The walker begins no element near the end of a chunk, so only one that is long can be cut.
const LONG = ' '.repeat(2100);

fuzz(
  'the cells are the same wherever the chunks are cut',
  fc.asyncProperty(
    sheets,
    edits(0),
    fc.array(fc.tuple(offsets, fc.nat(120)), { maxLength: 30 }),
    fc.constantFrom('utf8', 'utf16le'),
    async (xml, changes, cuts, encoding) => {
      const text = `\ufeff${mutate(xml, changes)}`.replace(/<(x:)?(c|row)\b/g, `$&${LONG}`);
      const bytes = Buffer.from(text, encoding);
      const tags = [
        0,
        ...[...text.matchAll(/ {2100}/g)].map(({ index }) => Buffer.byteLength(text.slice(0, index + 2100), encoding)),
      ];
      const places = [0, ...cuts.map(([tag, offset]) => tags[tag % tags.length] + offset).sort((a, b) => a - b)];
      const whole = changes.length > 0 ? await resultOrOurError(() => scan([bytes])) : await scan([bytes]);
      const chunks = places.map((place, index) => bytes.subarray(place, places[index + 1]));
      expect(await resultOrOurError(() => scan(chunks))).toBe(whole);
    },
  ),
  1500,
);

// Each template has a few spellings of what may vary, so that most cells have the shape of an earlier one.
const TEMPLATES = [
  '<c r="REF" s="NUMBER"><v>TEXT</v></c>',
  "<x:c s='NUMBER'  r='REF' t='str'>\n <x:f>TEXT</x:f>\n <x:v>TEXT</x:v></x:c>\n",
  '<c><v>TEXT</v></c>',
  '<c s="NUMBER"/>',
  '<c t="e"><v>TEXT</v></c>',
  '<c t="e" vm="1"><v>TEXT</v></c>',
  '<c t="str"><f>TEXT</f><v/></c>',
  '<c><f t="shared" si="NUMBER">TEXT</f><v>TEXT</v></c>',
  '<c><f t="shared" si="NUMBER"/><v>TEXT</v></c>',
  '<c><f t="dataTable" ref="A1:Z9" r1="REF"/><v>TEXT</v></c>',
  '<c t="inlineStr"><is><t>TEXT</t></is></c>',
  '<c t="inlineStr"><is><t xml:space="preserve">TEXT</t><rPh><t>TEXT</t></rPh></is></c>',
  '<c t="inlineStr"><is><t>TEXT</t><t/></is></c>',
  '<c t="inlineStr"><is/><v>TEXT</v></c>',
];
const FILLINGS = {
  REF: ['A1', 'B2', 'C3', 'D3', 'AB4', 'c5', '$E$6', 'F01', '7'],
  NUMBER: ['0', '1', '01', '23', '4000000000', ''],
  TEXT: [
    '1',
    '-2.5',
    '1E-3',
    '',
    'é😀',
    ' 1',
    'a\t\n',
    '&lt;&gt;&amp;&quot;&apos;',
    '&#49;',
    '&#32;',
    '_x0041_',
    '\r\n',
    '1<!---->',
    '\x01',
  ],
};
const filledCells = fc.array(fc.noBias(fc.nat(9999)), { minLength: 5, maxLength: 5 }).map(
  ([first, ...picks]) =>
    (templates) =>
      templates[first % templates.length].replace(
        /REF|NUMBER|TEXT/g,
        (hole) => FILLINGS[hole][picks.pop() % FILLINGS[hole].length],
      ),
);
const repetitiveSheets = fc
  .tuple(
    fc.array(fc.constantFrom(...TEMPLATES), { minLength: 1, maxLength: 3 }),
    fc.array(
      fc.tuple(
        fc.constantFrom('<row r="N">', '<row r="N" xml:space="preserve">', '<row hidden="1">'),
        fc.array(filledCells, { minLength: 3 }),
      ),
      { minLength: 2 },
    ),
  )
  .map(([templates, rows]) =>
    sheetXml(
      rows
        .map(
          ([start, cells], index) =>
            `${start.replace('N', index + 1)}${cells.map((cell) => cell(templates)).join('')}</row>`,
        )
        .join(''),
    ),
  );

fuzz(
  'the cells are the same whether they are read in full or by a learned shape',
  fc.asyncProperty(repetitiveSheets, edits(0), offsets, async (xml, changes, cut) => {
    const bytes = Buffer.from(mutate(xml, changes.slice(1)).replace('</sheetData>', `${LONG}$&`));
    const outcome = (chunks) =>
      scan(chunks).catch((error) => (error instanceof FidelityError ? error.message : Promise.reject(error)));
    const learning = vi.spyOn(CellShapes.prototype, 'learn').mockImplementation(() => {});
    const inFull = await outcome([bytes]).finally(() => learning.mockRestore());
    expect(await outcome([bytes.subarray(0, cut % bytes.length), bytes.subarray(cut % bytes.length)])).toBe(inFull);
  }),
  2000,
);

test('only the first cell of each shape is read in full, however it is spelled', async () => {
  const cells = [TEMPLATES[0], TEMPLATES[1], TEMPLATES[3], TEMPLATES[8], TEMPLATES[11]].map((template, column) =>
    template.replace('REF', `${'ABCDE'[column]}ROW`).replace('NUMBER', '0').replaceAll('TEXT', '1'),
  );
  const rows = Array.from({ length: 50 }, (_, row) =>
    `<row r="ROW">${cells.join('')}</row>`.replaceAll('ROW', row + 1),
  );
  const learning = vi.spyOn(CellShapes.prototype, 'learn');
  await scan([Buffer.from(sheetXml(rows.join('')))]);
  expect(learning).toHaveBeenCalledTimes(cells.length);
  learning.mockRestore();
});

const everything = workbookParts([{ name: 'S', rows: Object.values(SAMPLES).flatMap(([{ rows }]) => rows) }]);
const viewsOf = async (bytes) => JSON.stringify(await cellsOf(bytes));

fuzz(
  'a mutated zip gives the same cells, a warning or a FidelityError',
  fc.asyncProperty(
    fc.boolean(),
    fc.array(fc.tuple(offsets, fc.nat(255)), { minLength: 1, maxLength: 4 }),
    async (store, changes) => {
      const bytes = zip(partsWith('<row><c s="2"><v>42829</v></c><c t="s"><v>0</v></c></row>'), { store });
      const expected = await viewsOf(bytes);
      // Half of the changes go to the directory at the end.
      for (const [at, byte] of changes) bytes[bytes.length - 1 - (at % (at % 2 ? 500 : bytes.length))] = byte;
      let isWarned = false;
      const onWarning = () => {
        isWarned = true;
      };
      const cells = await resultOrOurError(() => cellsOf(bytes, { onWarning }));
      if (cells && !isWarned) expect(JSON.stringify(cells)).toBe(expected);
    },
  ),
  300,
);

fuzz(
  'mutated XML gives cells or a FidelityError',
  fc.asyncProperty(fc.constantFrom(...Object.keys(everything)), edits(1), async (part, changes) => {
    await resultOrOurError(() => viewsOf(zip({ ...everything, [part]: mutate(String(everything[part]), changes) })));
  }),
  200,
);

const ATOMS = [
  ...'0#?.,%/;@ -:"\\_*[]19ymdhsegbaE',
  'E+',
  'General',
  'AM/PM',
  'B2',
  '[h]',
  '[Red]',
  '[>5]',
  '[<0]',
  '[$-411]',
  '[$€-F800]',
  '[$-D07041E]',
  '[$-x]',
  '"a"',
  '😀',
];
const codes = fc.array(fc.constantFrom(...ATOMS), { maxLength: 12 }).map((atoms) => atoms.join(''));
const numbers = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.integer({ min: -1e6, max: 3e8 }).map((n) => n / 100),
);

fuzz(
  'a format code gives text, and parts that spell it, or a FidelityError',
  fc.asyncProperty(
    codes,
    numbers,
    fc.boolean(),
    fc.constantFrom(undefined, 'de', 'en-IN'),
    async (code, x, date1904, locale) => {
      const format = await resultOrOurError(() => compileFormat(code, { date1904, locale }));
      if (!format) return;
      const text = format.text(x);
      expect(text + inspect(x, { format: code, date1904, locale }).formulaBar).not.toMatch(
        /undefined|NaN|Infinity|\uffff/,
      );
      const joined = format.parts(x).parts.map((part) => ({ text: part.text, pad: ' ', fill: '' })[part.type]);
      if (text !== '####') expect(joined.join('')).toBe(text);
    },
  ),
  5000,
);

fuzz(
  'any number under any code can be audited',
  fc.asyncProperty(fc.array(fc.record({ value: numbers, format: codes }), { minLength: 1 }), async (cells) => {
    const report = await auditWorkbook(zip(workbookParts([{ name: 'S', rows: cells.map((cell) => [cell]) }])));
    expect(report.sheets[0].cells).toBe(cells.length);
    expect(JSON.parse(JSON.stringify(report))).toEqual(report);
  }),
  150,
);
