// The conditional formats of a sheet, as far as they bear on its number formats.
import { around, columnName, LAST_COLUMN, LAST_ROW, parseBlock, type Range } from '../cell/address.js';
import type { XmlScanner } from '../xml/scanner.js';
import { readText } from '../xml/text.js';
import type { Visitor } from '../xml/walker.js';
import { flag, resolveEscapes } from './spelling.js';
import { formatCodeOf, type Styles } from './styles.js';

export interface Rule {
  readonly ranges: readonly Range[];
  /**
   * The cell that the formula is written for: the corner of the block around all the ranges, which may be in none of
   * them. Excel saves its own test for blanks on `C34:C59 K3:K28 E3:I28` as `LEN(TRIM(C3))=0`.
   */
  readonly row: number;
  readonly column: number;
  /** True where the rule applies. Undefined for a kind of rule that has no formula, such as "top 10". */
  readonly formula: string | undefined;
  /** The format code that it sets. A rule that sets none matters only if it stops the later ones. */
  readonly code: string | undefined;
  readonly stops: boolean;
}

const COMPARISONS = new Map(
  Object.entries({
    equal: '=',
    notEqual: '<>',
    greaterThan: '>',
    greaterThanOrEqual: '>=',
    lessThan: '<',
    lessThanOrEqual: '<=',
  }),
);

/** A rule as the file has it. Excel 2010's extension gives the ranges after the rules, and the format within each. */
interface Written {
  readonly block: { ranges: Range[] };
  readonly type: string | undefined;
  readonly operator: string;
  readonly priority: number;
  readonly stops: boolean;
  readonly formulas: string[];
  code: string | undefined;
}

function formulaOf({ type, operator, formulas: [first, second] }: Written, cell: string): string | undefined {
  // Rules on text, blanks and errors come with a formula that says the same.
  if (type !== 'cellIs' || first === undefined) return first;
  if (COMPARISONS.has(operator)) return `${cell}${COMPARISONS.get(operator)}(${first})`;
  const [a, b] = [`(${first})`, `(${second})`];
  const isBetween = `OR(AND(${cell}>=${a},${cell}<=${b}),AND(${cell}>=${b},${cell}<=${a}))`;
  return second === undefined
    ? undefined
    : operator === 'between'
      ? isBetween
      : operator === 'notBetween'
        ? `NOT(${isBetween})`
        : undefined;
}

const rangesOf = (list: string): Range[] =>
  list.split(/\s+/).flatMap((ref) => {
    const whole = ref
      .replace(/^(\$?[A-Z]+):(\$?[A-Z]+)$/i, `$11:$2${LAST_ROW}`)
      .replace(/^\$?(\d+):\$?(\d+)$/, `A$1:${columnName(LAST_COLUMN)}$2`);
    return parseBlock(whole) ?? [];
  });

export class RulesReader {
  readonly #styles: Styles;
  readonly #written: Written[] = [];
  #block: Written['block'] = { ranges: [] };
  /** The open rule, if it may matter. */
  #rule: Written | undefined;

  constructor(styles: Styles) {
    this.#styles = styles;
  }

  readonly visit: Visitor = (name, parent, xml) => {
    if (name === 'conditionalFormatting') this.#block = { ranges: rangesOf(xml.attribute('sqref') ?? '') };
    else if (name === 'sqref' && parent === 'conditionalFormatting') this.#block.ranges = rangesOf(readText(xml));
    else if (name === 'cfRule') this.#startRule(xml);
    else if (parent === 'cfRule' && (name === 'formula' || name === 'f'))
      this.#rule?.formulas.push(resolveEscapes(readText(xml)));
    else if (name === 'numFmt' && parent === 'dxf' && this.#rule) this.#rule.code = formatCodeOf(xml);
  };

  #startRule(xml: XmlScanner): void {
    if (this.#rule && this.#rule.code === undefined && !this.#rule.stops) this.#written.pop();
    this.#rule = {
      block: this.#block,
      type: xml.attribute('type'),
      operator: xml.attribute('operator') ?? '',
      priority: Number(xml.attribute('priority')) || 0,
      stops: flag(xml, 'stopIfTrue'),
      formulas: [],
      code: this.#styles.differentialCodes.get(Number(xml.attribute('dxfId') ?? -1)),
    };
    this.#written.push(this.#rule);
  }

  /** The first to apply comes first. It is empty if no rule sets a number format. */
  result(): Rule[] {
    const sorted = this.#written
      .filter(({ code, stops }) => code !== undefined || stops)
      .sort((a, b) => a.priority - b.priority);
    return sorted.slice(0, sorted.findLastIndex(({ code }) => code !== undefined) + 1).flatMap((rule) => {
      const { ranges } = rule.block;
      if (ranges.length === 0) return [];
      const { top: row, left: column } = ranges.reduce(around);
      return {
        ranges,
        row,
        column,
        formula: formulaOf(rule, columnName(column) + row),
        code: rule.code,
        stops: rule.stops,
      };
    });
  }
}
