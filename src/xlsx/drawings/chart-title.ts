import { squeezed } from '../../words.js';
import { XmlElement } from '../../xml/element.js';
import { isFaultOfFile, type Package, readPart } from '../package.js';
import { plainText } from './shapes.js';

/** The text of a `<tx>`: typed, or as it was last read from a cell. */
function textOf(holder: XmlElement | undefined): string | undefined {
  const typed = holder?.child('rich');
  return typed ? plainText(typed) : holder?.find('v')?.text;
}

/** A chart with no title of its own is named for its series, if it has only one. A damaged chart has no title. */
export async function readChartTitle(file: Package, part: string): Promise<string | undefined> {
  const series: (string | undefined)[] = [];
  let title: string | undefined;
  try {
    await readPart(file, part, 'metadataBytes', (name, parent, xml) => {
      const read = (): string | undefined => {
        const element = new XmlElement(name, xml, ['t', 'v']);
        return textOf(name === 'tx' ? element : element.child('tx'));
      };
      if (name === 'title' && parent === 'chart') title = read();
      else if (name === 'ser' || name === 'series') series.push(undefined);
      else if (name === 'tx' && (parent === 'ser' || parent === 'series')) series[series.length - 1] = read();
    });
  } catch (error) {
    if (!isFaultOfFile(error)) throw error;
  }
  return squeezed(title ?? (series.length === 1 ? series[0] : undefined) ?? '') || undefined;
}
