import type { Limits } from '../container/limits.js';
import type { Warning } from '../errors.js';

/** How to read a workbook. */
export interface OpenOptions {
  /** The regional settings for `display` and `formulaBar`, as a BCP 47 tag. Default: `en-US`. */
  locale?: string;
  /** The password of an encrypted workbook. It is ignored for a workbook that Excel would open without asking. */
  password?: string;
  /** Called with each warning. Throw from it to stop the read. */
  onWarning?: (warning: Warning) => void;
  /** Leave out a cell whose value cannot be read, with a `skipped-cell` warning, instead of failing. */
  skipBadCells?: boolean;
  /** Aborts opening and every later read, with the signal's reason. */
  signal?: AbortSignal;
  limits?: Partial<Limits>;
}
