import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, transformSync } from 'esbuild';
import ts from 'typescript';
import { expect, test } from 'vitest';

// Whatever is listed here is released. Add to it; never take away.
test.each(
  Object.entries({
    '': 'FidelityError auditWorkbook compileFormat diffWorkbooks excelCompare formatValue inspect openWorkbook parseRaw round15 roundingInterval toExcelNumber toExcelText traceCell truncate15',
    '/java': 'doubleToString floatToString formatFixed',
    '/math':
      'MAXIMUM_DEFAULT_DECIMALS MAXIMUM_POSSIBLE_DECIMALS asDouble compare equals factorial fuzzyCompare fuzzyEquals getLastAffectedDecimal isFinite isMathematicalInteger isNegative isNumber isPositive isPowerOfTwo isZero log2 mean round roundTo roundToBigInteger roundToInt roundToLong',
    '/exceljs': 'adapt adaptStream',
    '/sheetjs': 'adapt',
    '/parquet': 'toParquet',
    '/web': 'renderCell renderSheet renderWorkbook sheetToHtml',
  }),
)('the exports of xlsx-fidelity%s', (entry, names) => {
  expect(Object.keys(createRequire(import.meta.url)(`xlsx-fidelity${entry}`))).toEqual(names.split(' '));
});

const OLD_PROGRAMS = ['test/package/first-release.ts', 'test/package/second-release.ts'];

test.each(OLD_PROGRAMS)('%s still runs', (program) => {
  const input = transformSync(readFileSync(program, 'utf8'), { loader: 'ts' }).code;
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], { input, encoding: 'utf8' });
  expect([stderr, stdout]).toEqual(['', 'ok\n']);
});

test("user code, old and new, type-checks against the hosts' own types", () => {
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node'.split(' ');
  const { status, stdout } = spawnSync(
    process.execPath,
    ['node_modules/typescript/bin/tsc', ...flags, 'test/package/consumer.ts', ...OLD_PROGRAMS],
    { encoding: 'utf8' },
  );
  expect([stdout, status]).toEqual(['', 0]);
});

test('formatValue and toExcelNumber alone are at most 20 KB gzipped', async () => {
  const stdin = { contents: "export { formatValue, toExcelNumber } from 'xlsx-fidelity'", resolveDir: '.' };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(20_000);
});

test('only those who write Parquet, import by a schema or decrypt load the code for it', async () => {
  const stdin = { contents: "export * from 'xlsx-fidelity'", resolveDir: '.' };
  const options = { stdin, bundle: true, splitting: true, outdir: 'out', format: 'esm', write: false };
  const web = (await build(options)).outputFiles;
  const node = readdirSync('dist/node').filter((name) => name.endsWith('.js'));
  const [parquet, typed] = ['RLE_DICTIONARY', 'no other visible sheet has all the columns'];
  const holders = (mark) => ({
    web: web.filter(({ text }) => text.includes(mark)).map(({ path }) => basename(path).split('-')[0]),
    cli: readdirSync('dist/cli').filter((name) => readFileSync(`dist/cli/${name}`, 'utf8').includes(mark)),
  });
  expect(holders(parquet)).toEqual({ web: [], cli: ['convert.cjs'] });
  expect(holders(typed)).toEqual({ web: ['imported'], cli: ['convert.cjs', 'via.cjs'] });
  const container = 'Mini Stream Cutoff Size';
  expect(holders(container)).toEqual({ web: ['decrypt'], cli: ['cfb.cjs'] });
  const codeOf = (name) => readFileSync(`dist/node/${name}`, 'utf8');
  const loaded = (name) => [
    name,
    ...[...codeOf(name).matchAll(/(?:from|import) "\.\/(.*?)"/g)].map(([, next]) => next),
  ];
  expect(node.filter((name) => codeOf(name).includes(parquet))).toEqual([]);
  for (const mark of [typed, 'from "cfb"']) {
    expect(node.filter((name) => codeOf(name).includes(mark))).toHaveLength(1);
    expect(loaded('index.js').filter((name) => codeOf(name).includes(mark))).toEqual([]);
  }
});

test('every export has a doc comment', () => {
  const entries = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports).flatMap(
    ({ types }) => types ?? [],
  );
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const symbols = entries.flatMap((entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
  );
  const declared = symbols.map((symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
  );
  expect(
    declared.filter((symbol) => symbol.getDocumentationComment(checker).length === 0).map(({ name }) => name),
  ).toEqual([]);
  expect(declared.map(({ name }) => name)).toContain('openWorkbook');
});
