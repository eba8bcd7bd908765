import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { memorySource } from '../container/bytes.js';
import { isEncrypted } from '../container/identify.js';
import { openBook } from '../open.js';
import { COPY_TYPE } from '../sheet/copy.js';
import { allBytes, inputOf, type ReadFlags, viaIfAsked } from './input.js';
import { print, say } from './terminal.js';

interface ViewFlags extends Pick<ReadFlags, 'via' | 'codePage'> {
  port?: number;
  open: boolean;
}

/** Everything that is served, by path. It is all in memory, so no request can lead to another file. */
type Site = Map<string, { type: string; body: string | Uint8Array }>;

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

async function buildSite(file: string | undefined, flags: ReadFlags): Promise<Site> {
  const asset = (name: string): Promise<string> => readFile(join(import.meta.dirname, '../viewer', name), 'utf8');
  const name = file === undefined ? '' : encodeURIComponent(file === '-' ? 'stdin' : basename(file));
  const page = (await asset('index.html')).replace('data-workbook=""', `data-workbook="${name}"`);
  const site: Site = new Map([
    ['/', { type: 'text/html; charset=utf-8', body: page }],
    ['/viewer.js', { type: 'text/javascript; charset=utf-8', body: await asset('viewer.js') }],
    ['/viewer.css', { type: 'text/css; charset=utf-8', body: await asset('viewer.css') }],
  ]);
  if (file === undefined) return site;
  const source = await viaIfAsked(await inputOf(file, flags), flags);
  if (typeof source === 'object' && 'copy' in source)
    return site.set('/workbook', { type: COPY_TYPE, body: JSON.stringify(source.copy) });
  const body = await allBytes(source, flags);
  // A file that is no workbook is refused here, as by every other command. The page asks for a password.
  if (!(await isEncrypted(memorySource(body)))) await openBook(body);
  return site.set('/workbook', { type: 'application/octet-stream', body });
}

function openBrowser(address: string): void {
  const command = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  spawn(command, [address], { stdio: 'ignore', detached: true })
    .on('error', () => say('no browser could be started; open that address yourself'))
    .unref();
}

export async function view(file: string | undefined, { port = 0, open, via, codePage }: ViewFlags): Promise<void> {
  const site = await buildSite(file, { via, codePage });
  const server = createServer(({ method, url = '', headers, socket }, response) => {
    const found = site.get(url.split('?')[0] as string);
    // Another host name means a web page that has pointed its own name at this machine.
    const isOwnHost = ['127.0.0.1', 'localhost'].some((name) => headers.host === `${name}:${socket.localPort}`);
    if (!isOwnHost) response.writeHead(403).end();
    else if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (!found) response.writeHead(404).end();
    else response.writeHead(200, { ...HEADERS, 'content-type': found.type }).end(found.body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  await print(`${address}\n`);
  say('the viewer is running; stop it with Ctrl-C');
  if (open) openBrowser(address);
}
