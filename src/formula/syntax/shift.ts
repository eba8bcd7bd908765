// A formula that is filled down or across is one formula: each cell has it with the relative references moved.
import { columnName, columnNumber, LAST_COLUMN, LAST_ROW } from '../../cell/address.js';
import type { SharedFormula } from '../../cell/cell.js';

const COLUMN = String.raw`\$?[A-Za-z]{1,3}`;
const ROW = String.raw`\$?\d{1,7}`;
const WORD = String.raw`\p{L}\p{N}_.\\$?`;
/** Strings, quoted sheet names and table columns are matched first, so that nothing inside them is moved. */
const QUOTED_OR_REFERENCE = new RegExp(
  String.raw`"[^"]*"?|'[^']*'?|\[(?:'.|[^[\]])*\]?|(?<![${WORD}])(${COLUMN}${ROW}|${COLUMN}:${COLUMN}|${ROW}:${ROW})(?![${WORD}(![])`,
  'gu',
);

/** A reference that leaves the sheet comes back on the other side. */
export const wrap = (index: number, last: number): number =>
  index >= 1 && index <= last ? index : ((((index - 1) % last) + last) % last) + 1;

/** A row or a column that moves with the formula, and the fixed text after it. */
interface Step {
  readonly isColumn: boolean;
  /** From the formula's own row or column. */
  readonly offset: number;
  after: string;
}

function split(text: string, row: number, column: number): { lead: string; steps: Step[] } {
  const steps: Step[] = [];
  let [lead, end] = ['', 0];
  const cutAt = (at: number): void => {
    const last = steps.at(-1);
    if (last) last.after = text.slice(end, at);
    else lead = text.slice(end, at);
  };
  for (const { 1: reference = '', index: start } of text.matchAll(QUOTED_OR_REFERENCE)) {
    const pieces = [...reference.matchAll(/(\$?)(?:([a-z]+)|(\d+))/gi)].map((match) => {
      const [index, last] = match[2] ? [columnNumber(match[2]), LAST_COLUMN] : [Number(match[3]), LAST_ROW];
      return { match, index, isOnSheet: index >= 1 && index <= last };
    });
    // A word such as ZZZ1 is a name.
    if (!pieces.every(({ isOnSheet }) => isOnSheet)) continue;
    for (const { match, index } of pieces.filter((piece) => !piece.match[1])) {
      cutAt(start + match.index);
      steps.push({ isColumn: Boolean(match[2]), offset: index - (match[2] ? column : row), after: '' });
      end = start + match.index + match[0].length;
    }
  }
  cutAt(text.length);
  return { lead, steps };
}

export interface FilledFormula extends SharedFormula {
  /** The same text for all the formulas that are this one, moved. */
  shape(): string;
}

export function sharedFormula(text: string, row: number, column: number): FilledFormula {
  let parts: ReturnType<typeof split> | undefined;
  return {
    textAt(toRow, toColumn) {
      parts ??= split(text, row, column);
      let moved = parts.lead;
      for (const { isColumn, offset, after } of parts.steps)
        moved += (isColumn ? columnName(wrap(toColumn + offset, LAST_COLUMN)) : wrap(toRow + offset, LAST_ROW)) + after;
      return moved;
    },
    shape() {
      parts ??= split(text, row, column);
      const moving = parts.steps.map(({ isColumn, offset, after }) => `\0${isColumn ? 'C' : 'R'}${offset}\0${after}`);
      return parts.lead + moving.join('');
    },
  };
}
