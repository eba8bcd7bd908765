// Serves app.js in a page under a strict content security policy, for the tests and the benchmark.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, delimiter, extname, join } from 'node:path';
import { build as esbuild } from 'esbuild';
import { chromium, firefox } from 'playwright-core';

const ENTRY = 'test/browser/app.js';
export const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; require-trusted-types-for 'script'";
const TYPES = { '': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const PAGE =
  '<!doctype html><html lang="en"><title>Page</title><link rel="stylesheet" href="page.css"><script type="module" src="app.js"></script><div id="a"></div><div id="b"></div>';

/** Each gives the bundle's files by name. */
export const BUNDLERS = {
  async esbuild() {
    const options = { bundle: true, minify: true, splitting: true, format: 'esm', outdir: 'out', write: false };
    const { outputFiles } = await esbuild({ entryPoints: [ENTRY], ...options });
    return Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
  },
  async Vite() {
    const { build: vite } = await import('vite');
    const rollupOptions = { input: ENTRY, output: { entryFileNames: 'app.js' } };
    const { output } = await vite({ configFile: false, logLevel: 'warn', build: { write: false, rollupOptions } });
    return Object.fromEntries(output.map(({ fileName, code }) => [fileName, code]));
  },
};

/** `files` may change while it runs. */
export async function serve(files, policy = POLICY) {
  const server = createServer(({ url }, response) => {
    const body = url === '/' ? PAGE : files[url.slice(1)];
    const headers = {
      'content-type': TYPES[extname(url)] ?? 'application/zip',
      'content-security-policy': policy,
    };
    response.writeHead(body === undefined ? 404 : 200, headers).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { address: `http://127.0.0.1:${server.address().port}/`, close: () => server.close().closeAllConnections() };
}

function findProgram(...names) {
  const paths = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const path = paths.find(existsSync);
  if (!path) throw new Error(`this needs ${names.join(' or ')} on PATH`);
  return path;
}

export function launchChromium() {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  return chromium.launch({ executablePath: findProgram('chromium'), args, ignoreDefaultArgs: ['--hide-scrollbars'] });
}

/** An ordinary Firefox, through WebDriver BiDi. Playwright is held at 1.64, because 1.66 sends a command that ESR 153 lacks. */
export function launchFirefox() {
  return firefox.launch({ channel: 'moz-firefox', executablePath: findProgram('firefox-esr', 'firefox') });
}
