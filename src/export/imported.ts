// The records of a schema, as objects. It stands apart so that `records()` loads no code for schemas.
import { type ImportOptions, importBatches, schemaPlan } from '../import/schema/plan.js';
import { checkSchema, type Schema, type SchemaRecord } from '../import/schema/schema.js';
import type { Book } from '../sheet/book.js';
import { objectsOf } from './records.js';

export * from '../first-load.js';

/** A record, and the sheet and the row that it is from. */
export interface ImportedRow<Of extends Schema = Schema> {
  /** `import()` always gives it. */
  readonly sheet?: string;
  /** From 1. */
  readonly row: number;
  readonly record: SchemaRecord<Of>;
}

export async function* importRecords<Of extends Schema>(
  reader: Book,
  schema: Of,
  options: ImportOptions,
): AsyncGenerator<Required<ImportedRow<Of>>[]> {
  const batches = await importBatches(schemaPlan(checkSchema(schema), options), reader, options);
  yield* objectsOf(batches, (record, { cells, rows }, index) => ({
    sheet: cells.sheet,
    row: rows[index] as number,
    record: record as SchemaRecord<Of>,
  }));
}
