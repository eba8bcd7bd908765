// Typed rows as a Parquet file, a row group at a time.
import type { SchemaElement } from 'hyparquet-writer';
import { ByteList } from '../../container/bytes.js';
import type { Column } from '../../import/schema/schema.js';
import type { RowWriter } from '../row-writers.js';
import { type Storage, type Stored, storageOf } from './columns.js';

/**
 * A row group ends at the first of these. The writer takes many times a column's bytes to encode it, and keeps some
 * kilobytes for each column of each group, so a wide table needs large groups.
 */
const GROUP = { rows: 32_768, columnBytes: 500_000, bytes: 12_000_000 };
/** UTF-8 has neither byte. */
const [NULL, END] = [0xfe, 0xff];

/** A column's values wait as text in one buffer. As objects they would take ten times the memory. */
function unpack(packed: ByteList, { store }: Storage): (Stored | null)[] {
  const { bytes, length } = packed;
  const values: (Stored | null)[] = [];
  for (let from = 0, at = 0; at < length; at++) {
    if ((bytes[at] as number) < NULL) continue;
    values.push(bytes[at] === NULL ? null : store(packed.text(from, at)));
    from = at + 1;
  }
  return values;
}

/** In the footer's Thrift: no rows, and then the list of row groups. Only our own bytes come after these. */
const BEFORE_ROW_GROUPS = [0x16, 0x00, 0x19];
/** The footer's length, and `PAR1`. */
const TRAILER_BYTES = 8;
const EMPTY_LIST_OF_STRUCTS = 0x0c;

/** The writer takes a list's type from its first item, so it gives an empty list none. Arrow's Rust reader refuses that. */
function typeEmptyList(footer: Uint8Array): void {
  for (let at = footer.length - TRAILER_BYTES; at >= 0; at--) {
    if (!BEFORE_ROW_GROUPS.every((byte, index) => footer[at + index] === byte)) continue;
    footer[at + BEFORE_ROW_GROUPS.length] = EMPTY_LIST_OF_STRUCTS;
    return;
  }
}

/** Its rows must have passed `parquetLimit`. */
export async function parquetWriter(columns: readonly Column[]): Promise<RowWriter<Uint8Array>> {
  const { ByteWriter, ParquetWriter } = await import('hyparquet-writer');
  const fields = columns.map((column) => ({ column, storage: storageOf(column), packed: new ByteList() }));
  const elements = fields.map(
    ({ column, storage }): SchemaElement => ({
      ...storage.element,
      name: column.key,
      repetition_type: column.required ? 'REQUIRED' : 'OPTIONAL',
    }),
  );
  const output = new ByteWriter();
  const file = new ParquetWriter({
    writer: output,
    schema: [{ name: 'root', num_children: fields.length }, ...elements],
  });
  const columnData = fields.map(({ column, storage, packed }) => ({
    name: column.key,
    // The writer asks for one column after another, so only one is unpacked at a time.
    get data() {
      return unpack(packed, storage);
    },
    // Parquet gives intervals no order, so they have no smallest and largest.
    statistics: storage.element.converted_type !== 'INTERVAL',
  }));
  let rows = 0;
  return {
    add({ values }) {
      let [place, bytes, columnBytes] = [0, 0, 0];
      for (const { packed } of fields) {
        const value = values[place++] ?? null;
        if (value !== null) packed.appendText(String(value));
        packed.push(value === null ? NULL : END);
        bytes += packed.length;
        columnBytes = Math.max(columnBytes, packed.length);
      }
      return ++rows >= GROUP.rows || columnBytes >= GROUP.columnBytes || bytes >= GROUP.bytes;
    },
    take(isLast) {
      // Both calls finish at once, because a ByteWriter has no `flush` to wait for.
      file.write({ columnData, rowGroupSize: GROUP.rows });
      if (isLast) file.finish();
      for (const { packed } of fields) packed.length = 0;
      rows = 0;
      const chunk = output.getBytes().slice();
      // As in the package's own file writer: `offset` goes on counting, and the buffer is used again.
      output.index = 0;
      if (isLast && file.row_groups.length === 0) typeEmptyList(chunk);
      return chunk;
    },
  };
}
