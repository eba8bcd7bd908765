// Lookups, and the functions of references.
import { LAST_COLUMN, LAST_ROW } from '../../cell/address.js';
import { type Comparable, toBoolean, toText, toWhole } from '../evaluation/coerce.js';
import { toArea } from '../evaluation/criteria.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { namedCells } from '../evaluation/references.js';
import { findEmpty, findEqual, findNearest, findSorted, itemAt, NOWHERE } from '../evaluation/search.js';
import { UNKNOWN } from '../grid/unknown.js';
import {
  Area,
  BAD_REFERENCE,
  BAD_VALUE,
  Fault,
  hasMany,
  Matrix,
  NOT_FOUND,
  type Value,
  type ValueBlock,
} from '../grid/values.js';
import { whole } from '../numbers/dual.js';
import { lineOf, partOf, toArray, toBlock, toValues, transposed } from './blocks.js';
import { type Definition, define, defineLazy, type Functions, guarded } from './define.js';

function toWanted(evaluation: Evaluation, value: Value = null): Comparable {
  const wanted = evaluation.scalar(value);
  if (wanted instanceof Fault) throw wanted;
  if (wanted !== null) return wanted;
  // An empty cell finds nothing, or 0, or another empty cell, by function and by mode.
  evaluation.notes.isUnsure = true;
  throw NOT_FOUND;
}

/** What is found in an array is a value, and not an array of one. */
const unwrapped = (part: ValueBlock): Value =>
  part instanceof Matrix && part.height * part.width === 1 ? (part.items[0] ?? null) : part;

function found(offset: number): number {
  if (offset === NOWHERE) throw NOT_FOUND;
  return offset;
}

/** `order` is 1 for a line that rises, -1 for one that falls, and 0 for an exact match. */
function match(evaluation: Evaluation, wanted: Comparable, line: ValueBlock, order: number): number {
  if (line.height > 1 && line.width > 1) throw NOT_FOUND;
  return found(
    order === 0
      ? findEqual(evaluation, line, wanted, { takesWildcards: true })
      : findSorted(evaluation, line, wanted, order),
  );
}

const tableLookup = (isColumn: boolean): Definition =>
  define('vcv[v]', (evaluation, [value, table, position, isSorted]) => {
    const [wanted, block, offset] = [toWanted(evaluation, value), toBlock(table), toWhole(evaluation, position) - 1];
    const order = Number(toBoolean(evaluation, isSorted, true));
    const at = match(evaluation, wanted, lineOf(evaluation, block, isColumn, 0), order);
    if (offset < 0) return BAD_VALUE;
    if (offset >= (isColumn ? block.width : block.height)) return BAD_REFERENCE;
    return isColumn ? evaluation.item(block, at, offset) : evaluation.item(block, offset, at);
  });

/** The search of XLOOKUP and XMATCH. */
function modernMatch(
  evaluation: Evaluation,
  value: Value | undefined,
  line: ValueBlock,
  [mode, search]: (Value | undefined)[],
): number {
  const wanted = evaluation.scalar(value ?? null);
  if (wanted instanceof Fault) throw wanted;
  const [matching, direction] = [
    toWhole(evaluation, mode ?? undefined, 0),
    toWhole(evaluation, search ?? undefined, 1),
  ];
  if (Math.abs(matching) > 2 || matching === -2 || Math.abs(direction) > 2) throw UNKNOWN;
  if (line.height > 1 && line.width > 1) throw BAD_VALUE;
  if (Math.abs(direction) === 2 || wanted === null) evaluation.notes.isUnsure = true;
  if (wanted === null) return findEmpty(evaluation, line);
  const equal = findEqual(evaluation, line, wanted, { takesWildcards: matching === 2, isBackward: direction === -1 });
  if (equal !== NOWHERE || Math.abs(matching) !== 1) return equal;
  if (direction === -1) evaluation.notes.isUnsure = true;
  return findNearest(evaluation, line, wanted, matching);
}

function index(evaluation: Evaluation, [array, first, second]: Value[]): Value {
  const block = toValues(evaluation, array);
  const isAcross = second === undefined && block.height === 1;
  const [row, column] = isAcross
    ? [1, toWhole(evaluation, first)]
    : [toWhole(evaluation, first), toWhole(evaluation, second, 0)];
  if (second === undefined && block.height > 1 && block.width > 1) evaluation.notes.isUnsure = true;
  if (row < 0 || column < 0) return BAD_VALUE;
  if (row > block.height || column > block.width) return BAD_REFERENCE;
  const [height, width] = [row === 0 ? block.height : 1, column === 0 ? block.width : 1];
  return unwrapped(partOf(evaluation, block, Math.max(row - 1, 0), Math.max(column - 1, 0), height, width));
}

function offset(evaluation: Evaluation, [base, ...sizes]: Value[]): Value {
  const area = toArea(base);
  if (area.sheet.link) throw UNKNOWN;
  const [down = 0, across = 0, height = 0, width = 0] = [0, 0, area.height, area.width].map((byDefault, at) =>
    toWhole(evaluation, sizes[at] ?? undefined, byDefault),
  );
  if (height < 1 || width < 1) throw UNKNOWN;
  const part = area.part(down, across, height, width);
  return part.top < 1 || part.left < 1 || part.bottom > LAST_ROW || part.right > LAST_COLUMN ? BAD_REFERENCE : part;
}

const STEPS_TO_PARSE = 16;

function indirect(evaluation: Evaluation, [given, isA1]: Value[]): Value {
  const text = toText(evaluation, given);
  if (!toBoolean(evaluation, isA1, true)) throw UNKNOWN;
  evaluation.spend(STEPS_TO_PARSE + text.length);
  return namedCells(text, evaluation)?.locate(evaluation) ?? BAD_REFERENCE;
}

/** An array formula that was entered in several cells is in all of them at once, but a spill only in its first. */
function ownCells({ sheet, row, column, notes, entry: { array, spills } }: Evaluation): Area {
  // Other libraries drop the mark of a spill.
  if (array && !spills) notes.isUnsure = true;
  const { bottom = row, right = column } = (!spills && array?.range) || {};
  return new Area(sheet, row, column, bottom, right);
}

/** In older formulas, these may go through an array of arguments or take only its first, by what is around them. */
const unspread = (definition: Definition, spreadsInSpills: boolean): Definition =>
  guarded(
    definition,
    (value, index, { entry }) =>
      definition.kindOf(index) !== 'value' || !hasMany(value) || (spreadsInSpills && entry.spills),
  );

const position = (isRow: boolean): Definition => ({
  ...defineLazy('[c]', (evaluation, [node], takesArrays) => {
    const { top, left, height, width } = node ? toArea(node.run(evaluation)) : ownCells(evaluation);
    // In an array formula even one row is an array, and a function that is spread over it may lose all but its first item.
    const isSingle = (isRow ? height : width) === 1 && !(evaluation.side === 'blurred' && evaluation.entry.isArray);
    if (!takesArrays || isSingle) return whole(isRow ? top : left);
    return evaluation.build(isRow ? height : 1, isRow ? 1 : width, (down, across) =>
      whole(isRow ? top + down : left + across),
    );
  }),
  isLocal: true,
});

export const LOOKUPS: Functions = {
  VLOOKUP: unspread(tableLookup(true), true),
  HLOOKUP: unspread(tableLookup(false), true),
  LOOKUP: define('va[a]', (evaluation, [value, keys, results]) => {
    const [wanted, block] = [toWanted(evaluation, value), toBlock(keys)];
    const isColumn = block.height >= block.width;
    const at = match(evaluation, wanted, lineOf(evaluation, block, isColumn, 0), 1);
    const line = results
      ? toBlock(results)
      : lineOf(evaluation, block, isColumn, (isColumn ? block.width : block.height) - 1);
    if (at >= line.height * line.width || (line.height > 1 && line.width > 1)) throw UNKNOWN;
    return itemAt(evaluation, line, at);
  }),
  MATCH: define('vc[v]', (evaluation, [value, line, order]) =>
    whole(match(evaluation, toWanted(evaluation, value), toBlock(line), Math.sign(toWhole(evaluation, order, 1))) + 1),
  ),
  XLOOKUP: define('vaa[cvv]', (evaluation, [value, keys, results, otherwise, ...modes]) => {
    const [line, block] = [toBlock(keys), toBlock(results)];
    const isColumn = line.width === 1 && line.height === block.height;
    if (!isColumn && line.width !== block.width) return BAD_VALUE;
    const at = modernMatch(evaluation, value, line, modes);
    return at === NOWHERE ? (otherwise ?? NOT_FOUND) : unwrapped(lineOf(evaluation, block, !isColumn, at));
  }),
  XMATCH: define('va[vv]', (evaluation, [value, line, ...modes]) =>
    whole(found(modernMatch(evaluation, value, toBlock(line), modes)) + 1),
  ),
  INDEX: unspread(define('av[v]', index), true),
  OFFSET: { ...unspread(define('cvv[vv]', offset), false), isVolatile: true },
  INDIRECT: {
    ...unspread(define('v[v]', indirect), false),
    isLocal: true,
    isVolatile: true,
  },
  ROW: position(true),
  COLUMN: position(false),
  ROWS: define('a', (evaluation, [array]) => whole(toValues(evaluation, array).height)),
  COLUMNS: define('a', (evaluation, [array]) => whole(toValues(evaluation, array).width)),
  TRANSPOSE: define('a', (evaluation, [array]) => transposed(evaluation, toArray(evaluation, array))),
};
