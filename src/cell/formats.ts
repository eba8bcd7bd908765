import { FidelityError, type Warning } from '../errors.js';
import { Format, type FormatOptions, type FormatParts } from '../format/compile.js';

/** What, beside its own format, changes how a cell looks. */
export interface Dress {
  /** The format that a conditional rule puts in its place. */
  readonly shown?: Format;
  /** Whether the sheet shows no zeros. */
  readonly hidesZeros?: boolean;
  /** Whether the cell's text was typed after an apostrophe. */
  readonly isQuoted?: boolean;
}

/** Shows a cell as its sheet does. Its value and its formula bar follow `own`. */
export class DressedFormat extends Format {
  readonly #hidesZeros: boolean;

  constructor(
    readonly own: Format,
    readonly dress: Dress,
    options: FormatOptions,
    isValid: boolean,
  ) {
    super((dress.shown ?? own).code, options, isValid ? 'omit' : 'general');
    // A section that is only for zero is shown all the same.
    const zero = this.branch(0);
    const hasZeroSection = zero !== this.branch(Number.MIN_VALUE) && zero !== this.branch(-Number.MIN_VALUE);
    this.#hidesZeros = dress.hidesZeros === true && !hasZeroSection;
  }

  override numberText(x: number): string | undefined {
    return x === 0 && this.#hidesZeros ? '' : super.numberText(x);
  }

  override parts(value: number | string | boolean): FormatParts {
    return value === 0 && this.#hidesZeros ? { parts: [], color: undefined } : super.parts(value);
  }
}

export const ownFormat = (format: Format): Format => (format instanceof DressedFormat ? format.own : format);

/** The formats of one workbook. Each code is compiled once, and one that we cannot render is reported once. */
export class FormatTable {
  readonly #formats = new Map<string, Format>();
  readonly #dressed = new Map<string, Format>();
  readonly #invalid = new Set<Format>();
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
      this.#invalid.add(format);
      warn('invalid-format', `${error.message}; its cells show as General`);
    }
    if (format.unsupported) warn('unsupported-token', `${format.unsupported}; its cells show without that`);
    this.#formats.set(code, format);
    return format;
  }

  dressed(own: Format, dress: Dress): Format {
    const { shown, hidesZeros = false, isQuoted = false } = dress;
    if (!shown && !hidesZeros && !isQuoted) return own;
    const key = `${hidesZeros} ${isQuoted} ${JSON.stringify([own.code, shown?.code])}`;
    const format =
      this.#dressed.get(key) ?? new DressedFormat(own, dress, this.#options, !this.#invalid.has(shown ?? own));
    this.#dressed.set(key, format);
    return format;
  }
}
