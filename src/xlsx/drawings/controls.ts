// Buttons, check boxes and embedded objects. They are in the old drawing format, beside the boxes of the notes.
import { squeezed } from '../../words.js';
import { XmlElement } from '../../xml/element.js';
import { type Package, readPart } from '../package.js';
import { pointAt } from './drawings.js';
import type { Drawing } from './types.js';

export async function readControls(file: Package, part: string): Promise<Drawing[]> {
  const controls: Drawing[] = [];
  await readPart(file, part, 'metadataBytes', (name, _, xml) => {
    if (name !== 'shape') return;
    const shape = new XmlElement(name, xml, ['textbox', 'Anchor', 'Checked']);
    const type = shape.child('ClientData')?.attribute('ObjectType') ?? 'Note';
    const anchor = shape.find('Anchor')?.text.split(',').map(Number);
    if (type === 'Note' || !anchor || /visibility:\s*hidden/.test(shape.attribute('style') ?? '')) return;
    const [left = 0, x = 0, top = 0, y = 0, right = 0, endX = 0, bottom = 0, endY = 0] = anchor;
    const isTicked = Number(shape.find('Checked')?.text) === 1;
    const tick = type === 'Checkbox' || type === 'Radio' ? (isTicked ? '☑' : '☐') : '';
    const title = squeezed(`${tick} ${shape.child('textbox')?.text ?? ''}`) || undefined;
    const figure = { kind: type === 'Pict' ? 'object' : 'control', title } as const;
    controls.push({ from: pointAt(top, left, x, y), to: pointAt(bottom, right, endX, endY), figure });
  });
  return controls;
}
