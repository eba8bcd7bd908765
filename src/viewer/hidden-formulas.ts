// The grid does not show a formula that a protected sheet hides, so a trace does not either.
import type { Trace } from '../audit/report.js';
import { parseRef } from '../cell/address.js';
import type { Book } from '../sheet/book.js';
import { SheetStyles } from '../sheet/sheet-styles.js';

export class HiddenFormulas {
  readonly #sheets = new Map<string, Promise<SheetStyles | undefined>>();

  constructor(readonly reader: Book) {}

  /** Undefined for a sheet that is not protected. */
  async #read(sheet: string): Promise<SheetStyles | undefined> {
    const styles = new SheetStyles();
    for await (const _ of this.reader.scan(sheet, { styles, lastRow: 0 }));
    return styles.isProtected ? styles : undefined;
  }

  async #isHidden({ sheet, ref }: Trace): Promise<boolean> {
    const { styles } = await this.reader.styleSheet();
    if (!styles.some(({ hidesFormula }) => hidesFormula)) return false;
    if (!this.#sheets.has(sheet)) this.#sheets.set(sheet, this.#read(sheet));
    const { row = 0, column = 0 } = parseRef(ref) ?? {};
    return styles[(await this.#sheets.get(sheet))?.at(row, column) ?? -1]?.hidesFormula === true;
  }

  /** A hidden formula's inputs would give it away, so they go with it. */
  async withhold(trace: Trace): Promise<Trace> {
    if (await this.#isHidden(trace)) return { ...trace, formula: undefined, inputs: [] };
    return { ...trace, inputs: await Promise.all(trace.inputs.map((input) => this.withhold(input))) };
  }
}
