// The fonts of the shared strings that have more than one, such as a label with a raised footnote mark.

import { ByteList } from '../../container/bytes.js';
import type { Font, StyleSheet, TextRun } from '../../sheet/looks.js';
import { unpackText } from '../../sheet/packed-text.js';
import type { XmlScanner } from '../../xml/scanner.js';
import { TextCopier } from '../../xml/text.js';
import { packCopiedText } from '../cells/rich-text.js';
import { type Package, readPart } from '../package.js';
import { readFontProperty } from './cell-styles.js';
import { readColor } from './colors.js';

/** By the index of the string. */
export async function readTextRuns(
  file: Package,
  part: string,
  { normalFont, palette }: StyleSheet,
): Promise<Map<number, TextRun[]>> {
  const [strings, fonts] = [new Map<number, TextRun[]>(), new Map<string, Font>()];
  const [copier, bytes] = [new TextCopier(), new ByteList()];

  const readFont = (xml: XmlScanner): Font => {
    const font: Font = { name: normalFont.name, size: normalFont.size };
    for (const depth = xml.depth; xml.depth >= depth; ) {
      const name = xml.next();
      if (name === 'color') font.color = readColor(xml)(palette);
      else if (name) readFontProperty(font, name, xml);
    }
    const key = JSON.stringify(font);
    if (!fonts.has(key)) fonts.set(key, font);
    return fonts.get(key) as Font;
  };

  let index = 0;
  await readPart(file, part, 'sharedStringBytes', (element, _, xml) => {
    if (element !== 'si') return;
    const runs: TextRun[] = [];
    let [font, isRich]: [Font | undefined, boolean] = [undefined, false];
    for (const depth = xml.depth; xml.depth >= depth; ) {
      const name = xml.next();
      if (name === 'r') font = undefined;
      else if (name === 'rPr') [font, isRich] = [readFont(xml), true];
      else if (name === 'rPh' || name === 'Choice') xml.skip();
      else if (name === 't') {
        bytes.length = 0;
        copier.copy(xml, bytes);
        packCopiedText(copier, bytes, 0);
        runs.push({ text: unpackText(bytes, 0, bytes.length).value, font });
      }
    }
    if (isRich) strings.set(index, runs);
    index++;
  });
  return strings;
}
