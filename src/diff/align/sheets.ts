// Which sheet of the first workbook is which of the second, and what became of its rows and columns.
import type { SheetMoves } from '../../formula/syntax/moved.js';
import type { Both, Version } from '../version.js';
import { alignSheet } from './align.js';
import { type Alignment, IN_PLACE } from './alignment.js';
import { type KeyColumn, KeyedSheet, keyNotFound, keyRows } from './key.js';
import { readMarks, type SheetMarks } from './marks.js';

export interface SheetPair extends SheetMoves {
  readonly before: string;
  readonly rows: Alignment;
  readonly columns: Alignment;
  readonly key?: Both<KeyColumn>;
}

/** The resemblance that makes a sheet of another name the same sheet, and the one that outweighs its own name. */
const RESEMBLANCE = { renamed: 0.5, swapped: 0.9 };

/** The sheets of the same name, with every cell in its place. */
export function pairInPlace([first, second]: Both<Version>): SheetPair[] {
  const names = first.sheets.filter((name) => second.sheets.includes(name));
  return names.map((name) => ({ before: name, after: name, rows: IN_PLACE, columns: IN_PLACE }));
}

/** What one scan tells of a sheet. */
interface Scanned {
  readonly marks: SheetMarks;
  readonly keyed: KeyedSheet | undefined;
}

function sortedTokens({ marks: { columns } }: Scanned): Int32Array {
  const lists = [...columns.values()].flatMap(({ values, formulas }) => [values.tokens, formulas.tokens]);
  const tokens = new Int32Array(lists.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const list of lists) {
    tokens.set(list, filled);
    filled += list.length;
  }
  return tokens.sort();
}

/** The share of their values and formulas that two sheets have in common, wherever those are. */
function resemblance(old: Int32Array, now: Int32Array): number {
  let shared = 0;
  for (let [left, right] = [0, 0]; left < old.length && right < now.length; ) {
    const order = (old[left] as number) - (now[right] as number);
    if (order === 0) shared++;
    if (order <= 0) left++;
    if (order >= 0) right++;
  }
  return old.length + now.length === 0 ? 1 : (2 * shared) / (old.length + now.length);
}

/** The new name of each sheet that is still there. */
function followSheets([old, now]: Both<ReadonlyMap<string, Scanned>>): Map<string, string> {
  const sorted = new Map<Scanned, Int32Array>();
  const tokensOf = (sheet: Scanned): Int32Array => {
    if (!sorted.has(sheet)) sorted.set(sheet, sortedTokens(sheet));
    return sorted.get(sheet) as Int32Array;
  };
  const score = (before: string, after: string): number =>
    resemblance(tokensOf(old.get(before) as Scanned), tokensOf(now.get(after) as Scanned));
  const kept = [...old.keys()].filter((name) => now.has(name));
  const names = new Map(kept.map((name) => [name, name]));
  const rewritten = new Set(kept.length < 2 ? [] : kept.filter((name) => score(name, name) < RESEMBLANCE.swapped));
  for (const name of rewritten) {
    rewritten.delete(name);
    const other = [...rewritten].find((each) => Math.min(score(name, each), score(each, name)) >= RESEMBLANCE.swapped);
    if (other !== undefined && rewritten.delete(other)) names.set(name, other).set(other, name);
  }

  const fresh = new Set([...now.keys()].filter((name) => !old.has(name)));
  const candidates = [...old.keys()]
    .filter((name) => !now.has(name))
    // Excel takes no notice of case in a sheet's name.
    .flatMap((before) =>
      [...fresh].map((after) => ({
        before,
        after,
        score: before.toLowerCase() === after.toLowerCase() ? 2 : score(before, after),
      })),
    )
    .filter(({ score }) => score >= RESEMBLANCE.renamed);
  for (const { before, after } of candidates.sort((a, b) => b.score - a.score))
    if (!names.has(before) && fresh.delete(after)) names.set(before, after);
  return names;
}

export async function pairAligned(
  versions: Both<Version>,
  key: string | undefined,
  tolerance: number,
): Promise<SheetPair[]> {
  const scan = async (version: Version, other: Version): Promise<Map<string, Scanned>> => {
    // A sheet that the other workbook lacks is read only if it could be there under another name.
    const mayBeRenamed = other.sheets.some((name) => !version.sheets.includes(name));
    const sheets = new Map<string, Scanned>();
    for (const name of version.sheets.filter((each) => mayBeRenamed || other.sheets.includes(each))) {
      const keyed = key === undefined ? undefined : new KeyedSheet(version, name, key);
      sheets.set(name, { keyed, marks: await readMarks(keyed?.scan() ?? version.scan(name), tolerance) });
    }
    return sheets;
  };
  const old = await scan(versions[0], versions[1]);
  const now = await scan(versions[1], versions[0]);
  const names = followSheets([old, now]);
  const pairs: SheetPair[] = [];
  for (const [before, after] of names) {
    const first = old.get(before) as Scanned;
    const second = now.get(after) as Scanned;
    const keyed = first.keyed && second.keyed && (await keyRows([first.keyed, second.keyed]));
    pairs.push({ before, after, key: keyed?.columns, ...alignSheet([first.marks, second.marks], keyed) });
  }
  if (key !== undefined && !pairs.some((pair) => pair.key)) throw await keyNotFound(versions, [...names], key);
  return pairs;
}
