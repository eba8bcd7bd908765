// From the blocks of a sheet's conditional formats to its rules, in the order in which they apply.
import { around, columnName, type Range } from '../../cell/address.js';
import { resolveEscapes } from '../../sheet/escapes.js';
import type { XmlElement } from '../../xml/element.js';
import { flag } from '../spelling.js';
import { rangesOf } from './blocks.js';

export interface Rule {
  /** The `<cfRule>`. */
  readonly element: XmlElement;
  readonly type: string;
  readonly ranges: readonly Range[];
  /**
   * The block around all the ranges. Formulas are written for its first cell, even if that is in none of them: Excel
   * saves its own test for blanks on `C34:C59 K3:K28 E3:I28` as `LEN(TRIM(C3))=0`.
   */
  readonly bounds: Range;
  /** True where the rule applies. Undefined for a kind that compares a cell with the others, such as "top 10". */
  readonly formula: string | undefined;
  /** The settings of a colour scale, a data bar or an icon set. Excel 2010 says more of a bar, so that comes first. */
  readonly gauges: readonly XmlElement[];
  readonly stops: boolean;
}

const GAUGES = ['colorScale', 'dataBar', 'iconSet'];

const COMPARISONS = new Map([
  ['equal', '='],
  ['notEqual', '<>'],
  ['greaterThan', '>'],
  ['greaterThanOrEqual', '>='],
  ['lessThan', '<'],
  ['lessThanOrEqual', '<='],
]);

/** Excel writes such a formula beside each of these kinds. Some other programs leave it out. */
const IMPLIED = new Map<string, (cell: string, text: string) => string>([
  ['containsText', (cell, text) => `ISNUMBER(SEARCH(${text},${cell}))`],
  ['notContainsText', (cell, text) => `ISERROR(SEARCH(${text},${cell}))`],
  ['beginsWith', (cell, text) => `LEFT(${cell},LEN(${text}))=${text}`],
  ['endsWith', (cell, text) => `RIGHT(${cell},LEN(${text}))=${text}`],
  ['containsBlanks', (cell) => `LEN(TRIM(${cell}))=0`],
  ['notContainsBlanks', (cell) => `LEN(TRIM(${cell}))>0`],
  ['containsErrors', (cell) => `ISERROR(${cell})`],
  ['notContainsErrors', (cell) => `NOT(ISERROR(${cell}))`],
]);

function formulaOf(rule: XmlElement, type: string, cell: string): string | undefined {
  const [first, second] = rule.all('formula', 'f').map(({ text }) => resolveEscapes(text));
  const text = resolveEscapes(rule.attribute('text') ?? '').replaceAll('"', '""');
  if (first === undefined) return IMPLIED.get(type)?.(cell, `"${text}"`);
  if (type !== 'cellIs') return first;
  const operator = rule.attribute('operator') ?? '';
  if (COMPARISONS.has(operator)) return `${cell}${COMPARISONS.get(operator)}(${first})`;
  if (second === undefined) return undefined;
  const isBetween = `OR(AND(${cell}>=(${first}),${cell}<=(${second})),AND(${cell}>=(${second}),${cell}<=(${first})))`;
  return operator === 'between' ? isBetween : operator === 'notBetween' ? `NOT(${isBetween})` : undefined;
}

/** The first to apply comes first. */
export function rulesOf(blocks: readonly XmlElement[]): Rule[] {
  const elements = blocks.flatMap((block) => block.all('cfRule'));
  const byId = new Map(elements.flatMap((rule) => (rule.attribute('id') ? [[rule.attribute('id'), rule]] : [])));
  const extensionOf = (rule: XmlElement): XmlElement | undefined => byId.get(rule.find('id')?.text);
  const extensions = new Set(elements.map(extensionOf));
  const rules = blocks.flatMap((block) => {
    const ranges = rangesOf(block);
    if (ranges.length === 0) return [];
    const bounds = ranges.reduce(around);
    const own = block.all('cfRule').filter((element) => !extensions.has(element));
    return own.map((element): Rule => {
      const type = element.attribute('type') ?? '';
      const formula = formulaOf(element, type, columnName(bounds.left) + bounds.top);
      const gauges = [extensionOf(element), element].flatMap((each) => each?.all(...GAUGES) ?? []);
      return { element, type, ranges, bounds, formula, gauges, stops: flag(element, 'stopIfTrue') };
    });
  });
  const priorityOf = ({ element }: Rule): number => element.number('priority') ?? 0;
  return rules.sort((a, b) => priorityOf(a) - priorityOf(b));
}
