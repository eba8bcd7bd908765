// One cell or typed number in the side panel. What only a programmer wants of it is under "Details".
import { KINDS, LEVELS } from '../audit/kinds.js';
import type { Finding, Trace } from '../audit/report.js';
import { splitAtDifference, whyExcelShows } from '../cell/explain.js';
import { inspect } from '../cell/inspect.js';
import type { Cell, NumberView } from '../cell/types.js';
import { roundingInterval } from '../number/exact.js';
import { traceLines } from '../report/trace-lines.js';
import { byId, levelSign, make, quiet } from './dom.js';
import { numberLine } from './number-line.js';

type Subject = Pick<Cell, 'raw' | 'value' | 'format' | 'formulaBar' | 'display'> &
  Partial<Pick<NumberView, 'stored' | 'java'>>;

/** A date whose text is no date has no number. */
const numberOf = ({ stored }: Subject): number | undefined => (Number.isFinite(stored) ? stored : undefined);

type Line = [name: string, ...content: (Node | string)[]];

const listOf = (lines: readonly Line[]): HTMLElement =>
  make('dl', {}, ...lines.flatMap(([name, ...content]) => [make('dt', {}, name), make('dd', {}, ...content)]));

function views(subject: Subject): Element[] {
  const { raw, format, java = '' } = subject;
  const stored = numberOf(subject);
  const marked = (text: string): (Node | string)[] => {
    if (stored === undefined || Number(text) !== stored) return [text];
    const [same, differing, exponent] = splitAtDifference(text, stored);
    return differing ? [same, make('mark', {}, differing), exponent] : [text];
  };
  const inFile: Line[] = [
    ['Format', format],
    ['Raw text', ...marked(raw)],
  ];
  if (stored === undefined) return [listOf(inFile)];
  const lines: Line[] = [
    ...inFile,
    ['JavaScript', ...marked(String(stored))],
    ['Java', ...marked(java)],
    ['Exact', ...marked(inspect(stored).exact)],
    ['Bits', roundingInterval(stored).bits],
  ];
  return [listOf(lines), numberLine(stored), quiet(whyExcelShows(stored))];
}

function note({ level, kind, message, cure }: Finding): HTMLElement {
  return make(
    'p',
    { className: `note ${level}` },
    levelSign(level),
    make('b', {}, ` ${KINDS[kind].title}: `),
    message,
    make('small', {}, cure),
  );
}

function traceList(trace: Trace): HTMLElement {
  const steps = traceLines(trace).map(({ depth, cell, formula, stored, exact, note, parts }) => {
    const values = exact === stored ? stored : `${stored} in Excel, ${exact} exactly`;
    const step = make(
      'li',
      { className: parts ? 'parts' : '' },
      make('b', {}, cell),
      ` ${formula}`,
      make('small', {}, [values, note].filter(Boolean).join('; ')),
    );
    step.style.marginLeft = `${depth}em`;
    return step;
  });
  return make('div', { className: 'trace' }, make('h3', {}, 'How it is calculated'), make('ul', {}, ...steps));
}

/** A text in place of the subject says why there is none. */
export function showCell(
  title: string,
  subject: Subject | string,
  findings: readonly Finding[] = [],
  trace?: Trace,
): void {
  const notes = findings.toSorted((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
  const isText = typeof subject === 'string';
  byId('cell').replaceChildren(
    make('h2', {}, title),
    isText
      ? quiet(subject)
      : listOf([
          ['Shown as', subject.display],
          ['Formula bar', subject.formulaBar],
          ['Imported as', String(subject.value)],
        ]),
    ...notes.filter(({ level }) => level !== 'info').map(note),
    ...(trace?.formula === undefined ? [] : [traceList(trace)]),
  );
  byId('views').replaceChildren(
    ...(isText ? [] : views(subject)),
    ...notes.filter(({ level }) => level === 'info').map(note),
  );
}
