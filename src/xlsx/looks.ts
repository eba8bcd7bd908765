// How a style looks, as far as that sets a header or a total apart from the data.
import { type Package, readPart } from './package.js';
import { flag } from './spelling.js';

export interface Look {
  readonly isBold: boolean;
  /** The number of the fill, which tells one colour from another. It is 0 for none. */
  readonly fill: number;
  readonly hasLineAbove: boolean;
  readonly indent: number;
}

export const PLAIN_LOOK: Look = { isBold: false, fill: 0, hasLineAbove: false, indent: 0 };

/** The look of each style, by its index. */
export async function readLooks(file: Package, part: string): Promise<Look[]> {
  const [boldFonts, paintedFills, linedBorders]: [boolean[], boolean[], boolean[]] = [[], [], []];
  const styles: { font: number; fill: number; border: number; indent: number }[] = [];
  /** Fonts, fills and borders also occur in conditional formats, which no cell's style points to. */
  let list = '';
  await readPart(file, part, 'metadataBytes', (name, parent, xml) => {
    const number = (attribute: string): number => Number(xml.attribute(attribute)) || 0;
    const isSet = (attribute: string): boolean => (xml.attribute(attribute) ?? 'none') !== 'none';
    if (parent === 'styleSheet') list = name;
    else if (list === 'fonts') {
      if (name === 'font') boldFonts.push(false);
      if (name === 'b') boldFonts[boldFonts.length - 1] = flag(xml, 'val', true);
    } else if (list === 'fills') {
      if (name === 'fill') paintedFills.push(false);
      if (parent === 'fill') paintedFills[paintedFills.length - 1] = name === 'gradientFill' || isSet('patternType');
    } else if (list === 'borders') {
      if (name === 'border') linedBorders.push(false);
      if (name === 'top') linedBorders[linedBorders.length - 1] = isSet('style');
    } else if (list === 'cellXfs') {
      const last = styles.at(-1);
      if (name === 'alignment' && last) last.indent = number('indent');
      if (name === 'xf')
        styles.push({ font: number('fontId'), fill: number('fillId'), border: number('borderId'), indent: 0 });
    }
  });
  return styles.map(({ font, fill, border, indent }) => ({
    isBold: boldFonts[font] ?? false,
    fill: paintedFills[fill] ? fill : 0,
    hasLineAbove: linedBorders[border] ?? false,
    indent,
  }));
}
