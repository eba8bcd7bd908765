// A writer spells its cells in a handful of ways, which differ from one writer to the next. So we learn them. A shape
// is the XML of a cell that was read in full, with holes where the reference, the style and the texts were. Another
// cell with the same bytes around its holes says the same, and is read without looking at its tags, at a third of the
// cost. Anything unusual in a hole is left to the full reading, and a property test holds the two to the same result.
import { Ascii } from '../number/ascii.js';
import { copyPlainText } from '../xml/plain-text.js';
import type { XmlScanner } from '../xml/scanner.js';
import { isSpace } from '../xml/syntax.js';
import { Trait } from './batch.js';
import { Block, type CellElement, type Content, Hole } from './cell-element.js';
import { hasEscape } from './rich-text.js';

enum Most {
  Shapes = 32,
  /** The bytes of a cell that is worth learning from. */
  Bytes = 1024,
  /** The columns whose last shape is remembered; a power of two. */
  Columns = 256,
  /** After so many cells that were read in full, only one in `LaterLessons` is learned from. */
  EagerLessons = 64,
  LaterLessons = 7,
  Digits = 9,
  Letters = 3,
}

/** Up to eight bytes that must be there, as two words under their masks, and the hole that follows them. */
class Step {
  readonly length: number;
  readonly firstMask: number;
  readonly first: number;
  readonly secondMask: number;
  readonly second: number;
  readonly hole: Hole;

  constructor(words: DataView, at: number, length: number, hole: Hole) {
    const mask = (count: number): number => (count <= 0 ? 0 : count >= 4 ? -1 : (1 << (8 * count)) - 1);
    this.length = length;
    this.firstMask = mask(length);
    this.first = words.getInt32(at, true) & this.firstMask;
    this.secondMask = mask(length - 4);
    this.second = words.getInt32(at + 4, true) & this.secondMask;
    this.hole = hole;
  }
}

class Shape {
  readonly steps: Step[] = [];
  /** The same for two shapes that match the same cells. */
  readonly key: string;
  readonly type: string;
  readonly traits: number;
  readonly content: Content;
  readonly block: Block;
  /** Whether `xml:space` is in force in its string, and in the row where it was learned. */
  readonly keepsSpace: boolean;
  readonly rowKeepsSpace: boolean;

  constructor(xml: XmlScanner, start: number, { holes, type, facts, content, block, keepsSpace }: CellElement) {
    for (let index = 0, at = start; index <= holes.length; index += 3) {
      const end = holes[index + 1] ?? xml.at;
      for (; end - at > 8; at += 8) this.steps.push(new Step(xml.words, at, 8, Hole.None));
      this.steps.push(new Step(xml.words, at, end - at, holes[index] ?? Hole.None));
      at = holes[index + 2] ?? end;
    }
    this.key = this.steps.map(({ first, second, hole }) => [first, second, hole]).join();
    this.type = type;
    this.traits = facts.traits;
    this.content = content;
    this.block = block;
    this.keepsSpace = keepsSpace;
    this.rowKeepsSpace = xml.keepsSpace;
  }
}

/** Whether all that the cell says is in its type and its holes, with one hole for each thing. */
function isRegular(element: CellElement): boolean {
  const { holes, facts, valueMetadata, bareNumber, block, blockRef, contentCount } = element;
  const count = (kind: Hole): number => holes.filter((hole, at) => at % 3 === 0 && hole === kind).length;
  const hasFormulaText = facts.formulaTo > facts.formulaFrom;
  return (
    valueMetadata === 0 &&
    bareNumber < 0 &&
    (facts.traits & Trait.OddText) === 0 &&
    contentCount <= 1 &&
    count(Hole.Formula) === (hasFormulaText ? 1 : 0) &&
    count(Hole.SharedIndex) === (block === Block.Shared ? 1 : 0) &&
    !(hasFormulaText && (block !== Block.None || blockRef !== ''))
  );
}

export class CellShapes {
  readonly #element: CellElement;
  readonly #longestText: number;
  readonly #shapes: Shape[] = [];
  /** The index of the shape that last followed each column, which is the first to try. */
  readonly #expected = new Uint8Array(Most.Columns);
  #lessons = 0;
  #learned = 0;

  constructor(element: CellElement, longestText: number) {
    this.#element = element;
    this.#longestText = longestText;
  }

  /** Learns from the cell that has just been read in full, from `start` up to the scanner's cursor. */
  learn(xml: XmlScanner, start: number): void {
    if (++this.#lessons > Most.EagerLessons && this.#lessons % Most.LaterLessons !== 0) return;
    // With no zero in a shape, the zeros after the bytes in hand end every match.
    if (xml.at - start > Most.Bytes || xml.bytes.subarray(start, xml.at).includes(0) || !isRegular(this.#element))
      return;
    const shape = new Shape(xml, start, this.#element);
    if (!this.#shapes.some(({ key }) => key === shape.key)) this.#shapes[this.#learned++ % Most.Shapes] = shape;
  }

  /** Reads the cell at the cursor into the element, if it has a known shape. `column` is that of the cell before. */
  read(xml: XmlScanner, row: number, column: number): boolean {
    const { bytes } = xml;
    const shapes = this.#shapes;
    let start = xml.at;
    while (bytes[start] !== Ascii.Less && isSpace(bytes[start])) start++;
    if (bytes[start + 1] === Ascii.Slash) return false;
    const { texts } = this.#element;
    const textLength = texts.length;
    const slot = column & (Most.Columns - 1);
    let index = this.#expected[slot] as number;
    for (let tries = shapes.length; tries > 0; tries--) {
      this.#element.reset(row, column + 1);
      if (this.#match(shapes[index] as Shape, xml, start)) {
        this.#expected[slot] = index;
        return true;
      }
      texts.length = textLength;
      index = (index + 1) % shapes.length;
    }
    return false;
  }

  #match(shape: Shape, xml: XmlScanner, start: number): boolean {
    const element = this.#element;
    const { facts, texts } = element;
    const { bytes, words } = xml;
    const { steps } = shape;
    let at = start;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index] as Step;
      const { hole } = step;
      const first = (words.getInt32(at, true) & step.firstMask) ^ step.first;
      if ((first | ((words.getInt32(at + 4, true) & step.secondMask) ^ step.second)) !== 0) return false;
      at = (at + step.length) | 0;
      if (hole === Hole.None) continue;
      if (hole <= Hole.SharedIndex) {
        if (hole === Hole.Ref) {
          const from = at;
          let column = 0;
          for (
            let byte = bytes[at] as number;
            byte >= Ascii.UpperA && byte <= Ascii.UpperZ;
            byte = bytes[++at] as number
          )
            column = (Math.imul(column, 26) + (byte & 31)) | 0;
          if (at === from || at - from > Most.Letters) return false;
          facts.column = column;
        }
        const from = at;
        let integer = 0;
        for (let byte = bytes[at] as number; byte >= Ascii.Zero && byte <= Ascii.Nine; byte = bytes[++at] as number)
          integer = (Math.imul(integer, 10) + (byte & 15)) | 0;
        if (at === from || at - from > Most.Digits || (hole === Hole.Ref && integer === 0)) return false;
        if (hole === Hole.Ref) facts.row = integer;
        else if (hole === Hole.Style) facts.style = integer;
        else element.sharedIndex = integer;
      } else {
        const from = texts.length;
        at = copyPlainText(words, at, xml.end, texts);
        const to = texts.length;
        if (to - from > this.#longestText || (hole === Hole.String && this.#needsPacking(shape, xml, from)))
          return false;
        if (hole === Hole.Formula) {
          facts.formulaFrom = from;
          facts.formulaTo = to;
        } else {
          facts.from = from;
          facts.to = to;
        }
      }
    }
    facts.traits = shape.traits;
    element.type = shape.type;
    element.content = shape.content;
    element.block = shape.block;
    xml.at = at;
    return true;
  }

  #needsPacking(shape: Shape, xml: XmlScanner, from: number): boolean {
    const { texts } = this.#element;
    if (from === texts.length) return false;
    const isPadded = isSpace(texts.bytes[from]) || isSpace(texts.bytes[texts.length - 1]);
    return (isPadded && !(shape.keepsSpace && shape.rowKeepsSpace === xml.keepsSpace)) || hasEscape(texts, from);
  }
}
