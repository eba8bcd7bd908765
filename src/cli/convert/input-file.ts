// One of the workbooks of a job that reads each of them twice: first for its columns, and then for its rows.
import { FidelityError, type Warning } from '../../errors.js';
import type { Book } from '../../sheet/book.js';
import { openInput, type ReadFlags } from '../input.js';

export class InputFile {
  readonly path: string;
  /** Leads what is said of it, if there are other files to tell it from. */
  readonly prefix: string;
  readonly #flags: ReadFlags;
  readonly #warn: (warning: Warning) => void;
  /** The warnings of the first read, which opening it again would repeat. */
  readonly #told = new Set<string>();
  #isReadingRows = false;
  #reader: Book | undefined;

  constructor(path: string, isAlone: boolean, flags: ReadFlags, warn: (warning: Warning) => void) {
    this.path = path;
    this.prefix = isAlone ? '' : `${path}: `;
    this.#flags = flags;
    this.#warn = warn;
  }

  async open(): Promise<Book> {
    const onWarning = (warning: Warning): void => {
      if (this.#told.has(warning.message)) return;
      if (!this.#isReadingRows) this.#told.add(warning.message);
      this.#warn({ ...warning, message: this.prefix + warning.message });
    };
    this.#reader ??= await openInput(this.path, this.#flags, onWarning);
    return this.#reader;
  }

  /** Ends a read. Among many files only one is open at a time, but stdin cannot be opened again. */
  release(): void {
    this.#isReadingRows = true;
    if (this.prefix === '' || this.path === '-') return;
    this.#reader?.close();
    this.#reader = undefined;
  }

  /** Throws an error again, with the file's name. */
  readonly blame = (error: unknown): never => {
    const namesFile = this.path !== '-' && error instanceof FidelityError && error.code === 'unreadable';
    if (error instanceof Error && !namesFile) error.message = this.prefix + error.message;
    throw error;
  };
}
