// Typed rows as records.

import type { ReadRow } from '../import/plan.js';
import { type ImportOptions, schemaPlan, soundRows } from '../import/schema/plan.js';
import { type Column, checkSchema, type Schema, type SchemaRecord } from '../import/schema/schema.js';
import type { Field } from '../import/values/views.js';
import { PublicDecimal } from '../number/decimal.js';
import type { Book } from '../sheet/book.js';

/** A record, and the row of the sheet that it is from. */
export interface ImportedRow<Of extends Schema = Schema> {
  /** From 1. */
  readonly row: number;
  readonly record: SchemaRecord<Of>;
}

function fieldOf(value: Field, { type }: Column): Field | bigint {
  if (typeof value !== 'string') return value;
  return type === 'decimal' ? new PublicDecimal(value) : type === 'bigint' ? BigInt(value) : value;
}

export async function* importRecords<Of extends Schema>(
  reader: Book,
  schema: Of,
  options: ImportOptions,
): AsyncGenerator<Iterable<ImportedRow<Of>>> {
  const columns = checkSchema(schema);
  // Each record is a copy of a template that has its keys already, so even `__proto__` is set like any other.
  const template: Record<string, unknown> = Object.fromEntries(columns.map(({ key }) => [key, null]));
  function* records(rows: Iterable<ReadRow>): Generator<ImportedRow<Of>> {
    for (const { number, values } of rows) {
      const record = { ...template };
      for (const [place, column] of columns.entries()) record[column.key] = fieldOf(values[place] ?? null, column);
      yield { row: number, record: record as SchemaRecord<Of> };
    }
  }
  const job = { reader, sheet: options.sheet };
  const read = await schemaPlan(columns, options).add(job, options);
  for await (const rows of soundRows((await read(job)).batches, options)) yield records(rows);
}
