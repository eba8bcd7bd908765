// Finds the workbooks in the files and folders that a command is given.
import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { say } from '../terminal.js';

/** Other spreadsheets are taken too, for `--via`. Without it each is reported as unread, and not passed over. */
const SPREADSHEET = /\.(xl[st][xm]?|xlsb|ods)$/i;
/** Excel's lock files, and the resource forks that macOS leaves on other disks. */
const LEFTOVER = /(^|[\\/])(~\$|\._)[^\\/]*$/;

/** Links are followed, but each folder is searched once, and under its own name if it is reached that way too. */
async function search(root: string, searched: Set<string>): Promise<string[]> {
  const files: string[] = [];
  const [folders, links]: [string[], string[]] = [[root], []];
  for (let folder = folders.shift(); folder !== undefined; folder = folders.shift() ?? links.shift()) {
    const real = await realpath(folder);
    if (searched.has(real)) continue;
    searched.add(real);
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      const target = entry.isSymbolicLink() ? await stat(path).catch(() => undefined) : entry;
      if (target?.isDirectory()) (entry.isSymbolicLink() ? links : folders).push(path);
      else if (SPREADSHEET.test(entry.name)) files.push(path);
      else if (!target) say(`warning: ${path} is a link that leads nowhere, and is passed over`);
    }
  }
  return files.sort();
}

export async function workbooksIn(paths: readonly string[]): Promise<string[]> {
  const searched = new Set<string>();
  const found: string[][] = [];
  for (const path of paths) {
    const stats = await stat(path).catch(() => undefined);
    found.push(stats?.isDirectory() ? await search(path, searched) : [path]);
  }
  return found.flat().filter((file) => !LEFTOVER.test(file));
}
