// From a cell's style index to its number format.
import { FormatTable } from '../cell/formats.js';
import { limitError } from '../container/limits.js';
import type { Warning } from '../errors.js';
import { builtInFormat } from '../format/builtin.js';
import type { Format, FormatOptions } from '../format/compile.js';
import { ShownFormat } from '../format/shown.js';
import type { XmlScanner } from '../xml/scanner.js';
import { type Package, readPart } from './package.js';
import { flag, resolveEscapes } from './spelling.js';

type Problem = Pick<Warning, 'code' | 'message'>;

/** Since 2016 a code with a tag such as `[$-ja-JP-x-gannen]` is in `formatCode16`, and `formatCode` only comes near it. */
function formatCodeOf(xml: XmlScanner): string | undefined {
  for (let index = 0; index < xml.attributeCount; index++) {
    if (xml.attributeName(index).endsWith(':formatCode16')) return xml.value(index);
  }
  return xml.attribute('formatCode');
}

export class Styles {
  /** The format id of each style. */
  readonly #ids: number[] = [];
  /** By style, the text that an adapter found in an .ods and could not make from the format. */
  readonly #shownTexts = new Map<number, string>();
  /** The styles whose text was typed after an apostrophe. */
  readonly #quoted = new Set<number>();
  /** The format codes of the partial styles that conditional formats and tables lay over a cell's own, by index. */
  readonly differentialCodes = new Map<number, string>();
  /** Each style's format as a sheet shows it: with its zeros, and without. */
  readonly #shown: [(Format | undefined)[], (Format | undefined)[]] = [[], []];
  readonly #codes = new Map<number, string>();
  #formats: (Format | undefined)[] = [];
  readonly #options: FormatOptions;
  readonly #table: FormatTable;
  /** What is wrong with a format, from when it is compiled until a cell that has it is reported. */
  readonly #problems = new Map<Format, Problem>();
  /** The same for what is not defined: by format id, or under undefined for any style. */
  readonly #reportedIds = new Set<number | undefined>();
  readonly #checked: boolean[] = [];
  readonly #isAdapted: boolean;

  constructor(options: FormatOptions, isAdapted = false) {
    this.#isAdapted = isAdapted;
    this.#options = options;
    this.#table = new FormatTable(options);
  }

  get general(): Format {
    return this.#table.general;
  }

  async read(file: Package, part: string): Promise<void> {
    let [differential, isInList] = [-1, false];
    await readPart(file, part, 'metadataBytes', (name, parent, xml) => {
      const id = (): number => Number(xml.attribute('numFmtId') ?? 0);
      if (name === 'xf' && parent === 'cellXfs') {
        if (flag(xml, 'quotePrefix')) this.#quoted.add(this.#ids.length);
        const shownText = this.#isAdapted ? xml.attribute('shownText') : undefined;
        if (shownText !== undefined) this.#shownTexts.set(this.#ids.length, resolveEscapes(shownText));
        this.#ids.push(id());
      }
      // An extension may have a second list of that name.
      if (name === 'dxfs') isInList = parent === 'styleSheet';
      if (name === 'dxf' && isInList) differential++;
      const code = name === 'numFmt' ? formatCodeOf(xml) : undefined;
      if (code === undefined) return;
      if (code.length > file.limits.formatCodeLength)
        throw limitError('a format code', 'formatCodeLength', file.limits);
      if (parent === 'numFmts') this.#codes.set(id(), resolveEscapes(code));
      else if (parent === 'dxf' && isInList) this.differentialCodes.set(differential, resolveEscapes(code));
    });
    this.#formats = this.#ids.map(() => undefined);
  }

  /** Formats are compiled on first use. */
  formatAt(index: number): Format {
    return this.#formats[index] ?? this.#compile(index);
  }

  /** The format that shows a cell of this style, unless a conditional one does. */
  shownAt(index: number, hidesZeros: boolean): Format {
    if (!hidesZeros && this.#quoted.size === 0) return this.formatAt(index);
    const [known, isQuoted] = [this.#shown[hidesZeros ? 1 : 0], this.#quoted.has(index)];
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
    const shown = this.#shownTexts.get(index);
    this.#formats[index] = shown === undefined ? format : new ShownFormat(format, this.#options, shown);
    return this.#formats[index];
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
