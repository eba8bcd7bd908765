// A difference in words, for the terminal and the web page alike.
import { squeezed } from '../words.js';
import { type AnyDifferenceKind, type CellSnapshot, type Difference, isUncached } from './report.js';

export interface Wording {
  /** A side that has nothing is left out. */
  readonly before?: string;
  readonly after?: string;
  /** What else a reader should know. */
  readonly remark?: string;
}

/** Makes two texts short enough for a remark, so that what differs between them still shows. */
export type Fit = (before: string, after: string) => string[];

type View = (cell: CellSnapshot) => string;

const asText = ({ type }: CellSnapshot, text: string): string => (type === 'string' ? `"${text}"` : text);
const formula: View = (cell) => (cell.formula === undefined ? 'no formula' : `=${cell.formula}`);
const raw: View = (cell) => asText(cell, cell.raw);
const formulaBar: View = (cell) => asText(cell, cell.formulaBar);

function display(cell: CellSnapshot): string {
  if (isUncached(cell)) return formula(cell);
  // A format may pad a number, or hide it.
  return cell.type === 'string' ? asText(cell, cell.display) : squeezed(cell.display) || cell.formulaBar;
}

/** `5:5` as `row 5`, and `B:B` as `column B`. */
export function placeName(ref: string): string {
  const [line, end] = ref.split(':');
  return end === undefined ? ref : `${/\d/.test(end) ? 'row' : 'column'} ${line}`;
}

const alone = (fit: Fit, text: string): string => fit(text, text)[0] as string;

function viewOf(kind: AnyDifferenceKind): View {
  if (kind === 'format') return (cell) => `${display(cell)} as ${cell.format}`;
  return kind === 'formula' ? formula : kind === 'invisible' ? raw : display;
}

function formulaRemark({ kind, before, after, formulaChanged }: Difference<AnyDifferenceKind>, fit: Fit): string {
  if (!before || !after) return formulaChanged && !isUncached((before ?? after) as CellSnapshot) ? 'a formula' : '';
  if (!formulaChanged) return kind === 'changed' && after.formula !== undefined ? 'recalculated' : '';
  if (before.formula === after.formula) return 'the formula did not follow its cells';
  if (kind === 'formula') return after.formula === undefined ? `typed over with ${alone(fit, display(after))}` : '';
  if (after.formula === undefined) return `typed over ${alone(fit, formula(before))}`;
  if (isUncached(after)) return '';
  if (before.formula === undefined) return `now ${alone(fit, formula(after))}`;
  return fit(formula(before), formula(after)).join(' became ');
}

export function wordingOf(difference: Difference<AnyDifferenceKind>, fit: Fit = (...texts) => texts): Wording {
  const { kind, sheet, beforeSheet, ref = '', beforeRef, before, after, values } = difference;
  if (kind === 'sheet-renamed') return { before: beforeSheet, after: sheet };
  if (values && beforeRef) return { before: placeName(beforeRef), after: placeName(ref) };
  if (values) return { [kind.endsWith('added') ? 'after' : 'before']: values.join(' | ') || '(empty)' };
  const [view, remark] = [viewOf(kind), formulaRemark(difference, fit)];
  if (!before || !after || view !== display || isUncached(before) || display(before) !== display(after))
    return { before: before && view(before), after: after && view(after), remark };
  const digits = formulaBar(before) === formulaBar(after) ? raw : formulaBar;
  return {
    before: digits(before),
    after: digits(after),
    remark: `both show as ${alone(fit, display(after))}${remark && `; ${remark}`}`,
  };
}
