// A new file that is written beside its place, and can take that place and give it back.
import {
  accessSync,
  closeSync,
  constants,
  copyFileSync,
  fchmodSync,
  fchownSync,
  linkSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  type Stats,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';

const ANYONE_WRITES = 0o222;
const COPY_CHUNK = 1 << 20;

export function succeeds(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}

/** Unlike `copyFile`, this leaves the mode alone, and never deletes `to`. */
function overwrite(from: string, to: string): void {
  const buffer = Buffer.allocUnsafe(COPY_CHUNK);
  const source = openSync(from, 'r');
  const target = openSync(to, 'w');
  for (let size = readSync(source, buffer); size > 0; size = readSync(source, buffer))
    writeFileSync(target, buffer.subarray(0, size));
  closeSync(target);
  closeSync(source);
}

export class Draft {
  readonly target: string;
  readonly descriptor: number;
  readonly #path: string;
  /** Holds the older file until every draft is in its place. */
  readonly #backup: string | undefined;
  /** A new file would lack the older one's other names, or its owner. */
  readonly #isCopiedIn: boolean = false;
  #hasTouchedTarget = false;

  constructor(target: string, older: Stats | undefined) {
    // A rename would not ask the older file, and root is allowed anything.
    if (older && !((older.mode & ANYONE_WRITES) !== 0 && succeeds(() => accessSync(target, constants.W_OK))))
      throw new Error(`cannot write ${target}: it is read-only`);
    const stem = join(dirname(target), `.xlsx-fidelity-${process.pid}-${Math.random().toString(36).slice(2)}`);
    this.target = target;
    this.#path = `${stem}.tmp`;
    this.#backup = older && `${stem}.old`;
    this.descriptor = openSync(this.#path, 'wx', older?.mode);
    if (!older) return;
    const hasSameAccess = succeeds(() => {
      fchownSync(this.descriptor, older.uid, older.gid);
      // The umask has taken from the mode that it was opened with.
      fchmodSync(this.descriptor, older.mode);
    });
    this.#isCopiedIn = older.nlink > 1 || !hasSameAccess;
  }

  takePlace(): void {
    const backup = this.#backup;
    if (backup && (this.#isCopiedIn || !succeeds(() => linkSync(this.target, backup))))
      copyFileSync(this.target, backup);
    // A copy can fail halfway, and a rename cannot.
    this.#hasTouchedTarget = this.#isCopiedIn;
    this.#put(this.#path);
    this.#hasTouchedTarget = true;
  }

  givePlaceBack(): void {
    if (!this.#hasTouchedTarget) return;
    if (this.#backup) this.#put(this.#backup);
    else rmSync(this.target);
  }

  #put(path: string): void {
    if (this.#isCopiedIn) overwrite(path, this.target);
    else renameSync(path, this.target);
  }

  cleanUp(): void {
    rmSync(this.#path, { force: true });
    if (this.#backup) rmSync(this.#backup, { force: true });
  }
}
