// What is left of a formula's text when its cells move. These are for hashes, so they are rough and quick.

/** Reports store hashes of this, so it must not change. */
export const withoutCells = (formula: string): string => formula.replace(/\$?\b[A-Z]{1,3}\$?\d+\b/g, '');

const OPERANDS = /'[^']*'|[^-+*/^&<>=,()']+(\()?/g;

/** Only its functions and operators. */
export const withoutOperands = (formula: string): string =>
  formula.replace(OPERANDS, (operand, call?: string) => (call ? operand : ''));
