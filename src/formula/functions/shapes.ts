// The functions that stack, cut and fold arrays. They move items, and do not look at them.
import type { Range } from '../../cell/address.js';
import { countWhile } from '../../sorted.js';
import { toBoolean, toWhole } from '../evaluation/coerce.js';
import { toArea } from '../evaluation/criteria.js';
import type { Evaluation } from '../evaluation/evaluation.js';
import { spillOf } from '../evaluation/references.js';
import { Bounds } from '../grid/bounds.js';
import { UNKNOWN } from '../grid/unknown.js';
import {
  Area,
  BAD_NUMBER,
  BAD_VALUE,
  EMPTY_ARRAY,
  Fault,
  isBlock,
  Matrix,
  NOT_FOUND,
  type Scalar,
  type Value,
  type ValueBlock,
} from '../grid/values.js';
import { partOf, picked, toArray, toValues, transposed } from './blocks.js';
import { type Definition, define, type Functions } from './define.js';

const itemOr = (evaluation: Evaluation, block: ValueBlock, down: number, across: number, pad: Scalar): Scalar =>
  down < block.height && across < block.width ? evaluation.item(block, down, across) : pad;

const toPad = (evaluation: Evaluation, value: Value = null): Scalar =>
  value === null ? NOT_FOUND : evaluation.scalar(value);

const stack = (isDown: boolean): Definition =>
  define('a(a)', (evaluation, args) => {
    const blocks = args.map((arg) => toArray(evaluation, arg));
    const starts = [0];
    for (const { height, width } of blocks) starts.push((starts.at(-1) as number) + (isDown ? height : width));
    const length = starts.pop() as number;
    const breadth = Math.max(...blocks.map(({ height, width }) => (isDown ? width : height)));
    return evaluation.build(isDown ? length : breadth, isDown ? breadth : length, (down, across) => {
      const index = countWhile(starts.length, (at) => (starts[at] as number) <= (isDown ? down : across)) - 1;
      const start = starts[index] as number;
      return itemOr(
        evaluation,
        blocks[index] as ValueBlock,
        isDown ? down - start : down,
        isDown ? across : across - start,
        NOT_FOUND,
      );
    });
  });

/** `keep` gives the first line and the number of lines that are left, for a count from the start, or if negative from the end. */
const cut = (keep: (count: number, length: number) => { from: number; size: number }): Definition =>
  define('av[v]', (evaluation, [array, rows = null, columns = null]) => {
    const block = toValues(evaluation, array);
    const kept = (count: Value, length: number): ReturnType<typeof keep> =>
      count === null ? { from: 0, size: length } : keep(toWhole(evaluation, count), length);
    const down = kept(rows, block.height);
    const across = kept(columns, block.width);
    if (down.size < 1 || across.size < 1) return EMPTY_ARRAY;
    return partOf(evaluation, block, down.from, across.from, down.size, across.size);
  });

const choose = (isColumn: boolean): Definition =>
  define('aa(a)', (evaluation, [array, ...given]) => {
    const block = toValues(evaluation, array);
    const length = isColumn ? block.width : block.height;
    const lists = given.map((arg) => evaluation.matrix(arg));
    if (lists.some(({ height, width }) => height > 1 && width > 1)) throw UNKNOWN;
    const numbers = lists.flatMap(({ items }) => items).map((item) => toWhole(evaluation, item));
    if (numbers.some((number) => number === 0 || Math.abs(number) > length)) return BAD_VALUE;
    const lines = numbers.map((number) => (number < 0 ? length + number : number - 1));
    return picked(evaluation, block, isColumn, lines);
  });

/** The bits of TOCOL's second argument. */
const SKIPS = { blanks: 1, errors: 2 };

const flatten = (isColumn: boolean): Definition =>
  define('a[vv]', (evaluation, [array, ignore, isByColumn]) => {
    const skips = toWhole(evaluation, ignore, 0);
    if (skips < 0 || skips > SKIPS.blanks + SKIPS.errors) return BAD_VALUE;
    const given = toArray(evaluation, array);
    const block = given instanceof Area && skips & SKIPS.blanks ? trimmed(evaluation, given, 2, 2) : given;
    const { items } = toBoolean(evaluation, isByColumn) ? transposed(evaluation, block) : evaluation.matrix(block);
    const kept = items.filter(
      (item) => !(skips & (item === null ? SKIPS.blanks : item instanceof Fault ? SKIPS.errors : 0)),
    );
    return kept.length === 0 ? EMPTY_ARRAY : new Matrix(isColumn ? kept.length : 1, isColumn ? 1 : kept.length, kept);
  });

const wrap = (isColumns: boolean): Definition =>
  define('av[v]', (evaluation, [array, given, padding]) => {
    const { height, width, items } = evaluation.matrix(toValues(evaluation, array));
    const count = toWhole(evaluation, given);
    if (height > 1 && width > 1) return BAD_VALUE;
    if (count < 1) return BAD_NUMBER;
    const lines = Math.ceil(items.length / count);
    const pad = toPad(evaluation, padding);
    const itemAt = (at: number): Scalar => (at < items.length ? (items[at] as Scalar) : pad);
    // A single value is not padded, and a single line may not be.
    if (count > items.length) evaluation.notes.isUnsure = true;
    if (!isBlock(array)) return itemAt(0);
    return isColumns
      ? evaluation.build(count, lines, (down, across) => itemAt(across * count + down))
      : evaluation.build(lines, count, (down, across) => itemAt(down * count + across));
  });

/** Without its empty rows and columns: for each, 1 drops those at the start, 2 those at the end, and 3 both. */
function trimmed(evaluation: Evaluation, area: Area, rows: number, columns: number): Area {
  const { grid } = evaluation;
  const used = new Bounds();
  evaluation.scan(area, (cell) => used.add(grid.row(cell), grid.column(cell)));
  if (used.bottom === 0 || (rows | columns) >> 2 !== 0) throw UNKNOWN;
  const edge = (side: keyof Range, isTrimmed: number): number => (isTrimmed ? used : area)[side];
  return new Area(
    area.sheet,
    edge('top', rows & 1),
    edge('left', columns & 1),
    edge('bottom', rows & 2),
    edge('right', columns & 2),
  );
}

const trimming = (ends: number): Definition =>
  define('c', (evaluation, [range]) => trimmed(evaluation, toArea(range), ends, ends));

export const SHAPES: Functions = {
  VSTACK: stack(true),
  HSTACK: stack(false),
  TAKE: cut((count, length) => ({
    from: count < 0 ? Math.max(length + count, 0) : 0,
    size: Math.min(Math.abs(count), length),
  })),
  DROP: cut((count, length) => ({ from: Math.max(count, 0), size: length - Math.abs(count) })),
  CHOOSECOLS: choose(true),
  CHOOSEROWS: choose(false),
  TOCOL: flatten(true),
  TOROW: flatten(false),
  WRAPCOLS: wrap(true),
  WRAPROWS: wrap(false),
  EXPAND: define('av[vv]', (evaluation, [array, rows, columns, padding]) => {
    const block = toArray(evaluation, array);
    const height = toWhole(evaluation, rows ?? undefined, block.height);
    const width = toWhole(evaluation, columns ?? undefined, block.width);
    if (height < block.height || width < block.width) return BAD_VALUE;
    const pad = toPad(evaluation, padding);
    return evaluation.build(height, width, (down, across) => itemOr(evaluation, block, down, across, pad));
  }),
  TRIMRANGE: define('a[vv]', (evaluation, [range, rows, columns]) =>
    trimmed(
      evaluation,
      toArea(range),
      toWhole(evaluation, rows ?? undefined, 3),
      toWhole(evaluation, columns ?? undefined, 3),
    ),
  ),
  // The file stores these operators as calls: `A1.:A9`, `A1:.A9`, `A1.:.A9`, `A1#` and `@A1:A9`.
  _TRO_LEADING: trimming(1),
  _TRO_TRAILING: trimming(2),
  _TRO_ALL: trimming(3),
  ANCHORARRAY: { ...define('c', (evaluation, [first]) => spillOf(evaluation, first)), isVolatile: true },
  SINGLE: {
    ...define('c', (evaluation, [value = null]) =>
      value instanceof Area && value.height * value.width === 1 ? value : evaluation.scalar(value),
    ),
    isLocal: true,
  },
};
