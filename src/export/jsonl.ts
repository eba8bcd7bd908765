import { valueText } from '../number/excel.js';
import { type Shape, type SheetJob, shapedRows } from './records.js';
import type { TableOptions } from './table.js';
import type { Field } from './views.js';

function jsonText(field: Field): string {
  if (typeof field === 'number') return valueText(field);
  return typeof field === 'object' && field !== null ? field.toFixed() : JSON.stringify(field);
}

/** Written by hand, so that keys keep the sheet's order and numbers have no exponent. */
const lineMaker: Shape<string> = (names) => {
  const keys = names.map((name) => `${JSON.stringify(name)}:`);
  return (fields) => `{${fields.map((field, place) => keys[place] + jsonText(field)).join(',')}}\n`;
};

/** JSON Lines, in chunks. */
export async function* jsonLines(job: SheetJob, options: TableOptions): AsyncGenerator<string> {
  for await (const lines of shapedRows(job, options, lineMaker)) yield [...lines].join('');
}
