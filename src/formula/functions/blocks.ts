// Takes the arguments that are ranges or arrays, and parts of them.
import type { Evaluation } from '../evaluation/evaluation.js';
import { UNKNOWN } from '../grid/unknown.js';
import { Area, EMPTY_ARRAY, Fault, isBlock, type Matrix, Union, type Value, type ValueBlock } from '../grid/values.js';

export function toBlock(value: Value | undefined): ValueBlock {
  if (isBlock(value)) return value;
  throw value instanceof Fault ? value : UNKNOWN;
}

/** A single value is an array of one. */
export function toArray(evaluation: Evaluation, value: Value = null): ValueBlock {
  if (value === null || value instanceof Union) throw UNKNOWN;
  return isBlock(value) ? value : evaluation.matrix(value);
}

/** The same, but an error in place of the array is the result. */
export function toValues(evaluation: Evaluation, value: Value | undefined): ValueBlock {
  if (value instanceof Fault) throw value;
  return toArray(evaluation, value);
}

export function partOf(
  evaluation: Evaluation,
  block: ValueBlock,
  down: number,
  across: number,
  height: number,
  width: number,
): ValueBlock {
  if (block instanceof Area) return block.part(down, across, height, width);
  if (height === block.height && width === block.width) return block;
  return evaluation.build(height, width, (row, column) => evaluation.item(block, down + row, across + column));
}

/** The column or the row at an offset. */
export const lineOf = (evaluation: Evaluation, block: ValueBlock, isColumn: boolean, offset: number): ValueBlock =>
  isColumn
    ? partOf(evaluation, block, 0, offset, block.height, 1)
    : partOf(evaluation, block, offset, 0, 1, block.width);

export const transposed = (evaluation: Evaluation, block: ValueBlock): Matrix =>
  evaluation.build(block.width, block.height, (down, across) => evaluation.item(block, across, down));

/** The rows, or the columns, at these offsets. */
export function picked(evaluation: Evaluation, block: ValueBlock, isColumn: boolean, lines: readonly number[]): Value {
  if (lines.length === 0) return EMPTY_ARRAY;
  return isColumn
    ? evaluation.build(block.height, lines.length, (down, at) => evaluation.item(block, down, lines[at] as number))
    : evaluation.build(lines.length, block.width, (at, across) => evaluation.item(block, lines[at] as number, across));
}
