// Our `Workbook` over a host. Each read writes what the host now holds as an .xlsx in memory and opens that, so it sees
// every edit, and no feature needs a second implementation.
import { FidelityError, type Warning } from '../../errors.js';
import type { OpenOptions } from '../../sheet/options.js';
import { findSheet } from '../../sheet/sheets.js';
import type { WarningLog } from '../../sheet/warning-log.js';
import { openWorkbook, readerOf, type Workbook, withReader } from '../../workbook.js';
import { type Draft, writeXlsx } from './xlsx.js';

/** A `Workbook` that is also a source, for `auditWorkbook`, `diffWorkbooks`, `traceCell` and `toParquet`. */
export type AdaptedWorkbook = Workbook & AsyncIterable<Uint8Array>;

/** The adapter has given these by the time that it has made the cells. */
export const FORMAT_WARNINGS: readonly Warning['code'][] = ['invalid-format', 'unsupported-token'];

export function liveWorkbook(draft: () => Draft, options: OpenOptions, log: WarningLog): AdaptedWorkbook {
  let isClosed = false;
  const onWarning = (warning: Warning): void => {
    if (!FORMAT_WARNINGS.includes(warning.code)) log.add(warning);
  };
  /** A read of one sheet does not pay for the others. */
  const write = (sheet?: string | number): Uint8Array => {
    if (isClosed) throw new FidelityError('invalid-argument', 'the workbook is closed');
    const now = draft();
    return writeXlsx(now, sheet === undefined ? undefined : findSheet(now.sheets, sheet));
  };
  const open = async (sheet?: string | number): Promise<Workbook> =>
    openWorkbook(write(sheet), { ...options, onWarning });
  async function* stream<Item>(
    sheet: string | number | undefined,
    read: (workbook: Workbook) => AsyncIterable<Item>,
  ): AsyncGenerator<Item> {
    yield* read(await open(sheet));
  }
  /** A table that is named or given may lie on another sheet. */
  const holder = (sheet: string | number | undefined, table: unknown): string | number | undefined =>
    typeof (table ?? true) === 'boolean' ? sheet : undefined;

  const live: AdaptedWorkbook = {
    get sheets() {
      return draft().sheets.map(({ name, visibility }) => ({ name, visibility }));
    },
    get date1904() {
      return draft().date1904;
    },
    warnings: log.warnings,
    rows: (sheet) => stream(sheet, (workbook) => workbook.rows(sheet)),
    records: (sheet, given) => stream(holder(sheet, given?.table), (workbook) => workbook.records(sheet, given)),
    import: (schema, given) => stream(holder(given?.sheet, given?.table), (workbook) => workbook.import(schema, given)),
    tables: async (sheet) => (await open(sheet)).tables(sheet),
    layout: async (sheet) => (await open(sheet)).layout(sheet),
    async close() {
      isClosed = true;
    },
    async *[Symbol.asyncIterator]() {
      yield write();
    },
  };
  return withReader(live, async (sheet) => readerOf(await open(sheet))(sheet));
}
