// The output files of a command. They all appear, each of them whole, or none does.
import {
  closeSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  rmdirSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { FidelityError } from '../errors.js';
import { Draft, succeeds } from './draft.js';
import { print } from './terminal.js';

type Chunks = AsyncIterable<string | Uint8Array> | Iterable<string>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  EEXIST: 'it is a file, and a folder is needed',
  ENOSPC: 'the disk is full',
};
/** As in Linux. Past it, opening the path reports the loop. */
const MOST_LINKS = 40;
const OWN_DESCRIPTOR = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`);

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // Whatever is wrong with the path is reported when it is opened.
    return undefined;
  }
}

/** Whether a regular file starts as a zip or an OLE file does, and so as every kind of workbook. We write neither. */
function isWorkbook(path: string): boolean {
  const start = Buffer.alloc(4);
  try {
    const descriptor = openSync(path, 'r');
    readSync(descriptor, start);
    closeSync(descriptor);
  } catch {
    // A file may be writable and not readable.
    return false;
  }
  return ['504b0304', 'd0cf11e0'].includes(start.toString('hex'));
}

/** Where a path leads: to a file that may not exist yet, or, as /dev/stdout does, to one of our own descriptors. */
function follow(path: string, links = 0): string | number {
  const real = join(realpathSync(dirname(path)), basename(path));
  const descriptor = OWN_DESCRIPTOR.exec(real)?.[1];
  if (descriptor !== undefined) return Number(descriptor);
  if (!lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()) return real;
  return links < MOST_LINKS ? follow(resolve(dirname(real), readlinkSync(real)), links + 1) : realpathSync(real);
}

/** Whether the path is another name for stdout. */
export function isStdout(path: string): boolean {
  return statOf(path) !== undefined && follow(path) === 1;
}

export const isFolder = (path: string): boolean => /[/\\]$/.test(path) || statOf(path)?.isDirectory() === true;

/** A file that is being written. */
export interface OpenFile {
  write(chunk: string | Uint8Array): Promise<void>;
  close(): Promise<void>;
}

const openFileOf = (write: (chunk: string | Uint8Array) => unknown, close: () => unknown = () => {}): OpenFile => ({
  write: async (chunk) => void (await write(chunk)),
  close: async () => void (await close()),
});

/** Puts a failure of the system into words. */
function explained(path: string, error: unknown): unknown {
  const { code = '', message, syscall } = error as NodeJS.ErrnoException;
  return syscall ? new Error(`cannot write ${path}: ${REASONS[code] ?? message}`) : error;
}

/** Node hears of a signal only when its event loop polls. One turn may end before that, and two cannot. */
async function heedSignals(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

/**
 * Open or write any number of files, close them, and call `commit`. Until then nothing shows, so a command that
 * throws, is interrupted or just does not commit leaves everything as it was. Only pipes and devices cannot wait.
 */
export class OutputFiles {
  /** By their final paths. */
  readonly #drafts = new Map<string, Draft>();
  /** The folders that we made, the innermost first. */
  readonly #folders: string[] = [];
  readonly #inputs: readonly (Stats | undefined)[];
  #isWatching = false;

  /** `inputs` are never overwritten, under whatever name. `-` is stdin. */
  constructor(inputs: readonly string[]) {
    this.#inputs = inputs.map((input) => (input === '-' ? fstatSync(0) : statOf(input)));
  }

  /** A signal with a listener waits for the event loop, so there is none until there is something to clean up. */
  #cleanUpAtEnd(): void {
    if (this.#isWatching) return;
    this.#isWatching = true;
    process.once('exit', () => this.#cleanUp());
    for (const signal of SIGNALS) {
      process.once(signal, () => {
        this.#cleanUp();
        process.kill(process.pid, signal);
      });
    }
  }

  #cleanUp(): void {
    for (const draft of this.#drafts.values()) draft.cleanUp();
    this.#drafts.clear();
    // One that holds a file stays.
    for (const folder of this.#folders.splice(0)) succeeds(() => rmdirSync(folder));
  }

  makeFolder(path: string): void {
    this.#cleanUpAtEnd();
    for (let folder = resolve(path); !statOf(folder) && folder !== dirname(folder); folder = dirname(folder))
      this.#folders.push(folder);
    try {
      mkdirSync(path, { recursive: true });
    } catch (error) {
      throw explained(path, error);
    }
  }

  async open(path: string): Promise<OpenFile> {
    const existing = statOf(path);
    if (existing?.isFile() && this.#inputs.some((input) => input?.ino === existing.ino && input.dev === existing.dev)) {
      throw new FidelityError('invalid-argument', `${path} is the input; write to another file`);
    }
    // `audit --html *.xlsx` would otherwise write over the first of them.
    if (existing?.isFile() && isWorkbook(path))
      throw new FidelityError('invalid-argument', `${path} is a workbook, and would be lost; write to another file`);
    const fail = (error: unknown): Promise<never> => Promise.reject(explained(path, error));
    const file = await this.#sinkAt(path, existing).catch(fail);
    return {
      write: (chunk) => file.write(chunk).then(heedSignals, fail),
      close: () => file.close().then(heedSignals, fail),
    };
  }

  async write(path: string, chunks: Chunks): Promise<void> {
    const file = await this.open(path);
    try {
      for await (const chunk of chunks) await file.write(chunk);
    } finally {
      await file.close();
    }
  }

  async #sinkAt(path: string, existing: Stats | undefined): Promise<OpenFile> {
    const target = follow(path);
    const isReplaceable = existing?.isFile() ?? true;
    if (target === 1) return openFileOf(print);
    // Opened anew, a file that the shell gave us would be written from another position, and a socket not at all.
    if (typeof target === 'number' && (isReplaceable || existing?.isSocket()))
      return openFileOf((chunk) => writeFileSync(target, chunk));
    if (typeof target === 'string' && isReplaceable) return this.#sinkBeside(target, existing);
    // A device or a pipe cannot be replaced, and may keep us waiting.
    const file = await open(path, 'a');
    return openFileOf(
      (chunk) => file.writeFile(chunk),
      () => file.close(),
    );
  }

  #sinkBeside(target: string, existing: Stats | undefined): OpenFile {
    if (this.#drafts.has(target))
      throw new FidelityError('invalid-argument', `${target} would be written twice; give each output its own file`);
    this.#cleanUpAtEnd();
    const draft = new Draft(target, existing);
    this.#drafts.set(target, draft);
    return openFileOf(
      (chunk) => writeFileSync(draft.descriptor, chunk),
      () => closeSync(draft.descriptor),
    );
  }

  /** It never waits, so no signal comes between one file and the next. */
  commit(): void {
    const drafts = [...this.#drafts.values()];
    for (const draft of drafts) {
      try {
        draft.takePlace();
      } catch (error) {
        // If even that fails, the backup is all that is left of the older file, and must stay.
        for (const each of drafts) if (!succeeds(() => each.givePlaceBack())) this.#drafts.delete(each.target);
        this.#cleanUp();
        throw explained(draft.target, error);
      }
    }
    this.#cleanUp();
  }
}
