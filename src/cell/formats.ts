import type { Warning } from '../errors.js';
import { FidelityError } from '../errors.js';
import { Format, type FormatOptions } from '../format/compile.js';

/** The formats of one workbook. Each code is compiled once, and one that we cannot render is reported once. */
export class FormatTable {
  readonly #formats = new Map<string, Format>();
  readonly #options: FormatOptions;
  readonly general: Format;

  constructor(options: FormatOptions) {
    this.#options = options;
    this.general = new Format('General', options);
  }

  get(code: string, warn: (code: Warning['code'], message: string) => void): Format {
    let format = this.#formats.get(code);
    if (format) return format;
    try {
      format = new Format(code, this.#options, 'omit');
    } catch (error) {
      if (!(error instanceof FidelityError)) throw error;
      format = new Format(code, this.#options, 'general');
      warn('invalid-format', `${error.message}; its cells show as General`);
    }
    if (format.unsupported) warn('unsupported-token', `${format.unsupported}; its cells show without that`);
    this.#formats.set(code, format);
    return format;
  }
}
