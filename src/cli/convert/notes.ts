// What `convert` says of the tables that it took. Of one sheet it tells all. Of many it tells what needs a look.
import type { Note } from '../../import/job.js';
import type { Balance } from '../../table/table.js';
import { count, counted } from '../../words.js';
import { withFlags } from '../flag-names.js';
import { say } from '../terminal.js';

/** These say what was taken and left out, as the options ask. Among many files they would hide the others. */
const ROUTINE: readonly Note['code'][] = ['table', 'left-out', 'header'];
const BALANCES: readonly Balance[] = ['balanced', 'unbalanced', 'unchecked'];
/** Any other note that is no doubt is shown for so many files. */
const FILES_PER_NOTE = 3;

export class NotePrinter {
  readonly isForMany: boolean;
  readonly #fileCount: number;
  readonly #stacksSheets: boolean;
  readonly #balances: Balance[] = [];
  readonly #doubtful = new Set<string>();
  readonly #held: string[] = [];
  /** By the code of a note, the files that had one. */
  readonly #files = new Map<Note['code'], Set<string>>();

  constructor(fileCount: number, stacksSheets = false) {
    this.isForMany = fileCount > 1 || stacksSheets;
    this.#stacksSheets = stacksSheets;
    this.#fileCount = fileCount;
  }

  /** `prefix` names the file, if there are many. */
  add(note: Note, prefix = ''): void {
    const { code, sheet, balance } = note;
    const line = `${prefix}"${sheet}": ${withFlags(note)}`;
    const source = prefix + (this.#stacksSheets ? sheet : '');
    if (code === 'doubtful-table') this.#doubtful.add(prefix + sheet);
    if (balance) this.#balances.push(balance);
    if (!this.isForMany) say(line);
    else if (code === 'doubtful-table' || source === '' || code === 'schema') this.hold(line);
    else if (!ROUTINE.includes(code)) {
      const files = this.#files.get(code) ?? new Set();
      this.#files.set(code, files.add(source));
      if (files.size <= FILES_PER_NOTE) this.hold(line);
    }
  }

  /** How many tables were doubtful. */
  get doubts(): number {
    return this.#doubtful.size;
  }

  /** A line to follow the summary. */
  hold(line: string): void {
    this.#held.push(line);
  }

  /** For many files, the summary and then what needs a look. `written` says what came of them. */
  summarise(written: readonly string[]): void {
    if (!this.isForMany) return;
    const balances = BALANCES.flatMap((balance) => {
      const { length } = this.#balances.filter((each) => each === balance);
      return length > 0 || (balance === 'balanced' && this.#balances.length > 0) ? `${count(length)} ${balance}` : [];
    });
    const doubts = this.doubts > 0 ? [`${count(this.doubts)} doubtful`] : [];
    const sheets = this.#balances.length > 0 && this.#stacksSheets ? [counted(this.#balances.length, 'sheet')] : [];
    const parts = [[counted(this.#fileCount, 'file'), ...sheets, ...written], balances, doubts];
    say(parts.flatMap((part) => (part.length > 0 ? part.join(', ') : [])).join('; '));
    for (const line of this.#held) say(line);
    for (const [code, { size }] of this.#files)
      if (size > FILES_PER_NOTE)
        say(
          `the note ${code} also applies to ${counted(size - FILES_PER_NOTE, this.#stacksSheets ? 'more sheet' : 'more file')}`,
        );
  }
}
