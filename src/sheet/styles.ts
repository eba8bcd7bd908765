// From a cell's style index to its number format.
import { FormatTable } from '../cell/formats.js';
import type { Warning } from '../errors.js';
import { builtInFormat } from '../format/builtin.js';
import type { Format, FormatOptions } from '../format/compile.js';
import { ShownFormat } from '../format/shown.js';

type Problem = Pick<Warning, 'code' | 'message'>;

export class Styles {
  /** The format id of each style. */
  readonly #ids: number[] = [];
  /** The styles whose text was typed after an apostrophe. */
  readonly #quoted = new Set<number>();
  /** The format codes of the partial styles that conditional formats and tables lay over a cell's own, by index. */
  readonly differentialCodes = new Map<number, string>();
  /** Each style's format as a sheet shows it: with its zeros, and without. */
  readonly #shown: [(Format | undefined)[], (Format | undefined)[]] = [[], []];
  readonly #codes = new Map<number, string>();
  readonly #formats: (Format | undefined)[] = [];
  readonly #options: FormatOptions;
  readonly #table: FormatTable;
  /** What is wrong with a format, from when it is compiled until a cell that has it is reported. */
  readonly #problems = new Map<Format, Problem>();
  /** The same for what is not defined: by format id, or under undefined for any style. */
  readonly #reportedIds = new Set<number | undefined>();
  readonly #checked: boolean[] = [];

  constructor(options: FormatOptions) {
    this.#options = options;
    this.#table = new FormatTable(options);
  }

  get general(): Format {
    return this.#table.general;
  }

  /** Gives a format id its code. An id that has none may be built in. */
  define(id: number, code: string): void {
    this.#codes.set(id, code);
  }

  /** Adds the next style. A number that has it shows as `shown`, if the file gives such a text. */
  add(id: number, isQuoted: boolean, shown?: string): void {
    const index = this.#ids.push(id) - 1;
    if (isQuoted) this.#quoted.add(index);
    this.#formats.push(undefined);
    if (shown !== undefined) this.#formats[index] = new ShownFormat(this.#compile(index), this.#options, shown);
  }

  /** Formats are compiled on first use. */
  formatAt(index: number): Format {
    return this.#formats[index] ?? this.#compile(index);
  }

  /** The format that shows a cell of this style, unless a conditional one does. */
  shownAt(index: number, hidesZeros: boolean): Format {
    if (!hidesZeros && this.#quoted.size === 0) return this.formatAt(index);
    const known = this.#shown[hidesZeros ? 1 : 0];
    const isQuoted = this.#quoted.has(index);
    const slot = Math.min(index, this.#ids.length);
    known[slot] ??= this.#table.dressed(this.formatAt(index), { hidesZeros, isQuoted });
    return known[slot];
  }

  /** The same under a conditional format's code. `warn` is told once what is wrong with that. */
  shownUnder(
    index: number,
    hidesZeros: boolean,
    code: string,
    warn: (code: Warning['code'], message: string) => void,
  ): Format {
    const dress = { shown: this.#table.get(code, warn), hidesZeros, isQuoted: this.#quoted.has(index) };
    return this.#table.dressed(this.formatAt(index), dress);
  }

  #idOf(index: number): number | undefined {
    return this.#ids[index] ?? (index === 0 ? 0 : undefined);
  }

  #codeOf(id: number | undefined): string | undefined {
    return id === undefined ? undefined : (this.#codes.get(id) ?? builtInFormat(id, this.general.locale));
  }

  #compile(index: number): Format {
    const id = this.#idOf(index);
    if (id === undefined) return this.general;
    let problem: Problem | undefined;
    const format = this.#table.get(this.#codeOf(id) ?? 'General', (code, message) => {
      problem = { code, message };
    });
    if (problem) this.#problems.set(format, problem);
    this.#formats[index] = format;
    return format;
  }

  /** What is wrong with a style, unless that has been said already. So a format that no cell has gives no warning. */
  takeProblem(index: number): Problem | undefined {
    return this.#checked[index] === true ? undefined : this.#check(index);
  }

  #check(index: number): Problem | undefined {
    const id = this.#idOf(index);
    if (id !== undefined) this.#checked[index] = true;
    if (this.#codeOf(id) !== undefined) {
      const format = this.formatAt(index);
      const problem = this.#problems.get(format);
      this.#problems.delete(format);
      return problem;
    }
    if (this.#reportedIds.has(id)) return undefined;
    this.#reportedIds.add(id);
    const message =
      id === undefined
        ? `style ${index} is not defined; cells with such a style show as General`
        : `number format ${id} is not defined; its cells show as General`;
    return { code: 'irregular', message };
  }
}
