// Which column a name means, when a person gives it in a schema or an option.
import { INVISIBLE } from './characters.js';

const NEAREST_NAMES = 3;
/** So much of a name is compared in the search for a near one. */
const COMPARED_LENGTH = 40;

/** The same for names that differ only in letter case, spacing or width. Going through capitals equates ß and SS. */
export function foldName(name: string): string {
  const bare = name
    .normalize('NFKC')
    .replace(INVISIBLE, '')
    .replace(/[\s\u00ad]/g, '');
  return bare.replace(/[İı]/g, 'i').toUpperCase().toLowerCase();
}

/** `(1)`, `[note 2]`, `3)`, `4/`, stars, daggers and raised figures. After a short word, as in `m²`, those are a power. */
const FOOTNOTE =
  /(?<=\S)\s*(?:\(\d\d?(?:, ?\d\d?)*\)|\[(?:notes? ?)?(?:\d\d?(?:, ?\d\d?)*|[a-z])\]|(?<=^[^(]*[^\d(])\d\d?\)|(?<=\s)\d\/|[*†‡]+|(?<=\p{L}{3}|[^\p{L}²³¹⁰-⁹])[²³¹⁰-⁹][²³¹⁰-⁹,⁾)]*)$/iu;
const LONGEST_NAME = 255;

export function withoutFootnote(name: string): string {
  const text = name.trim();
  const bare = text.length > LONGEST_NAME ? text : text.replace(FOOTNOTE, '');
  return bare === text ? text : withoutFootnote(bare);
}

/**
 * Gives what each `*` of a pattern stands for in a name, or undefined. Letter case and spacing do not count, except that
 * a space beside a `*` ends a word: `Sales *` does not match `Salesman`.
 */
export function likeMatcher(pattern: string): (name: string) => string[] | undefined {
  const plain = (text: string): string => text.normalize('NFKC').replace(INVISIBLE, '').trim();
  const spell = (char: string): string => (char === '*' ? '(.*?)' : char.replace(/[$()+./?[\\\]^{|}]/, '\\$&'));
  const words = plain(pattern).replace(/\*+/g, '*').split(/\s+/);
  const source = words.map((word, at) => {
    const start = words[at - 1]?.endsWith('*') && /^\p{L}/u.test(word) ? '(?<!\\p{L})' : '';
    const end = words[at + 1]?.startsWith('*') && /\p{L}$/u.test(word) ? '(?!\\p{L})' : '';
    return start + [...word].map(spell).join(' ?') + end;
  });
  const matcher = new RegExp(`^${source.join(' ?')}$`, 'iu');
  return (name) => (name.length > LONGEST_NAME ? undefined : matcher.exec(plain(name).replace(/\s+/g, ' '))?.slice(1));
}

/** Every run of parts, joined as a table joins them and as a name that wraps over several rows. */
const runsOfParts = (parts: readonly string[]): string[] =>
  parts.flatMap((_, from) =>
    parts.slice(from).flatMap((__, count) => ['/', ''].map((joint) => parts.slice(from, from + count + 1).join(joint))),
  );

export class NameIndex<Column> {
  readonly #exact = new Map<string, Column[]>();
  readonly #folded = new Map<string, Column[]>();
  readonly #partial = new Map<string, Column[]>();

  /** `parts` are the column's labels in each row of its header, from the top. */
  add(column: Column, names: readonly string[], parts: readonly string[]): void {
    const enter = (index: Map<string, Column[]>, keys: readonly string[]): void => {
      for (const key of new Set(keys)) if (!index.get(key)?.push(column)) index.set(key, [column]);
    };
    enter(this.#exact, names);
    enter(this.#folded, names.map(foldName));
    enter(this.#partial, runsOfParts(parts).map(foldName));
  }

  /** Groups of columns that match equally well, the best first. Any whole name comes before a part of one. */
  matches(wanted: readonly string[]): (readonly Column[])[] {
    const whole = wanted.flatMap((name) => [this.#exact.get(name), this.#folded.get(foldName(name))]);
    const partial = wanted.map((name) => this.#partial.get(foldName(name)));
    return [...whole, ...partial].filter((columns) => columns !== undefined);
  }
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let at = 0; at < a.length; at++) {
    const next = [at + 1];
    for (let index = 0; index < b.length; index++) {
      const [diagonal = 0, above = 0] = [row[index], row[index + 1]];
      next.push(Math.min(diagonal + Number(a[at] !== b[index]), above + 1, (next[index] ?? 0) + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

/** The names that are most like a wanted one, the nearest first. */
export function nearestNames(wanted: string, names: readonly string[]): string[] {
  const shorten = (name: string): string => foldName(name).slice(0, COMPARED_LENGTH);
  const target = shorten(wanted);
  const distanceTo = (name: string): number => editDistance(target, name) / Math.max(target.length, name.length, 1);
  return [...new Set(names)]
    .map((name) => ({ name, distance: distanceTo(shorten(name)) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, NEAREST_NAMES)
    .map(({ name }) => name);
}
