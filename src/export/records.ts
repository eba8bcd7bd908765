// Batches as objects, for `records()` and `import()`.

import type { OutputColumn, RecordBatch } from '../import/batch.js';
import type { SheetJob } from '../import/job.js';
import type { TableOptions } from '../import/options.js';
import { select } from '../import/selection/selection.js';
import type { Field } from '../import/values/views.js';
import { sheetRecords } from '../import/view-plan.js';
import { PublicDecimal } from '../number/decimal.js';

export * from '../first-load.js';

type AnyRecord = Record<string, Field | bigint>;

function fieldOf(value: Field, type: OutputColumn['type']): Field | bigint {
  if (typeof value !== 'string') return value;
  return type === 'decimal' ? new PublicDecimal(value) : type === 'bigint' ? BigInt(value) : value;
}

export async function* objectsOf<Item>(
  batches: AsyncIterable<RecordBatch>,
  itemOf: (record: AnyRecord, batch: RecordBatch, index: number) => Item,
): AsyncGenerator<Item[]> {
  let columns: readonly OutputColumn[] = [];
  // Each record is a copy of a template that has its keys already, so even `__proto__` is set like any other.
  let template: AnyRecord = {};
  for await (const batch of batches) {
    if (batch.columns !== columns) template = Object.fromEntries(batch.columns.map(({ key }) => [key, null]));
    columns = batch.columns;
    const items: Item[] = [];
    for (let index = 0; index < batch.length; index++) {
      const record = { ...template };
      let place = 0;
      for (const { key, type } of columns) record[key] = fieldOf(batch.value(place++, index), type);
      items.push(itemOf(record, batch, index));
    }
    yield items;
  }
}

export async function* readRecords(job: SheetJob, options: TableOptions): AsyncGenerator<AnyRecord[]> {
  yield* objectsOf(sheetRecords(await select(job, options), options), (record) => record);
}
