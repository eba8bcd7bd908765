// Which sheet of the first workbook is which of the second, and what became of its rows and columns.
import type { SheetMoves } from '../../formula/syntax/moved.js';
import type { Both, Version } from '../version.js';
import { alignSheet } from './align.js';
import { type Alignment, IN_PLACE } from './alignment.js';
import { type KeyColumn, keyNotFound, keyRows } from './key.js';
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

function sortedTokens({ columns }: SheetMarks): Int32Array {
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
function followSheets([old, now]: Both<ReadonlyMap<string, SheetMarks>>): Map<string, string> {
  const sorted = new Map<SheetMarks, Int32Array>();
  const tokensOf = (marks: SheetMarks): Int32Array => {
    if (!sorted.has(marks)) sorted.set(marks, sortedTokens(marks));
    return sorted.get(marks) as Int32Array;
  };
  const score = (before: string, after: string): number =>
    resemblance(tokensOf(old.get(before) as SheetMarks), tokensOf(now.get(after) as SheetMarks));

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
  const marksOf = async (version: Version, other: Version): Promise<Map<string, SheetMarks>> => {
    // A sheet that the other workbook lacks is read only if it could be there under another name.
    const mayBeRenamed = other.sheets.some((name) => !version.sheets.includes(name));
    const marks = new Map<string, SheetMarks>();
    for (const name of version.sheets)
      if (mayBeRenamed || other.sheets.includes(name)) marks.set(name, await readMarks(version.scan(name), tolerance));
    return marks;
  };
  const [old, now] = [await marksOf(versions[0], versions[1]), await marksOf(versions[1], versions[0])];
  const names = followSheets([old, now]);
  const pairs: SheetPair[] = [];
  for (const [before, after] of names) {
    const keyed = key === undefined ? undefined : await keyRows(versions, [before, after], key);
    const marks = [old.get(before), now.get(after)] as Both<SheetMarks>;
    pairs.push({ before, after, key: keyed?.columns, ...alignSheet(marks, keyed) });
  }
  if (key !== undefined && !pairs.some((pair) => pair.key)) throw await keyNotFound(versions, [...names], key);
  return pairs;
}
