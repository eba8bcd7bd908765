// What is in doubt about a table's rows, in words.
import { type FoundTable, nameRows, nameRuns, rangeDoubt } from './table.js';

/** The doubts that are settled by keeping the totals, or by the caller's own list of them. */
export function totalDoubts({ unproven, unmarked, suspects }: FoundTable): string[] {
  const keep = 'the `totals: keep` option keeps every row';
  const addUp =
    unmarked.length === 1 ? 'is left out as a total only because it is' : 'are left out as totals only because each is';
  const areKept =
    suspects.length === 1
      ? 'is kept, but may be a total; if it is, remove it from the result'
      : 'are kept, but may be totals; if they are, remove them from the result';
  return [
    unproven.length > 0 && `only a label marks ${nameRows(unproven)} as a total; ${keep}`,
    unmarked.length > 0 && `${nameRows(unmarked)} ${addUp} the sum of other rows; ${keep}`,
    suspects.length > 0 && `${nameRows(suspects)} ${areKept} before you add up a column`,
  ].filter((doubt) => doubt !== false);
}

/** The doubts that no option about totals settles: where the table ends, and what its records add up to. */
export function tableDoubts({ doubts, missed, proof, breakdowns }: FoundTable): string[] {
  const isOne = missed.length === 1 && missed[0]?.[0] === missed[0]?.[1];
  const groups = breakdowns.map((run) => nameRuns([run])).join(' and ');
  return [
    ...doubts,
    missed.length > 0 && rangeDoubt(`${nameRuns(missed)} ${isOne ? 'is' : 'are'} left out, but may be data`),
    proof.doubt !== undefined && proof.doubt,
    breakdowns.length > 0 && rangeDoubt(`${groups} add up to the same total, so they may count the same things`),
  ].filter((doubt) => doubt !== false);
}
