// The format code of a SheetJS cell: from `z`, or else from the text that SheetJS made with it.
import { builtInFormat } from '../../format/builtin.js';
import { Format } from '../../format/compile.js';
import { type Locale, resolveLocale } from '../../format/locale.js';

/** Tables that SheetJS leaves on a workbook. */
export interface FormatTables {
  readonly SSF?: Readonly<Record<number, string>>;
  readonly Styles?: { readonly CellXf?: readonly { readonly numFmtId?: number }[] };
}

/** SheetJS's spellings of the built-in ids that it has wrong. */
const MISSPELLED = new Map([
  ['m/d/yy', 14],
  ['m/d/yy h:mm', 22],
  ['#,##0 ;(#,##0)', 37],
  ['#,##0 ;[Red](#,##0)', 38],
  ['#,##0.00;(#,##0.00)', 39],
  ['#,##0.00;[Red](#,##0.00)', 40],
  ['mmss.0', 47],
]);

/** Enough to move a number off a tie, where SheetJS may have rounded the other way. */
const NUDGE = 1 - 1e-14;

export class SheetJsFormats {
  readonly #tables: FormatTables;
  readonly #locale: Locale;
  readonly #date1904: boolean;
  /** The ids that the file's styles use, if SheetJS kept the styles. */
  readonly #usedIds: readonly number[] | undefined;
  readonly #compiled = new Map<string, Format | undefined>();
  #candidates: Format[] | undefined;

  constructor(tables: FormatTables, locale: string | undefined, date1904: boolean) {
    this.#tables = tables;
    this.#locale = resolveLocale(locale);
    this.#date1904 = date1904;
    this.#usedIds = tables.Styles?.CellXf?.map(({ numFmtId = 0 }) => Number(numFmtId));
  }

  /** The true code for a `z`. A file that has no style with the built-in id must have spelled the code itself. */
  trueCode(z: string | number): string {
    if (typeof z === 'number') return builtInFormat(z, this.#locale) ?? this.#tables.SSF?.[z] ?? 'General';
    const id = MISSPELLED.get(z);
    return id !== undefined && (this.#usedIds?.includes(id) ?? true) ? (builtInFormat(id, this.#locale) as string) : z;
  }

  /** The one of the workbook's formats that best explains SheetJS's text `w` for `x`. */
  infer(x: number, w: string): string | undefined {
    this.#candidates ??= this.#compileAll();
    const tests = [
      // Where several would do, one that leaves the text as it is comes first.
      (format: Format) => format.code === this.trueCode(format.code) && format.text(x) === w,
      (format: Format) => format.text(x) === w || format.text(x * NUDGE) === w,
      (format: Format) => format.text(x).trim() === w.trim(),
    ];
    for (const test of tests) {
      const found = this.#candidates.find(test);
      if (found) return this.trueCode(found.code);
    }
    return undefined;
  }

  /** Whether SheetJS would show `x` as `w`: under `z`, or without that under any of the workbook's formats. */
  explains(x: number, w: string, z: string | number | undefined): boolean {
    return typeof z === 'string' ? this.#compile(z)?.text(x) === w : this.infer(x, w) !== undefined;
  }

  showsDates(z: string | number): boolean {
    return this.#compile(this.trueCode(z))?.showsDates ?? false;
  }

  #compile(code: string): Format | undefined {
    if (this.#compiled.has(code)) return this.#compiled.get(code);
    try {
      this.#compiled.set(code, new Format(code, { date1904: this.#date1904 }));
    } catch {
      // A code that we cannot render cannot be recognised by its text.
      this.#compiled.set(code, undefined);
    }
    return this.#compiled.get(code);
  }

  #compileAll(): Format[] {
    const { SSF = {} } = this.#tables;
    const ids = new Set([0, ...(this.#usedIds ?? Object.keys(SSF).map(Number))]);
    const formats = [...ids].flatMap(
      (id) => this.#compile(SSF[id] ?? builtInFormat(id, resolveLocale()) ?? 'General') ?? [],
    );
    // A text such as 10:10:10 fits a time and a duration alike. It is taken for a time, whatever the order of the styles.
    return formats.sort((a, b) => Number(a.kind === 'duration') - Number(b.kind === 'duration'));
  }
}
