// Records as a Parquet file, a row group at a time.
import { ByteWriter, type SchemaElement } from 'hyparquet-writer';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import type { Column } from '../../import/schema/schema.js';
import type { Sink } from '../sink.js';
import { ColumnChunk, type RowGroup } from './chunk.js';

export { parquetLimit } from './columns.js';

/** A row group ends once it has reached either. The footer has an entry for each column of each group. */
const GROUP = { rows: 32_768, bytes: 12_000_000 };
/** `PAR1`, which starts and ends a file. */
const MAGIC = 0x31524150;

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

/** Its values must have passed `parquetLimit`. */
export function parquetSink(columns: readonly Column[]): Sink<Uint8Array> {
  const chunks = columns.map((column) => new ColumnChunk(column));
  const groups: RowGroup[] = [];
  const file = new ByteWriter();
  file.appendUint32(MAGIC);
  let rows = 0;

  const endGroup = (): void => {
    const start = file.offset;
    const written = chunks.map((chunk) => chunk.flush(file));
    groups.push({
      columns: written,
      num_rows: BigInt(rows),
      total_byte_size: written.reduce((sum, { meta_data }) => sum + (meta_data?.total_uncompressed_size ?? 0n), 0n),
      total_compressed_size: BigInt(file.offset - start),
    });
    rows = 0;
  };
  const take = (): Uint8Array => {
    const bytes = file.getBytes().slice();
    // As in the package's own file writer: `offset` goes on counting, and the buffer is used again.
    file.index = 0;
    return bytes;
  };

  return {
    write(batch) {
      let bytes = 0;
      for (const [place, chunk] of chunks.entries()) {
        chunk.add(batch, place);
        bytes += chunk.values.length;
      }
      rows += batch.length;
      if (rows < GROUP.rows && bytes < GROUP.bytes) return undefined;
      endGroup();
      return take();
    },
    end() {
      if (rows > 0) endGroup();
      const elements = chunks.map(
        ({ column, storage }): SchemaElement => ({
          ...storage.element,
          name: column.key,
          repetition_type: column.required ? 'REQUIRED' : 'OPTIONAL',
        }),
      );
      writeMetadata(file, {
        version: 2,
        created_by: 'xlsx-fidelity',
        schema: [{ name: 'root', num_children: elements.length }, ...elements],
        num_rows: groups.reduce((sum, group) => sum + group.num_rows, 0n),
        row_groups: groups,
        metadata_length: 0,
      });
      file.appendUint32(MAGIC);
      const rest = take();
      if (groups.length === 0) typeEmptyList(rest);
      return rest;
    },
  };
}
