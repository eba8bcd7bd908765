// A bounded search for some numbers that add up to a target.

/** A search gives up after so many steps, which take about a millisecond. */
const MOST_STEPS = 40_000;

export interface Subsets {
  /** Each is a list of indexes. */
  readonly found: number[][];
  /** How many were tried. The more there were, the less it means that one fits. */
  readonly tries: number;
  /** If not, there may be more. */
  readonly isComplete: boolean;
}

/** The subsets of `least` to `most` values whose sum is within `slack` of the target. */
export function findSubsets(
  values: readonly number[],
  target: number,
  slack: number,
  [least, most]: readonly [number, number],
): Subsets {
  /** From each index on, the most that the values can add and take away. */
  const gains = [...values, 0];
  const losses = [...values, 0];
  for (let at = values.length - 1; at >= 0; at--) {
    gains[at] = Math.max(values[at] as number, 0) + (gains[at + 1] as number);
    losses[at] = Math.min(values[at] as number, 0) + (losses[at + 1] as number);
  }
  const found: number[][] = [];
  const taken: number[] = [];
  let tries = 0;
  const extend = (from: number, rest: number): void => {
    if (taken.length >= least && Math.abs(rest) <= slack) found.push([...taken]);
    for (let at = from; at < values.length && taken.length < most && tries < MOST_STEPS; at++) {
      if (rest > (gains[at] as number) + slack || rest < (losses[at] as number) - slack) return;
      tries++;
      taken.push(at);
      extend(at + 1, rest - (values[at] as number));
      taken.pop();
    }
  };
  extend(0, target);
  return { found, tries, isComplete: tries < MOST_STEPS };
}
