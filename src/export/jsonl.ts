import { valueText } from '../number/excel.js';
import { fieldRows, type SheetJob } from './records.js';
import type { TableOptions } from './table.js';
import type { Field } from './views.js';

function jsonText(field: Field): string {
  if (typeof field === 'number') return valueText(field);
  return typeof field === 'object' && field !== null ? field.toFixed() : JSON.stringify(field);
}

/** JSON Lines, in chunks. It is written by hand so that keys keep the sheet's order and numbers have no exponent. */
export async function* jsonLines(job: SheetJob, options: TableOptions): AsyncGenerator<string> {
  let known: readonly string[] = [];
  let keys: string[] = [];
  for await (const rows of fieldRows(job, options)) {
    let text = '';
    for (const { names, fields } of rows) {
      if (names !== known) [known, keys] = [names, names.map((name) => `${JSON.stringify(name)}:`)];
      text += `{${fields.map((field, place) => keys[place] + jsonText(field)).join(',')}}\n`;
    }
    yield text;
  }
}
