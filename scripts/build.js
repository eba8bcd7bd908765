// Builds dist/: the library as plain modules with types, and the command line and the viewer as bundles.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { SAMPLES } from '../sample-workbooks/samples.js';

/** Takes `#platform` from src/ like the rest of a bundle. From dist/ it would bring a second FidelityError class. */
const platform = (name) => ({
  name: 'platform',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^#platform$/ }, () => ({ path: resolve(`src/xlsx/platform-${name}.ts`) })),
});

rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' });

// Loading dozens of small modules would take longer than a short command runs.
await build({
  entryPoints: ['src/cli/main.ts'],
  outdir: 'dist/cli',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  plugins: [platform('node')],
});
chmodSync('dist/cli/main.js', 0o755);

// Classic scripts with the worker inside, so that the page also works from a file: address.
const page = { bundle: true, minify: true, format: 'iife', target: 'es2022', plugins: [platform('web')] };
const worker = await build({ ...page, entryPoints: ['src/web/viewer/worker.ts'], write: false });
const samples = Object.keys(SAMPLES).map((name) => [name, readFileSync(`sample-workbooks/${name}`, 'base64')]);
await build({
  ...page,
  entryPoints: ['src/web/viewer/main.ts'],
  outfile: 'dist/viewer/viewer.js',
  define: {
    WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
    SAMPLES: JSON.stringify(Object.fromEntries(samples)),
  },
});
copyFileSync('src/web/viewer/index.html', 'dist/viewer/index.html');
copyFileSync('src/web/viewer/style.css', 'dist/viewer/viewer.css');
