// Why a text, or any other cell, gives no value.

/** What a reader gives in place of a value. */
export class Misfit {
  readonly code: 'wrong-type' | 'ambiguous' | 'missing' | 'error-cell';
  /** Empty where the cell and the type say it all. */
  readonly reason: string;

  constructor(reason = '', code: Misfit['code'] = 'wrong-type') {
    this.code = code;
    this.reason = reason;
  }
}

export const WRONG_TYPE: Misfit = /* @__PURE__ */ new Misfit();

/** Readings between which a locale would choose. */
export const ambiguity = (readings: string): Misfit =>
  new Misfit(`it can be read as ${readings}, and the \`textLocale\` option says which`, 'ambiguous');

/** Readings that a locale leaves open. */
export const unsettled = (readings: string): Misfit =>
  new Misfit(`it can be read as ${readings}, which the \`textLocale\` option does not settle`, 'ambiguous');
