// A writer spells its cells in a handful of ways, which differ from one writer to the next. So we learn them. A shape
// is the pattern of a cell that was read in full, with holes where the reference, the style and the texts were.
// Anything unusual in a hole is left to the full reading, and a property test holds the two to the same result.
import { Ascii } from '../../number/ascii.js';
import { Trait } from '../../sheet/batch.js';
import { NO_HOLE, patternOf, type Step } from '../../xml/pattern.js';
import { copyPlainText } from '../../xml/plain-text.js';
import type { XmlScanner } from '../../xml/scanner.js';
import { isSpace } from '../../xml/syntax.js';
import { type CellElement, type Content, FormulaRole, Hole } from './cell-element.js';
import { isPlainText } from './rich-text.js';

const enum Most {
  Shapes = 32,
  /** The columns whose last shape is remembered; a power of two. */
  Columns = 256,
  /** After so many cells that were read in full, only one in `LaterLessons` is learned from. */
  EagerLessons = 64,
  LaterLessons = 7,
  Digits = 9,
  Letters = 3,
}

class Shape {
  readonly steps: readonly Step[];
  /** The same for two shapes that match the same cells. */
  readonly key: string;
  readonly type: string;
  readonly traits: number;
  readonly content: Content;
  readonly block: FormulaRole;
  /** Whether `xml:space` is in force in its string, and in the row where it was learned. */
  readonly keepsSpace: boolean;
  readonly rowKeepsSpace: boolean;

  constructor(steps: readonly Step[], xml: XmlScanner, { type, facts, content, block, keepsSpace }: CellElement) {
    this.steps = steps;
    this.key = steps.join();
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
    count(Hole.SharedIndex) === (block === FormulaRole.Shared ? 1 : 0) &&
    !(hasFormulaText && (block !== FormulaRole.None || blockRef !== ''))
  );
}

export class CellShapes {
  readonly #element: CellElement;
  readonly #shapes: Shape[] = [];
  /** The index of the shape that last followed each column, which is the first to try. */
  readonly #expected = new Uint8Array(Most.Columns);
  #lessons = 0;
  #learned = 0;

  constructor(element: CellElement) {
    this.#element = element;
  }

  /** Learns from the cell that has just been read in full, from `start` up to the scanner's cursor. */
  learn(xml: XmlScanner, start: number): void {
    if (++this.#lessons > Most.EagerLessons && this.#lessons % Most.LaterLessons !== 0) return;
    const steps = isRegular(this.#element) && patternOf(xml, start, this.#element.holes);
    if (!steps) return;
    const shape = new Shape(steps, xml, this.#element);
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
    const { bytes, words } = xml;
    const { steps } = shape;
    let at = start;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index] as Step;
      const { hole } = step;
      if (!step.isAt(words, at)) return false;
      at = (at + step.length) | 0;
      if (hole === NO_HOLE) continue;
      if (hole === Hole.Ref) at = this.#readLetters(bytes, at);
      if (at > 0)
        at = hole <= Hole.SharedIndex ? this.#readDigits(hole, bytes, at) : this.#readText(hole, shape, xml, at);
      if (at === 0) return false;
    }
    const element = this.#element;
    element.facts.traits = shape.traits;
    element.type = shape.type;
    element.content = shape.content;
    element.block = shape.block;
    xml.at = at;
    return true;
  }

  // Each method below reads a hole into the element. It returns where the hole ends, or 0 if it holds something unusual.

  #readLetters(bytes: Uint8Array, from: number): number {
    let column = 0;
    let at = from;
    for (let byte = bytes[at] as number; byte >= Ascii.UpperA && byte <= Ascii.UpperZ; byte = bytes[++at] as number)
      column = (Math.imul(column, 26) + (byte & 31)) | 0;
    this.#element.facts.column = column;
    return at > from && at - from <= Most.Letters ? at : 0;
  }

  #readDigits(hole: Hole, bytes: Uint8Array, from: number): number {
    const element = this.#element;
    let integer = 0;
    let at = from;
    for (let byte = bytes[at] as number; byte >= Ascii.Zero && byte <= Ascii.Nine; byte = bytes[++at] as number)
      integer = (Math.imul(integer, 10) + (byte & 15)) | 0;
    if (at === from || at - from > Most.Digits || (hole === Hole.Ref && integer === 0)) return 0;
    if (hole === Hole.Ref) element.facts.row = integer;
    else if (hole === Hole.Style) element.facts.style = integer;
    else element.sharedIndex = integer;
    return at;
  }

  #readText(hole: Hole, shape: Shape, xml: XmlScanner, start: number): number {
    const { facts, texts } = this.#element;
    const from = texts.length;
    const end = copyPlainText(xml.words, start, xml.end, texts);
    if (texts.length - from > xml.limits.valueLength) return 0;
    if (hole === Hole.String && !isPlainText(texts, from, shape.keepsSpace && shape.rowKeepsSpace === xml.keepsSpace))
      return 0;
    if (hole === Hole.Formula) {
      facts.formulaFrom = from;
      facts.formulaTo = texts.length;
    } else {
      facts.from = from;
      facts.to = texts.length;
    }
    return end;
  }
}
