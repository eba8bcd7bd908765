// Rich text, and the table of shared strings.

import { type Limits, limitError } from '../container/limits.js';
import { resolveEscapes } from './decode.js';
import { type Package, readPart } from './package.js';
import { StringTable } from './string-table.js';

/** Adds a piece to a value that comments, CDATA or runs have split. */
export function appendText(text: string, piece: string, limits: Limits): string {
  if (text.length + piece.length > limits.valueLength) throw limitError('the length of a value', 'valueLength', limits);
  return text + piece;
}

/** Joins the `<t>` elements of one `<si>` or `<is>`, without the phonetic runs. */
export class RichText {
  readonly #limits: Limits;
  #joined = '';
  #isPhonetic = false;
  /** The text of the open `<t>`, if it counts. */
  #run: string | undefined;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  open(name: string): void {
    if (name === 'rPh') this.#isPhonetic = true;
    else if (name === 't' && !this.#isPhonetic) this.#run = '';
  }

  text(text: string): void {
    if (this.#run !== undefined) this.#run = appendText(this.#run, text, this.#limits);
  }

  close(name: string): void {
    if (name === 'rPh') this.#isPhonetic = false;
    if (name !== 't') return;
    this.#joined = appendText(this.#joined, resolveEscapes(this.#run ?? ''), this.#limits);
    this.#run = undefined;
  }

  /** The text so far. The next string starts empty. */
  take(): string {
    const text = this.#joined;
    this.#joined = '';
    return text;
  }
}

/** A string with one run and nothing to resolve but `_xHHHH_`. */
const PLAIN_ITEM = /<si><t(?: xml:space="preserve")?>([^<&\r]*)<\/t><\/si>/y;

export async function readSharedStrings(file: Package, part: string): Promise<StringTable> {
  const strings = new StringTable();
  const rich = new RichText(file.limits);
  await readPart(file, part, 'sharedStringBytes', {
    open: (name) => rich.open(name),
    text: (text) => rich.text(text),
    close(name) {
      rich.close(name);
      if (name === 'si') strings.push(rich.take());
    },
    skim(xml, start, scanner) {
      let at = start;
      while (scanner.parent === 'sst') {
        PLAIN_ITEM.lastIndex = at;
        const text = PLAIN_ITEM.exec(xml)?.[1];
        if (text === undefined || text.length > file.limits.valueLength) break;
        strings.push(resolveEscapes(text));
        at = PLAIN_ITEM.lastIndex;
      }
      return at;
    },
  });
  return strings;
}
