import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { writeWorkbook } from '../../sample-workbooks/xlsx-writer.js';
import { book, CLI, cli, folderWith, sample } from '../helpers.js';

describe('show', () => {
  const asTerminal = (env) =>
    cli(['show', sample('digits')], {
      env: { NODE_OPTIONS: '--import=data:text/javascript,process.stdout.isTTY=true', TERM: 'xterm', ...env },
    }).stdout;

  test('highlights the differing digits on a terminal, unless NO_COLOR is set', () => {
    expect(asTerminal({ NO_COLOR: '' })).toContain('4.\x1b[1;33m5999999999999996\x1b[0m');
    expect(asTerminal({ NO_COLOR: '1' })).not.toContain('\x1b');
  });

  test('fits a narrow terminal without cutting a number', () => {
    const { stdout } = cli(['show', sample('digits')], { env: { COLUMNS: '44' } });
    expect(Math.max(...stdout.split('\n').map((line) => line.length))).toBeLessThanOrEqual(44);
    expect(stdout).toContain('-130.98999999999069');
  });

  test('previews a large sheet, and streams all of it as JSON', () => {
    const input = book(Array.from({ length: 500 }, (_, index) => [index]));
    expect(cli(['show', '-'], { input })).toMatchObject({
      stdout: expect.not.stringContaining('A41'),
      stderr: expect.stringContaining('--range 41:60'),
    });
    expect(
      cli(['show', '-', '--json'], { input })
        .stdout.trim()
        .split('\n')
        .map((line) => JSON.parse(line).value),
    ).toHaveLength(500);
  });
});

describe('explain', () => {
  test('takes the opening example apart', () => {
    const { stdout } = cli(['explain', '-130.98999999999069']);
    for (const fact of [
      'c0605fae147ae000',
      '-130.9899999999907009851085604168474674224853515625',
      '-130.9899999999906725633991300128400325775146484375',
      'closed',
      'cuts',
    ]) {
      expect(stdout).toContain(fact);
    }
  });

  test('shows the digits in which the inputs of a leftover differ, before the bits', () => {
    const input = book([[0.1 + 0.2, 0.3, { formula: '(A1-B1)', value: 0.1 + 0.2 - 0.3 }]]);
    expect(cli(['explain', '-', 'C1'], { input }).stdout).toMatch(
      /C1 .* <- the difference starts here\n├ A1 +0\.30000000000000004 .*\n└ B1 +0\.3 [\s\S]*\nBits/,
    );
  });

  test.each([
    [['-1E-5', '--format', '-0.00000'], /Display +--0.00001/],
    [['1152921504606846976'], /JDK 17 +1.15292150460684698E18/],
    // 2^-1075 is 2.470328229206232720882843964…E-324.
    [['0'], /Midpoint below -2.470328229206232720882843…E-324\n/],
    [['1.005', '--decimals', '2'], /Excel +1.01\n +Java +1.01\n +C +1.00 +<- differs.*\n +toFixed +1.00 +<- differs/],
    [[sample('ledger'), "'Ledger'!f11"], /=D11\*E11.*\$44.28/s],
    [[sample('dates'), 'B3'], /Value +2017-04-04T20:00:00/],
  ])('%j', (args, text) => expect(cli(['explain', ...args]).stdout).toMatch(text));
});

test.each([
  [['show', 'no-such.xlsx'], /no-such.xlsx.*no such file/],
  [['show', sample('ledger'), '--sheet', 'Nope'], /"Nope".*"Ledger"/],
  [['show', 'package.json'], /JSON file, not an .xlsx/],
  [['show', sample('ledger'), '--locale', 'xx'], /locale/],
  [['show', sample('ledger'), '--limit', 'rows=2'], /rows=2/],
  [['explain', '1,5'], /not a number/],
  [['explain', sample('ledger')], /name a cell/],
  [['explain', sample('ledger'), 'Z9'], /no value/],
  [['convert', sample('ledger'), '-o', 'out.xls'], /--to/],
  [['convert', sample('ledger'), '-o', 'no/such/out.csv'], /folder does not exist/],
  [['convert', sample('ledger'), 'out.csv'], /put -o before it/],
  [['convert', '--table', sample('ledger')], /put the file before --table/],
  [['convert', sample('ledger'), '--sheet', '0'], /the first sheet is 1/],
  [['diff', sample('ledger'), 'package.json'], /second workbook/],
  [['view', 'package.json'], /not an .xlsx/],
  [['shwo'], /unknown command/],
])('%j gives one line and exit 2', (args, cause) => {
  const { status, stdout, stderr } = cli(args);
  expect([status, stdout, stderr.split('\n')]).toEqual([2, '', [expect.stringMatching(cause), '']]);
});

test("a workbook's control characters do not reach the terminal", () => {
  const evil = '_x001B_[2J_x009B__x202E_';
  const sheet = (x) => ({ name: evil, rows: [[evil], [{ value: x, format: `0.0"${evil}"`, formula: evil }]] });
  const path = folderWith({ a: writeWorkbook([sheet(0.15), { name: `${evil}2` }]), b: writeWorkbook([sheet(2)]) });
  for (const args of [
    ['show'],
    ['show', '--json'],
    ['show', '--sheet', 'x'],
    ['explain', 'A2'],
    ['audit', '--all'],
    ['audit', '--json'],
    ['diff', path('b')],
  ]) {
    const { stdout, stderr } = cli([args[0], path('a'), ...args.slice(1)]);
    expect(stdout + stderr).toContain('\\u001b');
    expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
  }
});

describe('audit', () => {
  test('fits a screen, and fails only when asked to', () => {
    const input = book([
      Array.from({ length: 40 }, (_, index) => `Column ${index}`),
      Array(40).fill({ value: 1.005, format: 2 }),
    ]);
    const runs = [[], ['--fail-on', 'error'], ['--fail-on', 'warning']].map((flags) =>
      cli(['audit', '-', ...flags], { input }),
    );
    expect(runs.map(({ status }) => status)).toEqual([0, 0, 1]);
    expect(runs[0].stdout.trimEnd().split('\n').length).toBeLessThanOrEqual(24);
  });

  test('opens with the verdict, gives one cure for one cause, and folds info away', () => {
    const { stdout } = cli(['audit', sample('reconciliation')]);
    expect(stdout).toMatch(/^.*: Not safe to import yet: 2 things to fix\.\n/);
    expect(stdout.match(/Fix: .*/g)).toEqual([
      'Fix: Wrap the formula of B4 in ROUND(…, 2).',
      'Fix: Type the amount in B10 again as a number.',
    ]);
    expect([
      stdout.includes('long-raw-text'),
      cli(['audit', sample('reconciliation'), '--all']).stdout.includes('long-raw-text'),
    ]).toEqual([false, true]);
  });

  test('does not call a workbook safe that it could not check in full', () => {
    const { stdout, stderr } = cli(['audit', '-', '--max-replay-cells', '0'], {
      input: book([[{ formula: '1+1', value: 3 }]]),
    });
    expect([stdout, stderr]).toEqual([
      expect.stringContaining('no formula could be checked'),
      expect.stringContaining('--max-replay-cells raises'),
    ]);
  });

  test('does not call a workbook safe whose formulas it mostly could not replay', () => {
    const { stdout } = cli(['audit', '-'], { input: book([[{ formula: '[1]Other!A1', value: 3 }]]) });
    expect(stdout).toMatch(/no formula could be checked.*Not checked: 1 result in /s);
  });

  test('names the kind to ignore, and a sheet to ignore that is not there', () => {
    const { stdout, stderr } = cli(['audit', sample('reconciliation'), '--ignore', 'Bnak!B12', '--ignore', 'bank!B6']);
    expect([stdout, stderr]).toEqual([
      expect.stringContaining('[skipped-text]'),
      expect.stringMatching(/^[^\n]*the sheet "Bnak", which no audited workbook has\n$/),
    ]);
  });

  test('goes on past a bad file, and skips lock files', () => {
    const path = folderWith({ 'a.xlsx': 'a,b', 'b.xlsx': book([[1]]), '~$b.xlsx': 'lock', 'notes.txt': '' });
    const { status, stdout } = cli(['audit', path(), path('gone.xlsx'), '--json']);
    const files = [
      { error: { code: 'unsupported-format' } },
      { report: { version: 1 } },
      { error: { code: 'unreadable' } },
    ];
    expect([status, JSON.parse(stdout)]).toMatchObject([2, { version: 1, files }]);
  });

  test('the HTML report keeps workbook text as text', () => {
    const evil = '"><img src=x onerror=alert(1)>';
    const out = folderWith()('report.html');
    cli(['audit', '-', '--html', out], {
      input: writeWorkbook([
        { name: evil, rows: [[evil], [{ value: 1.25, format: '0"<img>"' }], [{ formula: 'A1&"<img>"', value: evil }]] },
      ]),
    });
    expect(readFileSync(out, 'utf8')).toContain('&#60;img src=x');
    expect(readFileSync(out, 'utf8')).not.toContain('<img');
  });
});

test('view serves its own assets and one file, to its own host name only', async () => {
  const child = spawn(process.execPath, [CLI, 'view', sample('ledger'), '--no-open']);
  onTestFinished(() => child.kill());
  const { hostname, port, host } = new URL(String((await once(child.stdout, 'data'))[0]));
  const status = async (path, hostHeader = host) =>
    (await once(get({ hostname, port, path, headers: { host: hostHeader } }), 'response'))[0].resume().statusCode;
  expect(hostname).toBe('127.0.0.1');
  expect(
    await Promise.all(['/', '/viewer.js', '/workbook', '/../package.json', '/index.js'].map((path) => status(path))),
  ).toEqual([200, 200, 200, 404, 404]);
  expect(await status('/workbook', `other.example:${port}`)).toBe(403);
});
