// Output files that appear whole or not at all.
import { randomUUID } from 'node:crypto';
import { fstatSync, renameSync, rmSync, type Stats, statSync } from 'node:fs';
import { open, realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { FidelityError } from '../errors.js';

const WRITE_BUFFER = 1 << 20;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
};

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // Whatever is wrong with the path is reported when it is opened.
    return undefined;
  }
}

export class OutputFiles {
  /** From each temporary file to its final path. */
  readonly #pending = new Map<string, string>();
  readonly #inputs: readonly (Stats | undefined)[];

  /** `inputs` are never overwritten, under whatever name. `-` is stdin. */
  constructor(inputs: readonly string[]) {
    this.#inputs = inputs.map((input) => (input === '-' ? fstatSync(0) : statOf(input)));
    const discard = (): void => {
      for (const temporary of this.#pending.keys()) rmSync(temporary, { force: true });
    };
    process.once('exit', discard);
    for (const signal of SIGNALS) {
      process.once(signal, () => {
        discard();
        process.kill(process.pid, signal);
      });
    }
  }

  /** Writes beside `path`. Nothing shows at `path` before `commit`. */
  async write(path: string, chunks: AsyncIterable<string | Uint8Array> | Iterable<string>): Promise<void> {
    const existing = statOf(path);
    if (existing?.isFile() && this.#inputs.some((input) => input?.ino === existing.ino && input.dev === existing.dev)) {
      throw new FidelityError('invalid-argument', `${path} is the input; write to another file`);
    }
    try {
      // A device or a pipe cannot be replaced, and a link is followed to the file that it names.
      const target = existing?.isFile() ? await realpath(path) : path;
      const isDirect = existing !== undefined && !existing.isFile();
      const temporary = join(dirname(target), `.xlsx-fidelity-${randomUUID()}.tmp`);
      if (!isDirect) this.#pending.set(temporary, target);
      const file = await (isDirect ? open(path, 'w') : open(temporary, 'wx', existing?.mode));
      await pipeline(chunks, file.createWriteStream({ highWaterMark: WRITE_BUFFER }));
    } catch (error) {
      const { code = '', message, syscall } = error as NodeJS.ErrnoException;
      throw syscall ? new Error(`cannot write ${path}: ${REASONS[code] ?? message}`) : error;
    }
  }

  commit(): void {
    for (const [temporary, target] of this.#pending) renameSync(temporary, target);
    this.#pending.clear();
  }
}

const LONGEST_NAME = 60;

/** Distinct file names for sheets, that stay inside their folder and that Windows accepts too. */
export function fileNames(sheets: readonly string[], extension: string): string[] {
  const taken = new Set<string>();
  return sheets.map((sheet) => {
    const safe = [...sheet.normalize().replace(/[\p{C}/\\:*?"<>|]|^[.\s-]|[.\s]$/gu, '_')]
      .slice(0, LONGEST_NAME)
      .join('');
    const base = /^(con|prn|aux|nul|com\d|lpt\d|)(\.|$)/i.test(safe) ? `_${safe}` : safe;
    let name = base;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${base}_${count}`;
    taken.add(name.toLowerCase());
    return `${name}.${extension}`;
  });
}
