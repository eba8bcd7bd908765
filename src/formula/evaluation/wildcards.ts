// `*`, `?` and `~` in a text that is looked for. A regular expression could take exponential time on these.
import type { Evaluation } from './evaluation.js';

const ANY_RUN = Symbol('*');
const ANY_ONE = Symbol('?');

/** Excel's lookups and criteria fail on a longer text. */
export const LONGEST_SOUGHT = 255;

export const hasWildcards = (text: string): boolean => /[*?~]/.test(text);

/** Whether a whole text fits the pattern, whatever its case. */
export function wildcardTest(evaluation: Evaluation, pattern: string): (text: string) => boolean {
  // Before any other character, Excel may drop it.
  if (pattern.replace(/~[*?~]/g, '').includes('~')) evaluation.notes.isUnsure = true;
  const pieces = (pattern.toLowerCase().match(/~[*?~]|[\s\S]/g) ?? []).map((piece) =>
    piece === '*' ? ANY_RUN : piece === '?' ? ANY_ONE : piece.at(-1),
  );
  return (candidate) => {
    const text = candidate.toLowerCase();
    let [at, piece, lastRun, runEnd] = [0, 0, -1, 0];
    while (at < text.length) {
      if (pieces[piece] === ANY_RUN) [lastRun, runEnd] = [piece++, at];
      else if (pieces[piece] === ANY_ONE || pieces[piece] === text[at]) [at, piece] = [at + 1, piece + 1];
      else if (lastRun < 0) return false;
      else {
        evaluation.spend((at - runEnd) >> 4);
        [at, piece] = [++runEnd, lastRun + 1];
      }
    }
    return pieces.slice(piece).every((rest) => rest === ANY_RUN);
  };
}
