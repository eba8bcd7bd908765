import type { Warning } from '../errors.js';

const KEPT_PER_CODE = 100;

/** Keeps the first warnings of each code, so that none is out of sight and memory stays flat. */
export class WarningLog {
  readonly warnings: Warning[] = [];
  readonly #counts = new Map<Warning['code'], number>();
  readonly #onWarning: ((warning: Warning) => void) | undefined;

  constructor(onWarning?: (warning: Warning) => void) {
    this.#onWarning = onWarning;
  }

  readonly add = (warning: Warning): void => {
    const count = this.#counts.get(warning.code) ?? 0;
    this.#counts.set(warning.code, count + 1);
    if (count < KEPT_PER_CODE) this.warnings.push(warning);
    this.#onWarning?.(warning);
  };
}
