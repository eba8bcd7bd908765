import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SAMPLES } from '../../sample-workbooks/samples.js';
import { writeWorkbook } from '../../sample-workbooks/xlsx-writer.js';
import { book, CLI, cli, folderWith, sample } from '../helpers.js';
import { duck, error } from '../import/helpers.js';

const SCHEMA = JSON.stringify({ item: { type: 'text' }, price: { type: 'decimal', scale: 2 } });
const MESSY = book([
  ['Item', 'Price'],
  ['Paper', 4.6],
  ['=cmd()', '@SUM(1)'],
  ['Toner', '(73.10)'],
  ['Ink', '1,234'],
]);
const lines = (text) => text.trimEnd().split(/\r?\n/);

/** Runs commands in a folder of the given files. */
function workspace(files) {
  const path = folderWith({ 's.json': SCHEMA, 'messy.xlsx': MESSY, ...files });
  const run = (line) => cli(line.split(' '), { cwd: path() });
  return {
    run,
    path,
    read: (name) => readFileSync(path(name), 'utf8'),
    list: (name) => readdirSync(path(name)).sort(),
  };
}

describe('schema', () => {
  const money = (value) => ({ value, format: '#,##0.00' });
  const columns = {
    money: [[money(12), money(652.685), '$1,204.50'], { type: 'decimal', scale: 3, precision: 18 }],
    'whole money': [[money(12), money(7), money(90)], { type: 'decimal', scale: 2, precision: 18 }],
    drifted: [[0.7 + 0.1, 0.1 + 0.2, 4.6], { type: 'decimal', scale: 2, precision: 18 }],
    quotients: [[1 / 3, 2 / 7, 5], { type: 'number' }],
    vast: [[money(1e300), money(1.5), money(2)], { type: 'number' }],
    counts: [[3, '12', 124599.99999999999], { type: 'integer' }],
    'padded codes': [[{ value: 7, format: '000' }, 113, 250], { type: 'text' }],
    'typed codes': [['113', '007', 12], { type: 'text', tidy: true }],
    barcodes: [['4006381333931', '4006381333948', null], { type: 'text', tidy: true }],
    ids: [[{ raw: '1234567890123456789' }, 12, '7'], { type: 'bigint' }],
    'longer ids': [[{ raw: '12345678901234567891' }, 12, 7], { type: 'bigint', precision: 38 }],
    dates: [[{ value: 44259, format: 14 }, '5 March 2021', null], { type: 'date' }],
    stamps: [[{ value: 44259, format: 14 }, { value: 44259.5, format: 14 }, null], { type: 'datetime' }],
    times: [[{ value: 0.5, format: 'h:mm' }, '6:30 PM', null], { type: 'time' }],
    hours: [[{ value: 0.5, format: 'h:mm' }, { value: 1.5, format: 'h:mm' }, '36:30'], { type: 'duration' }],
    flags: [[true, 'FALSE', null], { type: 'boolean' }],
    gaps: [[5, 'n/a', error('#DIV/0!')], { type: 'integer', nulls: ['#DIV/0!', 'n/a'] }],
    words: [['n/a', ' indented', error('#N/A')], { type: 'text', nulls: ['#N/A'] }],
    unclear: [[5, '1,234', 6], { type: 'text', tidy: true }],
    currencies: [['$5.00', '€5.00', null], { type: 'text', tidy: true }],
    'no days': [[{ value: 44259, format: 14 }, { value: 60, format: 14 }, null], { type: 'text' }],
    sections: [['7.1', '7.2', '7.10'], { type: 'text', tidy: true }],
    empty: [[null, null, null], { type: 'text' }],
  };
  const cells = Object.values(columns).map(([values]) => values);
  const source = book([Object.keys(columns), ...[0, 1, 2].map((row) => cells.map((values) => values[row]))]);

  test('proposes types that lose nothing, and its proposal imports the file', () => {
    const { run, path } = workspace({ 'a.xlsx': source });
    const { stdout, stderr } = run('schema a.xlsx');
    const expected = Object.entries(columns).map(([header, [, column]]) => [header, { header, ...column }]);
    expect(JSON.parse(stdout)).toEqual(Object.fromEntries(expected));
    expect(stderr).toMatch(/"unclear" is taken as text, because S!S3 holds the text "1,234".*--text-locale/);
    expect(stderr).toMatch(/"n\/a" will be null in column "gaps"/);
    const again = workspace({ 'p.json': stdout }).run(`convert ${path('a.xlsx')} --schema p.json -o a.parquet`);
    expect([again.status, /rounded|warning/.test(again.stderr)]).toEqual([0, false]);
  });

  test('names the cell that forces a long scale, and the scale that the sheet shows', () => {
    const rows = [
      ['Month', 'Balance', 'Interest', 'Fee'],
      ['May', money(9602.95276932598), money(41.123456789), money(52.005)],
      ['June', money(-2.8e-12), money(7.5), money(3)],
    ];
    const { run, path } = workspace({ 'a.xlsx': book(rows) });
    const { stdout, stderr } = run('schema a.xlsx');
    expect(Object.values(JSON.parse(stdout)).map(({ scale }) => scale)).toEqual([undefined, 13, 9, 3]);
    expect(lines(stderr).filter((line) => line.includes('scale'))).toEqual([
      expect.stringMatching(/up to 13 in columns "Balance".*"Interest" so .*S!B3 holds .*-0\.0{11}28 .*"scale": 2 /),
    ]);
    const advised = workspace({ 'p.json': stdout.replace(/"scale": (13|9)/g, '"scale": 2') });
    const csv = advised.run(`convert ${path('a.xlsx')} --schema p.json`).stdout;
    expect(lines(csv).slice(1)).toEqual(['May,9602.95,41.12,52.005', 'June,0.00,7.50,3.000']);
  });

  test('keeps the locale and the marks that it was given', () => {
    const { run } = workspace({
      'a.xlsx': book([
        ['Item', 'Net'],
        ['a', '1.234'],
        ['b', 'fehlt'],
        ['c', '2,5'],
      ]),
    });
    const { Net } = JSON.parse(run('schema a.xlsx --text-locale de-DE --null fehlt').stdout);
    expect(Net).toEqual({
      header: 'Net',
      type: 'decimal',
      scale: 2,
      precision: 18,
      nulls: ['fehlt'],
      textLocale: 'de-DE',
    });
  });

  test('tells columns of one name apart, and keeps their order', () => {
    const rows = [
      ['Region', 2024, 'Net', 'Net', null, '__proto__'],
      ['a', 1.5, 2, 3, 4, 'x'],
      ['b', 5.5, 9, 7, 3, 'y'],
    ];
    const { run, path } = workspace({ 'a.xlsx': book(rows) });
    const { stdout } = workspace({ 'p.json': run('schema a.xlsx').stdout }).run(
      `convert ${path('a.xlsx')} --schema p.json`,
    );
    expect(lines(stdout)).toEqual(['Region,2024,Net,Net_2,column_e,__proto__', 'a,1.50,2,3,4,x', 'b,5.50,9,7,3,y']);
  });

  test.each(Object.keys(SAMPLES))('the proposal for %s imports it', (name) => {
    const file = sample(name.replace('.xlsx', ''));
    expect(workspace({ 'p.json': cli(['schema', file]).stdout }).run(`convert ${file} --schema p.json`).status).toBe(0);
  });
});

describe('convert --schema', () => {
  test('writes the rejects with their reasons, as text', () => {
    const { run, read } = workspace();
    const { status, stdout, stderr } = run('convert messy.xlsx --schema s.json --rejects r.csv --no-guard');
    expect([status, lines(stdout)]).toEqual([0, ['item,price', 'Paper,4.60', 'Toner,-73.10']]);
    expect(stderr).toContain('wrote 2 rows, and 2 rejects to r.csv');
    expect(lines(read('r.csv'))).toEqual([
      'source_file,source_sheet,source_row,problem_cells,problem_codes,problems,item,price',
      expect.stringMatching(/^messy.xlsx,S,3,B3,wrong-type,"S!B3 holds .*",'=cmd\(\),'@SUM\(1\)$/),
      expect.stringMatching(/^messy.xlsx,S,5,B5,ambiguous,"S!B5 holds .*--text-locale.*",Ink,"1,234"$/),
    ]);
  });

  test('the locale and the marks settle them, and older rejects do not stay', () => {
    const { run, read } = workspace({ 'r.jsonl': 'stale' });
    const { stdout } = run('convert messy.xlsx --schema s.json --rejects r.jsonl --text-locale en-US --null @SUM(1)');
    expect([lines(stdout).slice(2), read('r.jsonl')]).toEqual([["'=cmd(),", 'Toner,-73.10', 'Ink,1234.00'], '']);
  });

  test.each(['out.csv', 'out.jsonl', 'out.parquet'])(
    'the first problem stops the job, and %s stays as it was',
    (name) => {
      const { run, read, list } = workspace({ [name]: 'older' });
      const { status, stderr } = run(`convert messy.xlsx --schema s.json -o ${name}`);
      expect([status, read(name), list()]).toEqual([2, 'older', ['messy.xlsx', name, 's.json']]);
      expect(stderr).toMatch(/S!B3 holds the text "@SUM\(1\)".*--rejects/);
    },
  );

  test('JSON Lines has every digit', () => {
    const schema = JSON.stringify({ id: { type: 'bigint' }, net: { type: 'decimal' } });
    const rows = [
      ['id', 'net'],
      [{ raw: '1234567890123456789' }, '0.1234567890123456789'],
      [7, null],
    ];
    const { stdout } = workspace({ 'a.xlsx': book(rows), 's.json': schema }).run(
      'convert a.xlsx --schema s.json --to jsonl',
    );
    expect(lines(stdout)).toEqual([
      '{"id":"1234567890123456789","net":0.1234567890123456789}',
      '{"id":"7","net":null}',
    ]);
  });

  test.each(['utf8', 'utf16le'])('a schema may be %s with a byte-order mark', (encoding) => {
    const { run } = workspace({ 's.json': Buffer.from(`\ufeff${SCHEMA}`, encoding) });
    expect(lines(run('convert messy.xlsx --schema s.json --range A1:B2').stdout)).toEqual(['item,price', 'Paper,4.60']);
  });

  test('a schema may come from stdin', () => {
    const args = ['convert', workspace().path('messy.xlsx'), '--schema', '-', '--range', 'A1:B2'];
    expect(lines(cli(args, { input: SCHEMA }).stdout)).toEqual(['item,price', 'Paper,4.60']);
  });

  test('--all-sheets passes over a sheet without the columns', () => {
    const sheets = [
      { name: 'Cover', rows: [['Prices']] },
      ...['A', 'B'].map((name) => ({
        name,
        rows: [
          ['Item', 'Price'],
          [name, 1],
        ],
      })),
    ];
    const { run, list, read } = workspace({ 'a.xlsx': writeWorkbook(sheets) });
    expect(run('convert a.xlsx --schema s.json --all-sheets -o out').stderr).toMatch(
      /"Cover" has no column .*no file is written/,
    );
    expect([list('out'), lines(read('out/B.csv'))]).toEqual([
      ['A.csv', 'B.csv'],
      ['item,price', 'B,1.00'],
    ]);
  });

  test.each([
    ['--schema none.json', 'cannot read the schema none.json: there is no such file'],
    ['--schema broken.json', 'it is not JSON'],
    ['--schema twice.json', 'the key "a" twice'],
    ['--schema s.json --values raw', '--values does not go with --schema'],
    ['--schema s.json --errors null', 'use --null'],
    ['--schema s.json --text-locale Deutsch', '--text-locale must be'],
    ['--schema s.json --rejects messy.xlsx', 'name the file of --rejects .csv or .jsonl'],
    ['--schema s.json --rejects x.csv -o ./x.csv', 'would be written twice'],
    ['--schema s.json --to csv -o s.json', 'is the input'],
    ['--schema s.json --rejects r.csv -o none/x.csv', 'its folder does not exist'],
    ['--rejects r.csv', '--rejects needs --schema'],
    ['--to parquet --bom', 'for CSV only'],
    ['messy.xlsx --all-sheets -o out', 'takes one file'],
  ])('%s is refused', (flags, message) => {
    const { run, list } = workspace({
      'broken.json': '{a',
      'twice.json': '{"a": {"type": "text"}, "a": {"type": "date"}}',
    });
    expect(run(`convert messy.xlsx ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(list()).toEqual(['broken.json', 'messy.xlsx', 's.json', 'twice.json']);
  });
});

describe('many files', () => {
  const files = {
    'a.xlsx': book([
      ['Item', 'Price'],
      ['Paper', 4],
      ['Toner', 73],
    ]),
    'b.xlsx': book([
      ['Prices'],
      [],
      ['PRICE ', 'Note', 'item'],
      [{ value: -1.255, format: '0.00 "kg"' }, 'late', 'Ink'],
    ]),
  };

  test('CSV and JSON Lines match the columns by name', () => {
    const { run } = workspace(files);
    const { stdout, stderr } = run('convert a.xlsx b.xlsx --source-columns');
    expect(lines(stdout)).toEqual([
      'Item,Price,Note,source_file,source_row',
      'Paper,4,,a.xlsx,2',
      'Toner,73,,a.xlsx,3',
      'Ink,-1.255,late,b.xlsx,4',
    ]);
    expect(stderr).toMatch(/a.xlsx: "S": it lacks the column "Note"/);
    expect(lines(run('convert a.xlsx b.xlsx --table --column price=display').stdout)[3]).toBe('Ink,-1.26 kg,late');
    expect(lines(run('convert a.xlsx b.xlsx --to jsonl').stdout)[0]).toBe('{"Item":"Paper","Price":4,"Note":null}');
    expect(run('convert a.xlsx b.xlsx --column Cost=raw').stderr).toContain('there is no column "Cost"');
  });

  test('a column that starts late is not lost, and stdin may be one of the files', () => {
    const rows = Array.from({ length: 200 }, (_, index) => [`item ${index}`, index, index === 199 ? 'remark' : null]);
    const { path } = workspace(files);
    const { stdout } = cli(['convert', path('a.xlsx'), '-'], { input: book([['Item', 'Price'], ...rows]) });
    expect([lines(stdout)[0], lines(stdout).at(-1)]).toEqual(['Item,Price,C', 'item 199,199,remark']);
  });

  test.each([
    ['', '75.745'],
    [' --schema s.json', '75.74'],
    [' --values rounded', '75.74'],
  ])('Parquet%s has types that fit them all', async (flags, sum) => {
    const { run, path } = workspace(files);
    expect(run(`convert a.xlsx b.xlsx -o out.parquet --source-columns${flags}`).status).toBe(0);
    expect(
      await duck(`SELECT sum(price)::text, max(source_file), sum(source_row) FROM '${path('out.parquet')}'`),
    ).toEqual([[sum, 'b.xlsx', '9']]);
  });

  test.each([
    ['c.xlsx', /^xlsx-fidelity: c.xlsx: .*no column "price"/m],
    ['messy.xlsx', /^xlsx-fidelity: messy.xlsx: S!B3/m],
    ['none.xlsx', /none.xlsx/],
  ])('a fault in %s names the file, and leaves nothing', (name, message) => {
    const { run, list } = workspace({
      ...files,
      'c.xlsx': book([
        ['Item', 'Cost'],
        ['a', 1],
      ]),
    });
    expect(run(`convert a.xlsx ${name} --schema s.json -o out.csv`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(list()).toEqual(['a.xlsx', 'b.xlsx', 'c.xlsx', 'messy.xlsx', 's.json']);
  });

  test('progress rises over all the files, and is shown only on a terminal', () => {
    // Each look at the clock finds a second gone.
    const slowly = 'let now = 0; performance.now = () => (now += 1000);';
    const { path } = workspace({ ...files, 'pipe.cjs': slowly, 'tty.cjs': `${slowly} process.stderr.isTTY = true;` });
    const shares = (preload) => {
      const args = ['-r', path(preload), CLI, 'convert', 'a.xlsx', 'b.xlsx', '-o', 'out.parquet'];
      const { stderr } = spawnSync(process.execPath, args, { cwd: path(), encoding: 'utf8' });
      return [...stderr.matchAll(/Reading (\d+)%/g)].map(([, share]) => Number(share));
    };
    const shown = shares('tty.cjs');
    expect([shown.length > 3, shown.at(-1), shown, shares('pipe.cjs')]).toEqual([
      true,
      100,
      shown.toSorted((a, b) => a - b),
      [],
    ]);
  });
});
