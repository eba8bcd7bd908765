import { FidelityError, quote } from '../errors.js';
import { requireFinite } from '../number/parse.js';
import { type Branch, type Branches, branchFor, buildBranches } from './branches.js';
import { type FormatKind, isDateKind, type Spacing } from './layout.js';
import { type Locale, resolveLocale } from './locale.js';
import { AS_MARKS, AS_TEXT, type FormatPart, MARK, splitMarks } from './parts.js';
import { codeError, tokenize } from './tokenize.js';

/** The settings under which a code is rendered. */
export interface FormatOptions {
  /** Whether serial 0 is 1904-01-01. Default: false. */
  date1904?: boolean;
  /** The regional settings, as a BCP 47 tag. Default: `en-US`. */
  locale?: string;
  /** The column's width in characters. It narrows General, and a number that does not fit is `####`. */
  width?: number;
}

/** A cell's text in pieces, for user interfaces. */
export interface FormatParts {
  parts: FormatPart[];
  /** The section's colour, such as `#ff0000`. */
  color: string | undefined;
}

/** A parsed format code. */
export interface CompiledFormat {
  readonly code: string;
  /** What the code makes of a number. */
  readonly kind: FormatKind;
  /** The text in the cell. */
  text(value: number | string | boolean): string;
  /** The same text, with the gaps that align a column and the colour. */
  parts(value: number | string | boolean): FormatParts;
}

const OVERFLOW = '####';

const asText = (value: string | boolean): string => (typeof value === 'string' ? value : value ? 'TRUE' : 'FALSE');

function kindOf({ numbers, textOnly }: Branches): FormatKind {
  const kinds = numbers.map(({ layout }) => layout.kind);
  return textOnly ? 'text' : (kinds.find(isDateKind) ?? kinds.find((kind) => kind !== 'text') ?? 'number');
}

/** What to do about a token that we cannot render: throw, leave it out, or ignore the whole code. */
type Fallback = 'throw' | 'omit' | 'general';

export class Format implements CompiledFormat {
  readonly code: string;
  readonly kind: FormatKind;
  readonly showsDates: boolean;
  readonly locale: Locale;
  readonly date1904: boolean;
  /** Says which token was left out, if one was. */
  unsupported: string | undefined;
  readonly #width: number;
  readonly #fallback: Fallback;
  readonly #branches: Branches;
  #marked: Branches | undefined;

  /** Throws `invalid-format` for a bad code. */
  constructor(
    code: string,
    { date1904 = false, locale, width = Infinity }: FormatOptions = {},
    fallback: Fallback = 'throw',
  ) {
    if (typeof code !== 'string') throw new FidelityError('invalid-argument', 'a format code must be a string');
    if (!(width >= 1)) throw new FidelityError('invalid-argument', `width must be 1 or more, not ${width}`);
    this.code = code;
    this.locale = resolveLocale(locale);
    this.date1904 = date1904;
    this.#width = Math.floor(width);
    this.#fallback = fallback;
    this.#branches = this.#build(AS_TEXT);
    this.kind = kindOf(this.#branches);
    this.showsDates = isDateKind(this.kind);
  }

  #build(spacing: Spacing): Branches {
    const { locale, date1904 } = this;
    const code = this.#fallback === 'general' ? 'General' : this.code;
    const explain = (error: FidelityError): string => `format code ${quote(code)}: ${error.message}`;
    const unsupported = (what: string, position: number): void => {
      const error = codeError(`cannot render ${what}`, position);
      if (this.#fallback === 'throw') throw error;
      this.unsupported ??= explain(error);
    };
    try {
      if (code.includes(MARK)) throw codeError('U+FFFF is not a character', code.indexOf(MARK));
      return buildBranches(tokenize(code || 'General'), { locale, date1904, width: this.#width, spacing, unsupported });
    } catch (error) {
      if (!(error instanceof FidelityError)) throw error;
      throw new FidelityError(error.code, explain(error), { position: error.position });
    }
  }

  /** The section that shows `x`. */
  branch(x: number): Branch | undefined {
    return branchFor(this.#branches.numbers, x);
  }

  /** The text of a number, or undefined where Excel shows `#`. */
  numberText(x: number): string | undefined {
    requireFinite(x);
    const branch = this.branch(x);
    const text = branch?.layout.render(x, branch.signed);
    return text !== undefined && text.length <= this.#width ? text : undefined;
  }

  text(value: number | string | boolean): string {
    if (typeof value !== 'string' && typeof value !== 'boolean') {
      return this.numberText(value) ?? OVERFLOW.slice(0, this.#width);
    }
    return this.#branches.text?.literals.join(asText(value)) ?? asText(value);
  }

  parts(value: number | string | boolean): FormatParts {
    this.#marked ??= this.#build(AS_MARKS);
    if (typeof value === 'string' || typeof value === 'boolean') {
      const { literals = ['', ''], color } = this.#marked.text ?? {};
      const part = (): FormatPart => ({ type: 'text', text: asText(value) });
      return {
        parts: literals.flatMap((literal, index) => [...(index ? [part()] : []), ...splitMarks(literal)]),
        color,
      };
    }
    if (this.numberText(value) === undefined) return { parts: [{ type: 'fill', text: '#' }], color: undefined };
    const { layout, signed, color } = branchFor(this.#marked.numbers, value) as Branch;
    return { parts: splitMarks(layout.render(value, signed) as string), color };
  }
}

const CACHE_SIZE = 1000;
/** Excel's own limit is 255 characters. Compiling and rendering are linear, so this only bounds the cache. */
const LONGEST_CACHED_CODE = 1000;
const cache = new Map<string, Format>();

export function cachedFormat(code: string, options?: FormatOptions): Format {
  const isDefault = !options || (!options.date1904 && options.locale === undefined && options.width === undefined);
  const key = isDefault
    ? code
    : `${MARK}${!options.date1904}${MARK}${options.locale}${MARK}${options.width}${MARK}${code}`;
  let format = cache.get(key);
  if (format && format.code === code) return format;
  format = new Format(code, options);
  if (cache.size === CACHE_SIZE) cache.delete(cache.keys().next().value as string);
  if (code.length <= LONGEST_CACHED_CODE) cache.set(key, format);
  return format;
}

/** Parses a format code once, for many values. Throws `invalid-format`, with the `position` of the fault. */
export function compileFormat(code: string, options?: FormatOptions): CompiledFormat {
  const format = cachedFormat(code, options);
  return { code, kind: format.kind, text: (value) => format.text(value), parts: (value) => format.parts(value) };
}

/** The text that Excel shows for a value under a format code: `formatValue(1.005, '0.00')` is `1.01`. */
export function formatValue(value: number | string | boolean, code: string, options?: FormatOptions): string {
  return cachedFormat(code, options).text(value);
}
