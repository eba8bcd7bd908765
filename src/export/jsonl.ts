// Written by hand, so that keys keep the sheet's order and small numbers have no exponent.
import type { OutputColumn } from '../import/batch.js';
import type { Field } from '../import/values/views.js';
import { valueText } from '../number/excel.js';
import type { Sink } from './sink.js';

/** Past 2^53 a number has an exponent, because a loader would take plain digits for an exact integer. */
function jsonText(field: Field): string {
  if (typeof field === 'number') return Math.abs(field) > 2 ** 53 ? field.toExponential() : valueText(field);
  if (typeof field !== 'object' || field === null) return JSON.stringify(field);
  return jsonText(field.toNumber());
}

/** A decimal is a JSON number with all its digits. A bigint is a string, which no loader rounds. */
export function jsonLinesSink(): Sink<string> {
  let columns: readonly OutputColumn[] = [];
  let members: { lead: string; spell: (field: Field) => string }[] = [];
  return {
    write(batch) {
      if (batch.columns !== columns) {
        columns = batch.columns;
        members = columns.map(({ key, type }, place) => ({
          lead: `${place > 0 ? ',' : ''}${JSON.stringify(key)}:`,
          spell: type === 'decimal' || type === 'json' ? String : jsonText,
        }));
      }
      let lines = '';
      for (let record = 0; record < batch.length; record++) {
        let place = 0;
        lines += '{';
        for (const { lead, spell } of members) lines += lead + spell(batch.value(place++, record));
        lines += '}\n';
      }
      return lines;
    },
    end: () => '',
  };
}
