// A difference in words, for the terminal and the web page alike.

import { rangeText } from '../../formula/grid/bounds.js';
import { counted, squeezed } from '../../words.js';
import { type AnyDifferenceKind, type CellSnapshot, type Difference, isUncached } from '../report.js';
import type { Digest, Entry } from './digest.js';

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
  return kind === 'invisible' ? raw : display;
}

/** The two sides of a cell's value. Where they show alike, they are given with all their digits. */
function valueWording({ kind, before, after }: Difference<AnyDifferenceKind>, fit: Fit): Wording {
  const view = viewOf(kind);
  if (!before || !after || view !== display || isUncached(before) || display(before) !== display(after))
    return { before: before && view(before), after: after && view(after) };
  const digits = formulaBar(before) === formulaBar(after) ? raw : formulaBar;
  return { before: digits(before), after: digits(after), remark: `both show as ${alone(fit, display(after))}` };
}

/** What became of the result of a cell whose formula is not the same. */
function resultRemark(difference: Difference<AnyDifferenceKind>, fit: Fit): string {
  const { kind, before, after } = difference;
  if (!after || isUncached(after)) return '';
  const result = alone(fit, display(after));
  if (!before || isUncached(before)) return `${after.formula === undefined ? 'typed over with' : 'gives'} ${result}`;
  if (kind === 'formula') return after.formula === undefined ? `typed over with ${result}` : `still ${result}`;
  const values = valueWording(difference, fit);
  const change = fit(values.before ?? '', values.after ?? '').join(' became ');
  return after.formula === undefined ? `typed over: ${change}` : change;
}

const joined = (...remarks: (string | false | undefined)[]): string => remarks.filter(Boolean).join('; ');

function formulaWording(difference: Difference<AnyDifferenceKind>, fit: Fit): Wording {
  const { before, after } = difference;
  const isLeftBehind = before?.formula === after?.formula;
  return {
    before: before ? formula(before) : 'empty',
    after: after ? formula(after) : 'empty',
    remark: joined(isLeftBehind && 'the formula did not follow its cells', resultRemark(difference, fit)),
  };
}

function differenceWording(difference: Difference<AnyDifferenceKind>, fit: Fit): Wording {
  const { kind, sheet, beforeSheet, ref = '', beforeRef, values, definition, formulaChanged } = difference;
  if (kind === 'sheet-renamed') return { before: beforeSheet, after: sheet };
  if (definition) {
    const defined = (text: string | undefined): string => (text === undefined ? 'not defined' : `=${squeezed(text)}`);
    const isLeftBehind = definition.before === definition.after;
    return {
      before: defined(definition.before),
      after: defined(definition.after),
      remark: isLeftBehind ? 'the name did not follow its cells' : '',
    };
  }
  if (values && beforeRef) return { before: placeName(beforeRef), after: placeName(ref) };
  if (values) return { [kind.endsWith('added') ? 'after' : 'before']: values.join(' | ') || '(empty)' };
  return formulaChanged ? formulaWording(difference, fit) : valueWording(difference, fit);
}

/** An entry for many cells is told through the first of them. */
export function wordingOf({ first, count, ranges }: Entry, fit: Fit = (...texts) => texts): Wording {
  const wording = differenceWording(first, fit);
  if (!ranges) return wording;
  const size = ranges.reduce((sum, { top, left, bottom, right }) => sum + (bottom - top + 1) * (right - left + 1), 0);
  const cells = `${counted(count, 'cell')}${count < size ? ' in this range' : ''}, such as ${first.ref}`;
  return { ...wording, remark: wording.remark ? `${cells}: ${wording.remark}` : cells };
}

/** Where an entry is on its sheet: a cell, a line, some ranges or a defined name. */
export function placeOf({ first, ranges }: Entry): string | undefined {
  return ranges?.map(rangeText).join(', ') ?? first.ref ?? first.name;
}

/** The row's label and the column's header, where they hold for all the cells of an entry. */
export function namesOf({ first: { label, header }, ranges = [] }: Entry): { label?: string; header?: string } {
  const isOneLine = (start: 'top' | 'left', end: 'bottom' | 'right'): boolean =>
    ranges.every((range) => range[start] === range[end] && range[start] === ranges[0]?.[start]);
  return {
    label: isOneLine('top', 'bottom') ? label : undefined,
    header: isOneLine('left', 'right') ? header : undefined,
  };
}

/** The first line of a report. */
export function headline(realChanges: number, counts: Digest['counts']): string {
  const { formula = 0, 'name-changed': names = 0 } = counts;
  return joined(
    realChanges === 0 ? 'No real changes' : counted(realChanges, 'real change'),
    formula > 0 && `${counted(formula, 'formula')} changed or typed over`,
    names > 0 && `${counted(names, 'name')} changed`,
  );
}
