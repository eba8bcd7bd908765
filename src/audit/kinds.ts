/** `warning`: a naive import gives a visibly different number. `error`: data is lost. */
export type FindingLevel = 'info' | 'warning' | 'error';

/** Worst first. */
export const LEVELS: readonly FindingLevel[] = ['error', 'warning', 'info'];

/** A shape for each level, so that none relies on colour. */
export const LEVEL_SIGNS: Readonly<Record<FindingLevel, string>> = { error: '✖', warning: '▲', info: '●' };

/** The stable id of each kind of finding, in the order of reports. */
export type FindingKind = keyof typeof KINDS;

export const KINDS = {
  'lost-digits': {
    title: 'lost digits',
    cure: 'Import the raw view, and store identifiers as text; digits that typing dropped must come from their source.',
  },
  'no-cached-result': {
    title: 'formula with no cached result',
    cure: 'Open the file in Excel and save it, so that the formulas are calculated.',
  },
  uncalculated: {
    title: 'formula that was never calculated',
    cure: 'Open the file in Excel and save it, so that real results replace the zeros.',
  },
  residue: {
    title: 'residue',
    cure: 'Wrap the formula in ROUND, or round to the intended decimals on import.',
  },
  'rounding-tie': {
    title: 'rounding tie',
    cure: 'Take the display view, or round with roundTo, and not with toFixed or printf.',
  },
  float32: {
    title: 'float32',
    cure: 'Export from the source as a double or as text, or round to 7 digits on import.',
  },
  'number-as-text': {
    title: 'number stored as text',
    cure: 'Convert it to a number in Excel, where SUM skips it, or parse it on import.',
  },
  noise: {
    title: 'noise',
    cure: 'Import the value view, and not the stored double.',
  },
  'hidden-digits': {
    title: 'hidden digits',
    cure: 'Import the value view to keep the digits, or the display view to match the report.',
  },
  'excel-truncation': {
    title: 'Excel truncation',
    cure: 'Import the value view: the stored number is right, and only the formula bar is off.',
  },
  'jdk-text': {
    title: 'JDK-dependent text',
    cure: 'Compare numbers and not their Java text, or print with the same JDK on both sides.',
  },
  'long-raw-text': {
    title: 'long raw text',
    cure: 'Parse the text as a double, or import the value view; do not pass it on as text.',
  },
} as const;
