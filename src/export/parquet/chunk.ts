// One column of one row group. hyparquet-writer has the Thrift, the bit packing and Snappy; its own path from values
// to pages wants each as an object, and took several times as long as reading the sheet.
import { ByteWriter, type ParquetWriter } from 'hyparquet-writer';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import { ByteList } from '../../container/bytes.js';
import { Form, type RecordBatch } from '../../import/batch.js';
import type { Column } from '../../import/schema/schema.js';
import { type Storage, storageOf } from './columns.js';
import { dictionaryOf, endOf } from './dictionary.js';

export type RowGroup = ParquetWriter['row_groups'][number];
type Facts = NonNullable<RowGroup['columns'][number]['meta_data']>;
type PageHeader = Omit<Parameters<typeof writePageHeader>[1], 'compressed_page_size' | 'uncompressed_page_size'>;

const NO_BYTES = new Uint8Array(0);
const SAMPLE_BYTES = 4096;
const LEAST_SHRINKING = 0.9;

function packed(values: Int32Array | Uint8Array, bits: number, lead: readonly number[] = []): Uint8Array {
  const writer = new ByteWriter();
  for (const byte of lead) writer.appendUint8(byte);
  writeRleBitPackedHybrid(writer, values, bits);
  return writer.getBytes();
}

function bitsOf({ words }: ByteList, count: number): Uint8Array {
  const bits = new Uint8Array(Math.ceil(count / 8));
  for (let at = 0; at < count; at++) bits[at >> 3] = (bits[at >> 3] as number) | (words.getUint8(4 * at) << (at & 7));
  return bits;
}

/** Snappy is slow on bytes that it cannot shrink, such as those of measurements, so a long page is sampled first. */
function isCompressible(body: Uint8Array): boolean {
  if (body.length < 4 * SAMPLE_BYTES) return true;
  const middle = body.length >> 1;
  return snappyCompress(body.subarray(middle, middle + SAMPLE_BYTES)).length < SAMPLE_BYTES * LEAST_SHRINKING;
}

/** Returns the size that the page would have with no compression. The levels are never compressed. */
function writePage(
  file: ByteWriter,
  header: PageHeader,
  body: Uint8Array,
  compresses: boolean,
  levels: Uint8Array = NO_BYTES,
): number {
  const start = file.offset;
  const stored = compresses ? snappyCompress(body) : body;
  writePageHeader(file, {
    ...header,
    uncompressed_page_size: levels.length + body.length,
    compressed_page_size: levels.length + stored.length,
  });
  file.appendBytes(levels);
  file.appendBytes(stored);
  return file.offset - start - stored.length + body.length;
}

function boundsOf(values: ByteList, { width, order, element }: Storage): Facts['statistics'] {
  if (!order || values.length === 0) return {};
  const { words, length } = values;
  let least = 0;
  let most = 0;
  for (let at = 0; at < length; at = endOf(words, at, width)) {
    if (order.isLess(words, at, least)) least = at;
    else if (order.isLess(words, most, at)) most = at;
  }
  const min = order.valueAt(values, least);
  // The format asks for -0 as the lower bound of doubles that have a zero.
  return { min_value: element.type === 'DOUBLE' && min === 0 ? -0 : min, max_value: order.valueAt(values, most) };
}

export class ColumnChunk {
  readonly column: Column;
  readonly storage: Storage;
  /** Those that are not null, in the PLAIN encoding. */
  readonly values = new ByteList();
  /** For each row, 1 if it has a value. */
  readonly #levels = new ByteList();
  #count = 0;

  constructor(column: Column) {
    this.column = column;
    this.storage = storageOf(column);
  }

  add(batch: RecordBatch, place: number): void {
    const { forms, length } = batch;
    const { values } = this;
    const { put, putText } = this.storage;
    const levels = this.#levels.reserve(length);
    const first = this.#levels.length;
    for (let record = 0, slot = batch.slot(place, 0); record < length; record++, slot++) {
      const form = forms[slot] as Form;
      levels[first + record] = Number(form !== Form.Null);
      if (form === Form.Null) continue;
      this.#count++;
      if (put && form < Form.Boxed) put(values, batch, slot);
      else putText(values, String(batch.value(place, record)));
    }
    this.#levels.length += length;
  }

  /** Writes its pages, and starts anew. */
  flush(file: ByteWriter): RowGroup['columns'][number] {
    const { values, storage, column } = this;
    const { type = 'BYTE_ARRAY' } = storage.element;
    const count = this.#count;
    const rows = this.#levels.length;
    const start = file.offset;
    const dictionary = type === 'BOOLEAN' ? undefined : dictionaryOf(values, count, storage.width);
    let body = type === 'BOOLEAN' ? bitsOf(values, count) : values.bytes.subarray(0, values.length);
    const compresses = dictionary !== undefined || isCompressible(body);
    let size = 0;
    if (dictionary) {
      const { entries, size: num_values, indexes } = dictionary;
      const header: PageHeader = { type: 'DICTIONARY_PAGE', dictionary_page_header: { num_values, encoding: 'PLAIN' } };
      size = writePage(file, header, entries.bytes.subarray(0, entries.length), compresses);
      const bits = Math.max(32 - Math.clz32(num_values - 1), 1);
      body = packed(indexes, bits, [bits]);
    }
    const dataStart = file.offset;
    const encoding = dictionary ? 'RLE_DICTIONARY' : 'PLAIN';
    const levels = column.required ? NO_BYTES : packed(this.#levels.bytes.subarray(0, rows), 1);
    const counts = { num_values: rows, num_rows: rows, num_nulls: rows - count };
    const lengths = { definition_levels_byte_length: levels.length, repetition_levels_byte_length: 0 };
    const data_page_header_v2 = { ...counts, ...lengths, encoding, is_compressed: true } as const;
    size += writePage(file, { type: 'DATA_PAGE_V2', data_page_header_v2 }, body, compresses, levels);
    const meta_data: Facts = {
      type,
      encodings: dictionary ? ['PLAIN', encoding] : [encoding],
      path_in_schema: [column.key],
      codec: compresses ? 'SNAPPY' : 'UNCOMPRESSED',
      num_values: BigInt(rows),
      total_compressed_size: BigInt(file.offset - start),
      total_uncompressed_size: BigInt(size),
      data_page_offset: BigInt(dataStart),
      dictionary_page_offset: dictionary && BigInt(start),
      statistics: {
        ...boundsOf(dictionary?.entries ?? values, storage),
        null_count: BigInt(rows - count),
      },
    };
    values.length = 0;
    this.#levels.length = 0;
    this.#count = 0;
    return { meta_data, file_offset: BigInt(start) };
  }
}
