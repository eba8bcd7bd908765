// Our `Workbook` over a host. Each read copies what the host now holds, so it sees every edit.
import { FidelityError, type Warning } from '../errors.js';
import { BOOK } from '../sheet/book.js';
import { CopiedBook } from '../sheet/copied-book.js';
import type { WorkbookCopy } from '../sheet/copy.js';
import type { OpenOptions } from '../sheet/options.js';
import type { WarningLog } from '../sheet/warning-log.js';
import { readsOf, type Workbook } from '../workbook.js';

/** A `Workbook` that is also a source, for `auditWorkbook`, `diffWorkbooks`, `traceCell` and `toParquet`. */
export interface AdaptedWorkbook extends Workbook {
  readonly [BOOK]: () => CopiedBook;
}

/** The adapter has given these by the time that it has made the cells. */
export const FORMAT_WARNINGS: readonly Warning['code'][] = ['invalid-format', 'unsupported-token'];

export function liveWorkbook(copy: () => WorkbookCopy, options: OpenOptions, log: WarningLog): AdaptedWorkbook {
  let isClosed = false;
  const onWarning = (warning: Warning): void => {
    if (!FORMAT_WARNINGS.includes(warning.code)) log.add(warning);
  };
  const open = (): CopiedBook => {
    if (isClosed) throw new FidelityError('invalid-argument', 'the workbook is closed');
    return new CopiedBook(copy(), { ...options, onWarning });
  };
  return {
    ...readsOf(open),
    get sheets() {
      return copy().sheets.map(({ name, visibility }) => ({ name, visibility }));
    },
    get date1904() {
      return copy().date1904;
    },
    warnings: log.warnings,
    async close() {
      isClosed = true;
    },
    [BOOK]: open,
  };
}
