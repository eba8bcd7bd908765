// A shared formula is written once; each other cell has it with the relative references moved.
import { columnName, columnNumber, LAST_COLUMN, LAST_ROW } from '../cell/address.js';
import type { SharedFormula } from '../cell/cell.js';

const COLUMN = String.raw`\$?[A-Za-z]{1,3}`;
const ROW = String.raw`\$?\d{1,7}`;
const WORD = String.raw`\p{L}\p{N}_.\\$?`;
/** Strings, quoted sheet names and table columns are matched first, so that nothing inside them is moved. */
const QUOTED_OR_REFERENCE = new RegExp(
  String.raw`"[^"]*"?|'[^']*'?|\[(?:'.|[^[\]])*\]?|(?<![${WORD}])(${COLUMN}${ROW}|${COLUMN}:${COLUMN}|${ROW}:${ROW})(?![${WORD}(![])`,
  'gu',
);

/** A reference that leaves the sheet comes back on the other side. */
const wrap = (index: number, last: number): number => ((((index - 1) % last) + last) % last) + 1;

function moveReference(reference: string, rows: number, columns: number): string {
  let isOnSheet = true;
  const moved = reference.replace(
    /(\$?)(?:([a-z]+)|(\d+))/gi,
    (piece, fixed: string, letters?: string, digits?: string) => {
      const [index, last] = letters ? [columnNumber(letters), LAST_COLUMN] : [Number(digits), LAST_ROW];
      if (index < 1 || index > last) isOnSheet = false;
      if (fixed) return piece;
      return letters ? columnName(wrap(index + columns, last)) : `${wrap(index + rows, last)}`;
    },
  );
  // A word such as ZZZ1 is a name.
  return isOnSheet ? moved : reference;
}

export function sharedFormula(text: string, row: number, column: number): SharedFormula {
  return {
    textAt: (toRow, toColumn) =>
      text.replace(QUOTED_OR_REFERENCE, (match, reference?: string) =>
        reference ? moveReference(reference, toRow - row, toColumn - column) : match,
      ),
  };
}
