// From a cell's style index to its number format.
import { FormatTable } from '../cell/formats.js';
import { limitError } from '../container/limits.js';
import type { Warning } from '../errors.js';
import { builtInFormat } from '../format/builtin.js';
import type { Format, FormatOptions } from '../format/compile.js';
import { resolveEscapes } from './decode.js';
import { type Package, readPart } from './package.js';

type Warn = (code: Warning['code'], message: string) => void;

export class Styles {
  /** The format id of each style. */
  readonly #ids: number[] = [];
  readonly #codes = new Map<number, string>();
  readonly #formats: (Format | undefined)[] = [];
  readonly #table: FormatTable;
  #warnedOfIndex = false;

  constructor(options: FormatOptions) {
    this.#table = new FormatTable(options);
  }

  get general(): Format {
    return this.#table.general;
  }

  read(file: Package, part: string): Promise<void> {
    return readPart(file, part, 'metadataBytes', {
      open: (name, attributes, parent) => {
        const id = Number(attributes.get('numFmtId') ?? 0);
        if (name === 'xf' && parent === 'cellXfs') this.#ids.push(id);
        const code = name === 'numFmt' && parent === 'numFmts' ? attributes.get('formatCode') : undefined;
        if (code === undefined) return;
        if (code.length > file.limits.formatCodeLength)
          throw limitError('a format code', 'formatCodeLength', file.limits);
        this.#codes.set(id, resolveEscapes(code));
      },
    });
  }

  /** Formats are compiled on first use, so one that no cell has gives no warning. */
  formatAt(index: number, warn: Warn): Format {
    return this.#formats[index] ?? this.#compile(index, warn);
  }

  #compile(index: number, warn: Warn): Format {
    const id = this.#ids[index] ?? (index === 0 ? 0 : undefined);
    if (id === undefined) {
      if (!this.#warnedOfIndex)
        warn('irregular', `style ${index} is not defined; cells with such a style show as General`);
      this.#warnedOfIndex = true;
      return this.general;
    }
    let code = this.#codes.get(id) ?? builtInFormat(id, this.general.locale);
    if (code === undefined) {
      code = 'General';
      this.#codes.set(id, code);
      warn('irregular', `number format ${id} is not defined; its cells show as General`);
    }
    const format = this.#table.get(code, warn);
    this.#formats[index] = format;
    return format;
  }
}
