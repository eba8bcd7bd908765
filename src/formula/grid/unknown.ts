// Why a formula's result cannot be checked.

/**
 * `function`: it uses one that we do not calculate. `volatile`: it depends on the clock or on chance. `link`: it reads
 * another workbook, whose values this file does not hold. `circular`: it is part of a circular reference. `no-result`:
 * it, or a cell that it reads, has no value in the file. `limit`: it takes too much memory or time. `uncertain`: we are
 * not sure what Excel gives.
 */
export type UncheckedReason = 'function' | 'volatile' | 'link' | 'circular' | 'no-result' | 'limit' | 'uncertain';

/** Thrown where we cannot tell what Excel gives. Nothing is then said of the formula, except that it was not checked. */
export class Unknown {
  constructor(
    readonly reason: UncheckedReason,
    /** The function that is the reason. */
    readonly uses?: string,
  ) {}
}

export const UNKNOWN: Unknown = /* @__PURE__ */ new Unknown('uncertain');
export const NO_RESULT: Unknown = /* @__PURE__ */ new Unknown('no-result');
export const NO_LINK: Unknown = /* @__PURE__ */ new Unknown('link');
export const TOO_LARGE: Unknown = /* @__PURE__ */ new Unknown('limit');
export const CIRCULAR: Unknown = /* @__PURE__ */ new Unknown('circular');

/** Ends a `catch`: anything else goes on up. */
export function caughtUnknown(thrown: unknown): Unknown {
  if (thrown instanceof Unknown) return thrown;
  throw thrown;
}
