// Tells an empty column between two tables from a spacer within one.
import { runsOf } from '../../sheet/runs.js';
import type { Hints } from '../hints.js';
import { joinHeader } from '../names.js';
import { profileFrom } from '../profile.js';
import { columnsOf, lastCell, type SketchRow } from '../sketch.js';
import type { Draft } from '../table.js';

/** Whether the columns from `left` to `end` and those from `start` on lie in different rows. */
function differInRows({ header, body }: Draft, left: number, end: number, start: number): boolean {
  const isOnLeft = ({ cells }: SketchRow): boolean =>
    (cells.find(({ column }) => column >= left)?.column ?? start) <= end;
  const isOnRight = (row: SketchRow): boolean => lastCell(row).column >= start;
  const isShared = (row: SketchRow): boolean => isOnRight(row) && isOnLeft(row);
  if (!body.some(isOnRight) || !body.some(isOnLeft)) return false;
  const shared = body.filter(isShared).length;
  if (header.length > 0 && header.some(isOnLeft) !== header.some(isOnRight)) return 2 * shared < body.length;
  // One side runs on where the other has ended. Amounts on the right may just be missing, unless they have labels.
  if (body.length - shared < 2 || body.findLastIndex(isShared) !== shared - 1) return false;
  return !profileFrom(body, 0).holdsAmounts(start) || body.findLastIndex(isOnLeft) < body.length - 2;
}

/** The first column of each table that stands side by side in what seemed to be one. */
export function findTableStarts(draft: Draft, hints: Hints): number[] {
  const { header, body } = draft;
  const columns = columnsOf([...header, ...body]);
  const [[first] = [0, 0], ...groups] = runsOf(columns);
  const starts = [first];
  if (groups.length === 0) return starts;
  const labels = joinHeader(header, columns, hints);
  for (const [start] of groups) {
    const index = columns.indexOf(start);
    const [left = 0, end = 0] = [starts.at(-1), columns[index - 1]];
    // A single column is a margin note.
    if (end === left || index === columns.length - 1) continue;
    const isStated = hints.blocks.some(
      (block) => block.top === header.at(-1)?.number && block.left === left && block.right === end,
    );
    const startsAlike = labels.get(start) !== '' && labels.get(start) === labels.get(left);
    if (isStated || startsAlike || differInRows(draft, left, end, start)) starts.push(start);
  }
  return starts;
}
