// The number format of each style.
import { limitError } from '../../container/limits.js';
import { resolveEscapes } from '../../sheet/escapes.js';
import type { Styles } from '../../sheet/styles.js';
import type { XmlScanner } from '../../xml/scanner.js';
import { type Package, readPart } from '../package.js';
import { flag } from '../spelling.js';

/** Since 2016 a code with a tag such as `[$-ja-JP-x-gannen]` is in `formatCode16`, and `formatCode` only comes near it. */
function formatCodeOf(xml: XmlScanner): string | undefined {
  for (let index = 0; index < xml.attributeCount; index++) {
    if (xml.attributeName(index).endsWith(':formatCode16')) return xml.value(index);
  }
  return xml.attribute('formatCode');
}

export async function readNumberFormats(file: Package, part: string, styles: Styles): Promise<void> {
  let differential = -1;
  let isInList = false;
  await readPart(file, part, 'metadataBytes', (name, parent, xml) => {
    const id = (): number => Number(xml.attribute('numFmtId') ?? 0);
    if (name === 'xf' && parent === 'cellXfs') styles.add(id(), flag(xml, 'quotePrefix'));
    // An extension may have a second list of that name.
    if (name === 'dxfs') isInList = parent === 'styleSheet';
    if (name === 'dxf' && isInList) differential++;
    const code = name === 'numFmt' ? formatCodeOf(xml) : undefined;
    if (code === undefined) return;
    if (code.length > file.limits.formatCodeLength) throw limitError('a format code', 'formatCodeLength', file.limits);
    if (parent === 'numFmts') styles.define(id(), resolveEscapes(code));
    else if (parent === 'dxf' && isInList) styles.differentialCodes.set(differential, resolveEscapes(code));
  });
}
