// Records as CSV, under a line of their keys.
import { Form, type OutputColumn, type RecordBatch } from '../../import/batch.js';
import { CHUNK_LENGTH, type Sink } from '../sink.js';
import type { CsvWriter } from './writer.js';

export function csvSink(columns: readonly OutputColumn[], writer: CsvWriter): Sink<Uint8Array> {
  for (const [place, { key }] of columns.entries()) {
    if (place > 0) writer.delimiters(1);
    writer.field(key);
  }
  writer.endLine();
  const scales = columns.map(({ scale = 0 }) => scale);

  const writeRecords = (batch: RecordBatch): void => {
    const { forms, numbers, capacity } = batch;
    for (let record = 0; record < batch.length; record++) {
      for (let place = 0, slot = record; place < scales.length; place++, slot += capacity) {
        const form = forms[slot];
        const number = numbers[slot] as number;
        if (place > 0) writer.delimiters(1);
        const isWritten =
          form === Form.Null ||
          (form === Form.Number && writer.plainNumber(number, scales[place] as number)) ||
          (form === Form.Text && writer.plainValue(batch.cells, number | 0));
        if (!isWritten) writer.field(batch.value(place, record), form !== Form.Text && form !== Form.Boxed);
      }
      writer.endLine();
    }
  };

  return {
    write(batch) {
      writeRecords(batch);
      return writer.length >= CHUNK_LENGTH ? writer.take() : undefined;
    },
    end: () => writer.take(),
  };
}
