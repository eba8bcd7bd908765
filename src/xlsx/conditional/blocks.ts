// A sheet's conditional formats as the file has them: blocks of rules on the same ranges. Any read of the display needs this much.
import { columnName, LAST_COLUMN, LAST_ROW, parseBlock, type Range } from '../../cell/address.js';
import type { Styles } from '../../sheet/styles.js';
import { XmlElement } from '../../xml/element.js';
import type { XmlScanner } from '../../xml/scanner.js';
import type { Visitor } from '../../xml/walker.js';
import { flag } from '../spelling.js';

export const BLOCK = 'conditionalFormatting';

/** Reads an element that follows the cells, with the formulas and the ranges in it. */
export const readTailElement = (name: string, xml: XmlScanner): XmlElement =>
  new XmlElement(name, xml, ['formula', 'f', 'sqref', 'id']);

/** Excel 2010's extension gives the ranges in a child. */
export function rangesOf(element: XmlElement): Range[] {
  const list = element.attribute('sqref') ?? element.child('sqref')?.text ?? '';
  return list.split(/\s+/).flatMap((ref) => {
    const whole = ref
      .replace(/^(\$?[A-Z]+):(\$?[A-Z]+)$/i, `$11:$2${LAST_ROW}`)
      .replace(/^\$?(\d+):\$?(\d+)$/, `A$1:${columnName(LAST_COLUMN)}$2`);
    return parseBlock(whole) ?? [];
  });
}

/** The format code that a rule sets. In the extension, a rule has its style within it. */
export function codeOf(rule: XmlElement, styles: Styles): string | undefined {
  const own = rule.child('dxf')?.child('numFmt');
  const code = own?.attribute(':formatCode16') ?? own?.attribute('formatCode');
  return code ?? styles.differentialCodes.get(rule.number('dxfId') ?? -1);
}

/** Keeps the blocks that bear on number formats: those that set one, and those that may stop such a rule. */
export class FormatBlocks {
  readonly blocks: XmlElement[] = [];
  /** A range of the first block that sets a format. */
  formatted: Range | undefined;

  constructor(readonly styles: Styles) {}

  readonly visit: Visitor = (name, _, xml) => {
    if (name === BLOCK) this.add(readTailElement(name, xml));
  };

  add(block: XmlElement): void {
    const setsFormat = block.children.some((rule) => codeOf(rule, this.styles) !== undefined);
    if (setsFormat) this.formatted ??= rangesOf(block)[0];
    if (setsFormat || block.children.some((rule) => flag(rule, 'stopIfTrue'))) this.blocks.push(block);
  }
}
