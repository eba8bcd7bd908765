import type { TableOptions } from '../import/options.js';
import type { Selection } from '../import/selection/selection.js';
import type { Field } from '../import/values/views.js';
import { valueText } from '../number/excel.js';
import { type Shape, shapedRows } from './records.js';

const CHUNK_LENGTH = 64 * 1024;

/** Past 2^53 a number has an exponent, because a loader would take plain digits for an exact integer. */
export function jsonText(field: Field): string {
  if (typeof field === 'number') return Math.abs(field) > 2 ** 53 ? field.toExponential() : valueText(field);
  if (typeof field !== 'object' || field === null) return JSON.stringify(field);
  return jsonText(field.toNumber());
}

/** Written by hand, so that keys keep the sheet's order and small numbers have no exponent. */
const lineMaker: Shape<string> = (names) => {
  const keys = names.map((name) => `${JSON.stringify(name)}:`);
  return (fields) => `{${fields.map((field, place) => keys[place] + jsonText(field)).join(',')}}\n`;
};

/** JSON Lines, in chunks. A line has every column, so a few cells can make a great deal of text. */
export async function* jsonLines(selection: Selection, options: TableOptions): AsyncGenerator<string> {
  for await (const lines of shapedRows(selection, options, lineMaker)) {
    let chunk = '';
    for (const line of lines) {
      chunk += line;
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = '';
    }
    yield chunk;
  }
}
