// A sheet's XML in any legal spelling. skim.ts reads the usual spelling faster, into the same builder.
import { parseRef } from '../cell/address.js';
import type { Limits } from '../container/limits.js';
import { FidelityError, quote } from '../errors.js';
import { detach } from './decode.js';
import type { RowBuilder } from './row-builder.js';
import type { Attributes, XmlHandler, XmlScanner } from './scanner.js';
import type { Skimmer } from './skim.js';
import { appendText, RichText } from './strings.js';

/** What a sheet says beside its values. */
export interface LayoutHooks {
  /** Called for inline text in runs or under the wrong type, which other readers cut short or miss. */
  onOddText?: (ref: string) => void;
  /** The last column that the sheet claims to use. Writers often get it wrong. */
  onLastColumn?: (column: number) => void;
  /** Called for each run of columns that has a width, in characters. */
  onColumnWidth?: (first: number, last: number, width: number) => void;
}

function wholeNumber(text: string, what: string): number {
  if (/^\s*\d{1,10}\s*$/.test(text)) return Number(text);
  throw new FidelityError('corrupt', `${quote(text)} is not a ${what}`);
}

export class SheetHandler implements XmlHandler {
  /** Whether the scanner is inside a `<c>`. */
  inCell = false;
  readonly #builder: RowBuilder;
  readonly #limits: Limits;
  readonly #hooks: LayoutHooks;
  readonly #skimmer: Skimmer | undefined;
  readonly #rich: RichText;
  #type = '';
  #value: string | undefined;
  #hasInlineText = false;
  #hasRuns = false;
  #formula = '';
  #formulaAttributes: Attributes | undefined;

  constructor(builder: RowBuilder, limits: Limits, hooks: LayoutHooks, skimmer?: Skimmer) {
    this.#builder = builder;
    this.#limits = limits;
    this.#hooks = hooks;
    this.#skimmer = skimmer;
    this.#rich = new RichText(limits);
  }

  skim(xml: string, at: number, scanner: XmlScanner): number {
    return this.#skimmer && !this.inCell ? this.#skimmer.skim(xml, at, scanner) : at;
  }

  open(name: string, attributes: Attributes, parent: string): void {
    if (this.inCell) this.#openInCell(name, attributes, parent);
    else if (name === 'c' && parent === 'row') this.#openCell(attributes);
    else if (name === 'row' && parent === 'sheetData')
      this.#builder.startRow(wholeNumber(attributes.get('r') || '0', 'row number'));
    else if (name === 'dimension')
      this.#hooks.onLastColumn?.(parseRef(attributes.get('ref')?.split(':').at(-1) ?? '')?.column ?? 0);
    else if (name === 'col' && attributes.has('width')) {
      this.#hooks.onColumnWidth?.(
        Number(attributes.get('min')),
        Number(attributes.get('max')),
        Number(attributes.get('width')),
      );
    } else if (parent === '' ? !name.endsWith('sheet') : name === 'c' && parent === 'sheetData') {
      throw new FidelityError('corrupt', `${quote(`<${name}>`)} is out of place in a sheet`);
    }
  }

  #openCell(attributes: Attributes): void {
    const ref = attributes.get('r');
    const address = ref ? parseRef(ref) : { row: 0, column: 0 };
    if (!address) throw new FidelityError('corrupt', `${quote(ref ?? '')} is not a cell reference`);
    this.#builder.startCell(address.row, address.column, wholeNumber(attributes.get('s') || '0', 'style index'));
    this.inCell = true;
    this.#type = attributes.get('t') ?? '';
    this.#value = undefined;
    this.#hasInlineText = false;
    this.#hasRuns = false;
  }

  #openInCell(name: string, attributes: Attributes, parent: string): void {
    if (name === 'c' || parent === 'v' || (name === 'v' && parent === 'c' && this.#value !== undefined)) {
      throw new FidelityError('corrupt', `${quote(`<${name}>`)} is out of place in a cell`);
    }
    if (parent !== 'c') {
      if (this.#hasInlineText) this.#rich.open(name);
      if (name === 'r') this.#hasRuns = true;
    } else if (name === 'v') this.#value = '';
    else if (name === 'is') this.#hasInlineText = true;
    else if (name === 'f') [this.#formula, this.#formulaAttributes] = ['', attributes];
  }

  text(text: string, parent: string): void {
    if (!this.inCell) return;
    if (parent === 'v' && this.#value !== undefined) this.#value = appendText(this.#value, text, this.#limits);
    else if (parent === 'f') this.#formula = appendText(this.#formula, text, this.#limits);
    else this.#rich.text(text);
  }

  close(name: string, parent: string): void {
    if (!this.inCell) return;
    if (name === 'c') this.#closeCell();
    else if (name === 'f' && parent === 'c') {
      const attributes = this.#formulaAttributes as Attributes;
      const sharedIndex = attributes.get('t') === 'shared' ? attributes.get('si') : undefined;
      this.#builder.setFormula(this.#formula, sharedIndex, attributes.get('ref'));
    } else this.#rich.close(name);
  }

  #closeCell(): void {
    this.inCell = false;
    const inline = this.#rich.take();
    if (this.#hasRuns || this.#hasInlineText !== (this.#type === 'inlineStr'))
      this.#hooks.onOddText?.(this.#builder.ref);
    if (this.#hasInlineText && (this.#type === 'inlineStr' || !this.#value)) this.#builder.addText(detach(inline));
    else this.#builder.addValue(this.#type, this.#value);
  }
}
