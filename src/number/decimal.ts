import { Decimal } from 'decimal.js';

/** Enough digits to add any doubles exactly: they reach from 10^308 down to 10^-1074. */
const EXACT_PRECISION = 1500;

/** Our own decimal.js constructor for exact work. The caller's global settings neither affect it nor change. */
export const ExactDecimal: Decimal.Constructor = /* @__PURE__ */ Decimal.clone({
  defaults: true,
  precision: EXACT_PRECISION,
});
