// Takes the middle out of each long stretch of lines that are blank in both versions, so that a stray cell in the last
// row costs no more than one in the next. The lines that are left are numbered without gaps: they are "closed up".

import { joinRuns, type Run } from '../../sheet/runs.js';
import { countWhile, firstAfter } from '../../sorted.js';
import type { Both } from '../version.js';
import type { Pair } from './in-order.js';

/** To take out fewer lines than this, or than are left, is not worth a second try if it fails. */
const FEWEST_TAKEN_OUT = 1000;

/** So many lines were taken out after the closed-up line `after`. They began at line `first` of the sheet. */
interface Gap {
  readonly after: number;
  readonly first: number;
  readonly length: number;
}

export class Gaps {
  readonly #gaps: readonly Gap[];
  readonly #margin: number;

  private constructor(gaps: readonly Gap[], margin: number) {
    this.#gaps = gaps;
    this.#margin = margin;
  }

  /** `margin` blank lines are left on each side of a gap. They take up the shift that added and removed lines cause. */
  static between(filled: Both<readonly Run[]>, margin: number): Gaps {
    const gaps: Gap[] = [];
    let takenOut = 0;
    let end = 0;
    for (const [first, last] of joinRuns(filled.flat())) {
      const length = first - end - 1 - 2 * margin;
      if (length > 0) {
        gaps.push({ after: end + margin - takenOut, first: end + margin + 1, length });
        takenOut += length;
      }
      end = last;
    }
    return new Gaps(takenOut >= Math.max(FEWEST_TAKEN_OUT, end / 2) ? gaps : [], margin);
  }

  get isEmpty(): boolean {
    return this.#gaps.length === 0;
  }

  /** The index of the last gap that begins at or before a line of the sheet, or -1. */
  #indexAt(line: number): number {
    return firstAfter(this.#gaps, ({ first }) => first > line) - 1;
  }

  /** The closed-up number of a line of the sheet, or 0 if it was taken out. */
  close(line: number): number {
    const gap = this.isEmpty ? undefined : this.#gaps[this.#indexAt(line)];
    if (!gap) return line;
    return line < gap.first + gap.length ? 0 : line - (gap.first + gap.length) + gap.after + 1;
  }

  /** The number in the sheet of a closed-up line. */
  open(line: number): number {
    const gap = this.isEmpty ? undefined : this.#gaps[firstAfter(this.#gaps, ({ after }) => after >= line) - 1];
    return gap ? line - gap.after - 1 + gap.first + gap.length : line;
  }

  /** The partner in the other version of a line that was taken out. */
  partnerIn(other: Gaps, line: number): number {
    const index = this.#indexAt(line);
    return line - (this.#gaps[index] as Gap).first + (other.#gaps[index] as Gap).first;
  }

  /**
   * The gaps of each version, moved within their margins so that none of the pairs that stayed in order crosses one.
   * Undefined if the lines have shifted by more than the margins allow.
   */
  fitTo(stayed: readonly Pair[]): Both<Gaps> | undefined {
    const old: Gap[] = [];
    const now: Gap[] = [];
    for (const gap of this.#gaps) {
      const place = this.#placeOf(gap, stayed);
      if (!place) return undefined;
      const movedTo = (after: number): Gap => ({ after, first: gap.first + after - gap.after, length: gap.length });
      old.push(movedTo(place[0]));
      now.push(movedTo(place[1]));
    }
    return [new Gaps(old, this.#margin), new Gaps(now, this.#margin)];
  }

  #placeOf({ after }: Gap, stayed: readonly Pair[]): Pair | undefined {
    for (let from = after - this.#margin; from <= after + this.#margin; from++) {
      const next = countWhile(stayed.length, (at) => (stayed[at] as Pair)[0] <= from);
      const above = stayed[next - 1] ?? [0, 0];
      const lowest = Math.max(above[1], after - this.#margin);
      const highest = Math.min((stayed[next]?.[1] ?? Infinity) - 1, after + this.#margin);
      if (lowest <= highest) return [from, Math.min(Math.max(from + above[1] - above[0], lowest), highest)];
    }
    return undefined;
  }
}
