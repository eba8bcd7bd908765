// The bytes of an element that was read in full, with holes in them. Another element with the same bytes around its
// holes has the same tags, so they need not be parsed again.
import type { XmlScanner } from './scanner.js';

/** The kinds of hole are for the caller to number, from 1. */
export const NO_HOLE = 0;
/** A longer element is unlikely to have a twin. */
const LONGEST_PATTERN = 1024;

const maskOf = (bytes: number): number => (bytes <= 0 ? 0 : bytes >= 4 ? -1 : (1 << (8 * bytes)) - 1);

/** Up to eight bytes that must be there, and the hole that follows them. */
export class Step {
  readonly length: number;
  readonly hole: number;
  readonly #firstMask: number;
  readonly #first: number;
  readonly #secondMask: number;
  readonly #second: number;

  constructor(words: DataView, at: number, length: number, hole: number) {
    this.length = length;
    this.hole = hole;
    this.#firstMask = maskOf(length);
    this.#first = words.getInt32(at, true) & this.#firstMask;
    this.#secondMask = maskOf(length - 4);
    this.#second = words.getInt32(at + 4, true) & this.#secondMask;
  }

  isAt(words: DataView, at: number): boolean {
    const first = (words.getInt32(at, true) & this.#firstMask) ^ this.#first;
    return (first | ((words.getInt32(at + 4, true) & this.#secondMask) ^ this.#second)) === 0;
  }

  toString(): string {
    return `${this.#first} ${this.#second} ${this.hole}`;
  }
}

/** The pattern of the bytes from `start` to the cursor. `holes` has triples of a kind and its span, in order. */
export function patternOf(xml: XmlScanner, start: number, holes: readonly number[]): Step[] | undefined {
  // With no zero in a pattern, the zeros after the bytes in hand end every match.
  if (xml.at - start > LONGEST_PATTERN || xml.bytes.subarray(start, xml.at).includes(0)) return undefined;
  const steps: Step[] = [];
  for (let index = 0, at = start; index <= holes.length; index += 3) {
    const end = holes[index + 1] ?? xml.at;
    for (; end - at > 8; at += 8) steps.push(new Step(xml.words, at, 8, NO_HOLE));
    steps.push(new Step(xml.words, at, end - at, holes[index] ?? NO_HOLE));
    at = holes[index + 2] ?? end;
  }
  return steps;
}
