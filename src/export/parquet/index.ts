// The entry `xlsx-fidelity/parquet`. It stands apart so that no other bundle holds the Parquet writer.

import { GuessedPlan } from '../../import/proposal/guessed-plan.js';
import { type ImportOptions, importBatches, schemaPlan } from '../../import/schema/plan.js';
import { checkSchema, type KnownFields, type Schema, type SchemaColumn } from '../../import/schema/schema.js';
import { openBook, type WorkbookSource } from '../../open.js';
import type { OpenOptions } from '../../sheet/options.js';
import { drain } from '../sink.js';
import { parquetLimit } from './columns.js';
import { parquetSink } from './sink.js';

/** The options of `openWorkbook` and of `workbook.import`, and the schema. */
export interface ParquetOptions extends OpenOptions, ImportOptions {
  /** Default: each column under its own name, with the type that fits all its cells. That takes one more read. */
  schema?: Schema;
}

/** Streams a table as the bytes of a Parquet file, one row group at a time. After an error, discard those so far. */
export async function* toParquet<Name extends string = keyof SchemaColumn>(
  source: WorkbookSource,
  options: ParquetOptions & { schema?: KnownFields<Name> } = {},
): AsyncGenerator<Uint8Array> {
  const { schema } = options;
  const plan =
    schema === undefined
      ? new GuessedPlan(options, parquetLimit)
      : schemaPlan(checkSchema(schema), options, parquetLimit);
  const batches = await importBatches(plan, await openBook(source, options), options);
  yield* drain(batches, parquetSink(plan.columns()));
}
