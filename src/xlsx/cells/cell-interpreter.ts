// Decides what a `<c>` element holds, and adds that to the batch.
import { quote } from '../../errors.js';
import { scanInteger } from '../../number/scan.js';
import { Kind, Trait } from '../../sheet/batch.js';
import type { BatchBuilder } from '../../sheet/batch-builder.js';
import { BlockFormulas } from '../../sheet/block-formulas.js';
import { resolveEscapes } from '../../sheet/escapes.js';
import { packText } from '../../sheet/packed-text.js';
import { type CellElement, Content, FormulaRole } from './cell-element.js';
import type { RichValueLookup } from './rich-value.js';

export class CellInterpreter {
  readonly #element: CellElement;
  readonly #builder: BatchBuilder;
  readonly #richValues: RichValueLookup;
  readonly #blocks = new BlockFormulas();

  constructor(element: CellElement, builder: BatchBuilder, richValues: RichValueLookup) {
    this.#element = element;
    this.#builder = builder;
    this.#richValues = richValues;
  }

  /** Adds the element as it now is, if it has a value or a formula. */
  add(): void {
    const { facts } = this.#element;
    if (this.#element.block !== FormulaRole.None) this.#joinBlock();
    else if (this.#blocks.hasDataTables && (facts.traits & Trait.Formula) === 0) this.#joinDataTable();
    // Excel gives the later cells of a volatile array an empty `<f>`.
    const mayBeInArray = facts.row <= this.#blocks.lastArrayRow && facts.formulaTo === facts.formulaFrom;
    if (mayBeInArray && (facts.traits & Trait.BlockFormula) === 0)
      this.#builder.joinArray(this.#blocks.arrayAt(facts.row, facts.column));
    this.#builder.addCell(this.#interpret());
  }

  #joinDataTable(): void {
    const { facts } = this.#element;
    facts.blockFormula = this.#blocks.dataTableAt(facts.row, facts.column);
    if (facts.blockFormula) facts.traits |= Trait.Formula | Trait.BlockFormula;
  }

  #joinBlock(): void {
    const { facts, texts, block, sharedIndex, blockRef, hasCellMetadata } = this.#element;
    if (facts.formulaTo > facts.formulaFrom) {
      const text = resolveEscapes(texts.text(facts.formulaFrom, facts.formulaTo));
      if (block === FormulaRole.DataTable) this.#blocks.addDataTable(text, blockRef);
      else if (block === FormulaRole.Array)
        this.#builder.joinArray(this.#blocks.addArray(text, blockRef, hasCellMetadata, facts.row, facts.column));
      else this.#blocks.addShared(sharedIndex, text, blockRef, facts.row, facts.column);
      return;
    }
    facts.traits |= Trait.BlockFormula;
    facts.blockFormula = this.#blocks.shared(sharedIndex);
    if (facts.blockFormula) return;
    const message = `shared formula ${quote(String(sharedIndex))} is not defined; only its result is known`;
    this.#builder.warn('irregular', message);
  }

  // Each method below completes the cell's facts, and returns its kind; or undefined, if there is no cell to add.

  /** Numbers and string indexes are read from the bytes. What that gives up on becomes a string first. */
  #interpret(): Kind | undefined {
    const { facts, texts, type, content } = this.#element;
    if (content !== Content.Value) return content === Content.InlineText ? Kind.String : this.#builder.noValue();
    if (type === 'n' && this.#builder.scanNumber() !== undefined) return Kind.Number;
    const index = type === 's' ? scanInteger(texts.bytes, facts.from, facts.to) : -1;
    if (index >= 0) return this.#sharedString(index);
    if (type === 'inlineStr') facts.traits |= Trait.OddText;
    return type === 'str' || type === 'inlineStr' ? Kind.String : this.#interpretText(texts.text(facts.from, facts.to));
  }

  #interpretText(text: string): Kind | undefined {
    const { facts, type } = this.#element;
    const trimmed = text.trim();
    if (trimmed === '') return this.#builder.noValue();
    if (type === 'n') return this.#builder.parseNumber(text);
    if (type === 's' && /^\d+$/.test(trimmed)) return this.#sharedString(Number(trimmed));
    if (type === 'e') return this.#error(text);
    if (type === 'b' && /^(0|1|true|false)$/i.test(trimmed)) {
      facts.number = /^[1t]/i.test(trimmed) ? 1 : 0;
      return Kind.Boolean;
    }
    if (type !== 'd')
      return this.#builder.refuse('corrupt', `${quote(text)} is not a value of the type ${quote(type)}`);
    return this.#builder.isoDate(text);
  }

  #sharedString(index: number): Kind | undefined {
    const { facts } = this.#element;
    const { strings } = this.#builder.batch;
    if (index >= strings.length)
      return this.#builder.refuse(
        'corrupt',
        `shared string ${index} does not exist; the workbook has ${strings.length}`,
      );
    facts.number = index;
    facts.from = strings.offset(index);
    facts.to = strings.offset(index + 1);
    return Kind.SharedString;
  }

  #error(raw: string): Kind {
    const { facts, texts, valueMetadata } = this.#element;
    const rich = valueMetadata > 0 ? this.#richValues(valueMetadata) : undefined;
    if (rich && 'what' in rich)
      this.#builder.warn('rich-value', `the cell holds ${rich.what}; ${raw.trim()} is only a stand-in for it`);
    facts.from = texts.length;
    packText(texts, { value: rich && 'error' in rich ? rich.error : raw.trim(), raw });
    facts.to = texts.length;
    return Kind.Error;
  }
}
