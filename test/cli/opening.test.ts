// Workbooks that need a password or SheetJS.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import XLSX from 'xlsx';
import { zip } from '../../sample-workbooks/xlsx-writer.js';
import { sourceOf } from '../../src/viewer/source.js';
import { sales, written } from '../adapters/fixtures.js';
import { agile } from '../container/encrypter.js';
import { book, CLI, cli, folderWith, sample, valuesOf } from '../helpers.js';

const password = 'pä ss 密';
const amounts = (amount) => book([['Amount'], [amount]]);
const CSV = /^Amount\r?\n1\.5\r?\n$/;
const env = { XLSX_FIDELITY_PASSWORD: password };

describe('passwords', () => {
  test('a file may hold the password alone, with a line end, or as Notepad or PowerShell writes it', () => {
    const spellings = [
      (text) => text,
      (text) => `${text}\n`,
      (text) => `\ufeff${text}\r\n`,
      (text) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le'),
      (text) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le').swap16(),
    ];
    const files = spellings.flatMap((spell, at) => [
      [`${at}.xlsx`, agile(amounts(at + 0.5), password + at)],
      [`${at}.key`, spell(password + at)],
    ]);
    const args = spellings.flatMap((_, at) => [`${at}.xlsx`, '--password-file', `${at}.key`]);
    const { stdout } = cli(['convert', ...args], { cwd: folderWith(Object.fromEntries(files))() });
    expect(stdout.match(/Amount|\d\.5/g)).toEqual(['Amount', '0.5', '1.5', '2.5', '3.5', '4.5']);
  });

  test('every command takes it from the environment, and leaves no file behind', () => {
    const path = folderWith({ 'a.xlsx': agile(readFileSync(sample('invoices')), password) });
    const options = { env: { ...env, TMPDIR: path() }, cwd: path() };
    for (const command of ['show', 'tables', 'schema', 'audit', 'explain']) {
      const { status, stdout, stderr } = cli([command, 'a.xlsx', ...(command === 'explain' ? ['A1'] : [])], options);
      expect([command, status, (stdout + stderr).includes(password)]).toEqual([command, 0, false]);
    }
    expect(cli(['convert', '-'], { ...options, input: agile(amounts(1.5), password) }).stdout).toMatch(CSV);
    expect(readdirSync(path())).toEqual(['a.xlsx']);
  });

  test('several files, and the two sides of a diff, may each have their own', () => {
    const files = { 'a.xlsx': agile(amounts(1.5), password), 'b.xlsx': agile(amounts(2.5), 'other'), key: 'other' };
    const options = { env, cwd: folderWith(files)() };
    const both = ['a.xlsx', 'b.xlsx', '--password-file', 'key'];
    expect(cli(['convert', ...both], options).stdout).toMatch(/1\.5.*\n.*2\.5/s);
    expect(cli(['diff', ...both], options).stdout).toMatch(/1\.5 -> 2\.5/);
    expect(cli(['diff', 'a.xlsx', 'b.xlsx'], options).stderr).toMatch(/second workbook: .*the password is wrong/);
  });

  test('it says what is missing or wrong, and never repeats a password', () => {
    const cwd = folderWith({
      'a.xlsx': agile(amounts(1.5), password),
      'b.xlsx': agile(amounts(1.5), 'VelvetSweatshop'),
    })();
    expect(cli(['convert', 'b.xlsx'], { cwd }).stdout).toMatch(CSV);
    for (const [args, variable, message] of [
      [[], '', /no password was given; use --password-file, set XLSX_FIDELITY_PASSWORD/],
      [[], 'hunter2', /the password is wrong/],
      [['--password=hunter2'], '', /use --password-file/],
      [['--password', 'hunter2'], '', /use --password-file/],
      [['--password-file', 'hunter2'], '', /no such file/],
    ]) {
      const options = { cwd, env: { XLSX_FIDELITY_PASSWORD: variable } };
      const { status, stdout, stderr } = cli(['audit', 'a.xlsx', '--json', ...args], options);
      expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
      expect(stdout + stderr).not.toContain('hunter2');
    }
  });

  // util-linux's script gives a command a terminal.
  describe.runIf(spawnSync('script', ['--version']).status === 0)('on a terminal', () => {
    /** Types the next answer at each prompt, and gives all that the terminal showed. */
    async function session(args, answers) {
      const cwd = folderWith({ 'a.xlsx': agile(amounts(1.5), password), 'b.xlsx': agile(amounts(2.5), password) })();
      const child = spawn('script', ['-qec', `"${process.execPath}" "${CLI}" ${args}`, '/dev/null'], { cwd });
      onTestFinished(() => child.kill());
      let screen = '';
      child.stdout.setEncoding('utf8').on('data', (text) => {
        screen += text;
        if (/Password for \S+: $/.test(screen)) child.stdin.write(answers.shift() ?? '\r');
      });
      const [status] = await once(child, 'close');
      return { status, screen };
    }

    test('it asks again after a wrong one and echoes nothing, even if stdin is the workbook', async () => {
      const { status, screen } = await session('convert - < a.xlsx', ['hunter2\r', `${password}x\x7f\r`]);
      expect([status, screen]).toEqual([0, expect.stringMatching(/wrong; try again.*Amount\s+1\.5/s)]);
      expect(screen).not.toMatch(/hunter2|密/);
    });

    test('it asks once for files that share a password', async () => {
      const { status, screen } = await session('diff a.xlsx b.xlsx', [`${password}\r`]);
      expect([status, screen.match(/Password for/g).length]).toEqual([1, 1]);
    });

    test.each([
      ['Ctrl-C', ['\x03'], 130],
      ['Ctrl-D', ['\x04'], 2],
      ['three wrong ones', ['a\r', 'b\r', 'c\r', `${password}\r`], 2],
    ])('it stops at %s', async (_, answers, status) => {
      expect((await session('convert a.xlsx', answers)).status).toBe(status);
    });
  });
});

describe('--via sheetjs', () => {
  const files = {
    'a.xls': written(sales(), 'xls'),
    'b.xlsb': written(sales(), 'xlsb'),
    'c.ods': XLSX.write(sales(), { type: 'buffer', bookType: 'ods' }),
  };
  const via = (...args) => cli([...args, '--via', 'sheetjs']);

  test.each(Object.keys(files))('%s is refused with the name of the flag, and read with it', (name) => {
    const file = folderWith(files)(name);
    expect(cli(['show', file])).toMatchObject({ status: 2, stderr: expect.stringContaining('--via sheetjs') });
    expect(via('convert', file, '--table').stdout).toMatch(/^Account,Booked,Amount\s+7,.*,44\.275\s+12,.*,0\.3\s+$/);
  });

  test('every command takes it, and a folder then gives its other spreadsheets too', () => {
    const path = folderWith(files);
    for (const command of ['show', 'tables', 'schema']) expect(via(command, path('a.xls')).stdout).toContain('Amount');
    expect(via('explain', path('a.xls'), 'C4').stdout).toContain('44.28');
    expect(via('diff', path('a.xls'), path('b.xlsb')).stdout).toMatch(/^No real changes/);
    expect(cli(['audit', path()]).stderr.match(/--via sheetjs/g)).toHaveLength(3);
    expect(JSON.parse(via('audit', path(), '--json').stdout).files.filter(({ report }) => report)).toHaveLength(3);
  });

  test('the viewer is served a copy of the cells', async () => {
    const child = spawn(process.execPath, [CLI, 'view', '--no-open', '--via', 'sheetjs', folderWith(files)('a.xls')]);
    onTestFinished(() => child.kill());
    const address = String((await once(child.stdout, 'data'))[0]).trim();
    const blob = await (await fetch(`${address}workbook`)).blob();
    expect((await valuesOf(await sourceOf(blob))).C4).toBe(44.275);
  });

  test('an .xlsx keeps the digits that SheetJS would lose, and an encrypted .xlsb is decrypted first', () => {
    const args = ['convert', '-', '--via', 'sheetjs'];
    const input = amounts({ raw: '1234567890123456781' });
    expect(cli([...args, '--values', 'raw'], { input }).stdout).toContain('1234567890123456781');
    expect(cli(args, { env, input: agile(files['b.xlsb'], password) }).stdout).toContain('44.275');
  });

  test('a file that SheetJS cannot read is reported, and the audit goes on', () => {
    const { status, stdout } = via(
      'audit',
      folderWith({ ...files, 'a.xls': files['a.xls'].subarray(0, 2000) })(),
      '--json',
    );
    const codes = JSON.parse(stdout).files.map(({ error }) => error?.code);
    expect([status, codes]).toEqual([2, ['corrupt', undefined, undefined]]);
  });

  test('a changed byte in a number of an .xlsb is refused, though SheetJS would read it', () => {
    const input = Buffer.from(files['b.xlsb']);
    input[input.indexOf(Buffer.from(Float64Array.of(44.275).buffer)) + 5] ^= 1;
    expect(XLSX.read(input).Sheets.Sales.C4.v).not.toBe(44.275);
    expect(cli(['show', '-', '--via', 'sheetjs'], { input }).stderr).toContain('CRC');
  });

  test('an .ods with a password is not called damaged', () => {
    const input = zip({ 'content.xml': 'noise', 'META-INF/manifest.xml': '<manifest:encryption-data/>' });
    expect(cli(['show', '-', '--via', 'sheetjs'], { input }).stderr).toContain('has a password');
  });

  test('it says what to install', () => {
    const path = folderWith(files);
    cpSync('dist/cli', path('cli'), { recursive: true });
    const args = [path('cli/main.cjs'), 'show', 'a.xls', '--via', 'sheetjs'];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: path(), env: {}, encoding: 'utf8' });
    expect([status, stderr]).toEqual([2, expect.stringContaining('npm install xlsx')]);
  });
});
