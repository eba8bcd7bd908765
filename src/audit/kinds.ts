/** `error`: data is lost or wrong. `warning`: someone should act. `info`: it is good to know, and needs no action. */
export type FindingLevel = 'info' | 'warning' | 'error';

/** Worst first. */
export const LEVELS: readonly FindingLevel[] = ['error', 'warning', 'info'];

/** A shape for each level, so that none relies on colour. */
export const LEVEL_SIGNS: Readonly<Record<FindingLevel, string>> = { error: '✖', warning: '▲', info: '●' };

/** The stable id of each kind of finding, in the order of reports. */
export type FindingKind = keyof typeof KINDS;

export const KINDS = {
  'stale-result': {
    title: 'result out of date',
    cure: 'Open the file in Excel, press Ctrl+Alt+F9 to recalculate it, and save it.',
  },
  'lost-digits': {
    title: 'lost digits',
    cure: 'Keep long identifiers in cells formatted as text. Digits that became zeros must come from their source again.',
  },
  'no-cached-result': {
    title: 'formula with no result',
    cure: 'Open the file in Excel and save it, so that the formulas are calculated.',
  },
  uncalculated: {
    title: 'formula that was never calculated',
    cure: 'Open the file in Excel and save it, so that real results replace the zeros.',
  },
  'flipped-result': {
    title: 'result changed by a tiny error',
    cure: 'Wrap the number in ROUND before it is compared, looked up or cut.',
  },
  'skipped-text': {
    title: 'sum that leaves out an amount',
    cure: 'Type the amount again as a number.',
  },
  'short-sum': {
    title: 'total that leaves out records',
    cure: 'Extend the formula to all the records.',
  },
  'double-count': {
    title: 'total that counts a subtotal twice',
    cure: 'Add the subtotals or their parts, but not both.',
  },
  'typed-total': {
    title: 'typed total that does not add up',
    cure: 'Replace the number with a SUM formula, or correct its parts.',
  },
  'mixed-units': {
    title: 'column with several units',
    cure: 'Give the unit a column of its own, or import the display view, which keeps it.',
  },
  'error-cell': {
    title: 'error value',
    cure: 'Correct the cell where the error starts.',
  },
  residue: {
    title: 'leftover from arithmetic',
    cure: 'Wrap the formula that made it in ROUND, or round to the intended decimals on import.',
  },
  'rounding-tie': {
    title: 'amount that rounds two ways',
    cure: 'Wrap it in ROUND in Excel, or import what is shown, with the rounded view.',
  },
  float32: {
    title: 'number from a low-precision source',
    cure: 'Export it from its source as a double or as text, or round to 7 digits on import.',
  },
  'number-as-text': {
    title: 'number stored as text',
    cure: 'Type it again as a number, since SUM skips text; or import it with a schema, which reads it as one.',
  },
  noise: {
    title: 'noise past the 15th digit',
    cure: 'Round it before cutting off decimals, or import it with xlsx-fidelity, whose value is the number that Excel shows.',
  },
  'typed-over': {
    title: 'number typed over a formula',
    cure: 'Fill the formula over it again, unless the exception is meant.',
  },
  'hidden-in-total': {
    title: 'total that includes hidden rows',
    cure: 'Import the hidden rows too, if the records are to add up to the total.',
  },
  footing: {
    title: 'total that differs from its rounded parts',
    cure: 'Wrap the parts in ROUND if the page must add up, or say in a note that it may not.',
  },
  'scaled-display': {
    title: 'number shown in thousands or millions',
    cure: 'Expect the full number from an import, or take the display view to match the screen.',
  },
  'hidden-digits': {
    title: 'hidden digits',
    cure: 'Import the value view to keep the digits, or the rounded view to match the screen.',
  },
  'excel-truncation': {
    title: 'number that the formula bar cuts short',
    cure: 'Import the value view: the stored number is right, and only the formula bar is off.',
  },
  'jdk-text': {
    title: 'number that Java versions print differently',
    cure: 'Compare numbers and not their Java text, or print with the same JDK on both sides.',
  },
  'long-raw-text': {
    title: 'long spelling in the file',
    cure: 'Parse the text as a double, or import the value view; do not pass it on as text.',
  },
} as const;
