// Builds dist/. docs/architecture.md says what each output is for.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import { build } from 'esbuild';
import { SAMPLES } from '../sample-workbooks/samples.js';

const { exports, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const bundledPackages = new Set();

/** Takes `#platform` from src/ like the rest of a bundle. From dist/ it would bring a second FidelityError class. */
const platform = (name) => ({
  name: 'platform',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^#platform$/ }, () => ({ path: resolve(`src/container/platform-${name}.ts`) })),
});
const forNode = {
  platform: 'node',
  target: 'node20',
  plugins: [platform('node')],
  // V8 checks a regular expression literal when it loads the file, at a millisecond or two for each Unicode property.
  supported: { 'regexp-unicode-property-escapes': false, 'regexp-set-notation': false },
};
const forPage = { format: 'iife', target: 'es2022', minify: true, plugins: [platform('web')] };

async function bundle(options) {
  const result = await build({ bundle: true, metafile: true, ...options });
  for (const input of Object.keys(result.metafile.inputs))
    bundledPackages.add(/.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0]);
  return result;
}

rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' });

// Node takes longer to load dozens of small modules than to read a small workbook, so it gets each entry as a bundle.
// That includes zip.js, which is some twenty modules more.
await bundle({
  ...forNode,
  entryPoints: Object.values(exports).flatMap(
    ({ node }) => node?.replace('./dist/node/', 'src/').replace(/js$/, 'ts') ?? [],
  ),
  outdir: 'dist/node',
  // Callers get its Decimals, so it must be their copy. The others are loaded when they are first used.
  external: ['decimal.js', 'hyparquet-writer', 'cfb'],
  format: 'esm',
  splitting: true,
});

// CommonJS, because starting the module loader would be a third of a short command's time.
// These commands and packages are files of their own, which are read only when they are used.
const LATER_COMMANDS = ['commands', 'convert/convert', 'convert/schema', 'via'];
const LATER_PACKAGES = { cfb: 'cfb', '@borgar/fx/xlsx': 'fx' };
const laterFiles = {
  name: 'later-files',
  setup: (bundler) =>
    bundler.onResolve({ filter: /./ }, ({ path, kind }) => {
      const command =
        kind === 'import-statement' ? undefined : LATER_COMMANDS.find((name) => path.endsWith(`./${name}.js`));
      const file = kind === 'entry-point' ? undefined : (command ?? LATER_PACKAGES[path]);
      return file && { path: `./${basename(file)}.cjs`, external: true };
    }),
};
await bundle({
  ...forNode,
  entryPoints: [
    ...['main', ...LATER_COMMANDS].map((name) => ({ in: `src/cli/${name}.ts`, out: basename(name) })),
    ...Object.entries(LATER_PACKAGES).map(([name, out]) => ({ in: name, out })),
  ],
  outdir: 'dist/cli',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  minifyWhitespace: true,
  plugins: [...forNode.plugins, laterFiles],
  supported: { ...forNode.supported, 'dynamic-import': false },
  define: { 'import.meta.dirname': '__dirname', VERSION: JSON.stringify(version) },
});
chmodSync('dist/cli/main.cjs', 0o755);

// A classic script with the worker inside, so that the page also works from a file: address.
const worker = await bundle({ ...forPage, entryPoints: ['src/viewer/worker.ts'], write: false });
const samples = Object.keys(SAMPLES).map((name) => [name, readFileSync(`sample-workbooks/${name}`, 'base64')]);
await bundle({
  ...forPage,
  entryPoints: ['src/viewer/main.ts'],
  outfile: 'dist/viewer/viewer.js',
  define: {
    WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
    SAMPLES: JSON.stringify(Object.fromEntries(samples)),
  },
});
copyFileSync('src/viewer/index.html', 'dist/viewer/index.html');
copyFileSync('src/viewer/style.css', 'dist/viewer/viewer.css');

const notices = [...bundledPackages].filter(Boolean).map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${licence}`, 'utf8')}`;
});
writeFileSync('dist/THIRD-PARTY.txt', `cli/, node/ and viewer/ include these packages.\n\n${notices.join('\n\n')}`);
