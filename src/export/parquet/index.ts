// The entry `xlsx-fidelity/parquet`. It stands apart so that no other bundle holds the Parquet writer.

import { Proposal } from '../../import/proposal/proposal.js';
import { type ImportOptions, schemaPlan, soundRows } from '../../import/schema/plan.js';
import { checkSchema, type KnownFields, type Schema, type SchemaColumn } from '../../import/schema/schema.js';
import { openBook, type WorkbookSource } from '../../open.js';
import type { OpenOptions } from '../../sheet/options.js';
import { writeRows } from '../row-writers.js';
import { parquetLimit } from './columns.js';
import { parquetWriter } from './writer.js';

/** The options of `openWorkbook` and of `workbook.import`, and the schema. */
export interface ParquetOptions extends OpenOptions, ImportOptions {
  /** Default: the one that `xlsx-fidelity schema` proposes, which takes one more read of the sheet. */
  schema?: Schema;
}

/** Streams a table as the bytes of a Parquet file, one row group at a time. After an error, discard those so far. */
export async function* toParquet<Name extends string = keyof SchemaColumn>(
  source: WorkbookSource,
  options: ParquetOptions & { schema?: KnownFields<Name> } = {},
): AsyncGenerator<Uint8Array> {
  const { schema, sheet } = options;
  const plan =
    schema === undefined ? new Proposal(options, parquetLimit) : schemaPlan(checkSchema(schema), options, parquetLimit);
  const job = { reader: await openBook(source, options), sheet };
  const read = await plan.add(job, options);
  const writer = await parquetWriter(plan.columns());
  yield* writeRows(writer, soundRows((await read(job)).batches, options));
}
