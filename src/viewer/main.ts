// Wires the page's controls to the grid, the audit and the panel.
import { qualifiedRef } from '../cell/address.js';
import { inspect } from '../cell/inspect.js';
import type { Cell } from '../cell/types.js';
import { FidelityError } from '../errors.js';
import { openWorkbook } from '../workbook.js';
import { showCell } from './cell-panel.js';
import { byId, make } from './dom.js';
import { OpenBook } from './open-book.js';
import type { Opening } from './protocol.js';
import { sourceOf } from './source.js';

/** The sample workbooks in base 64, by file name, put in by the build. */
declare const SAMPLES: Readonly<Record<string, string>>;

const LOCALES = 'en-US en-GB en-IN de-DE fr-FR es-ES it-IT pt-BR nl-NL pl-PL ru-RU tr-TR sv-SE ja-JP zh-CN ko-KR th-TH';

/** By the value of each mode's button. Undefined leaves a cell its display. */
const MODES: Readonly<Record<string, (cell: Cell) => string | undefined>> = {
  display: () => undefined,
  'formula-bar': (cell) => cell.formulaBar,
  raw: (cell) => cell.raw,
  javascript: (cell) => String('stored' in cell && Number.isFinite(cell.stored) ? cell.stored : cell.value),
  java: (cell) => ('stored' in cell && Number.isFinite(cell.stored) ? cell.java : String(cell.value)),
};

const locale = byId<HTMLSelectElement>('locale');
const password = byId<HTMLInputElement>('password');
let mode = 'display';
let current: Opening | undefined;
let shown: OpenBook | undefined;

/** The style sheet shows what belongs to each state. */
function setState(state: 'loading' | 'locked' | 'ready' | 'failed', message = ''): void {
  document.body.dataset.state = state;
  byId('message').textContent = state === 'failed' ? message : '';
  byId('refusal').textContent = state === 'locked' ? message : '';
}

async function load(file: File, secret?: string, selected?: string): Promise<void> {
  const opening = { file, locale: locale.value, password: secret };
  current = opening;
  shown?.close();
  shown = undefined;
  byId('file-name').textContent = file.name;
  setState('loading');
  try {
    const workbook = await openWorkbook(await sourceOf(file), opening);
    if (current !== opening) return;
    setState('ready');
    shown = new OpenBook(workbook, opening, (cell) => MODES[mode]?.(cell));
    if (selected) shown.view.select(selected);
    else shown.view.focus();
  } catch (error) {
    if (current !== opening) return;
    if (!(error instanceof FidelityError && error.needsPassword)) return setState('failed', (error as Error).message);
    setState('locked', secret === undefined ? '' : 'That password is wrong.');
    password.value = '';
    password.focus();
  }
}

function explainTyped(): void {
  const text = byId<HTMLInputElement>('number').value.trim();
  const format = byId<HTMLInputElement>('format').value || 'General';
  try {
    showCell(
      'Typed number',
      text === '' ? 'Type a number below.' : { ...inspect(text, { format, locale: locale.value }), format },
    );
  } catch (error) {
    showCell('Typed number', (error as Error).message);
  }
}

locale.append(...LOCALES.split(' ').map((tag) => make('option', {}, tag)));
locale.onchange = () => {
  const { sheet, ref = 'A1' } = shown?.selection ?? {};
  if (current) load(current.file, current.password, sheet && qualifiedRef(sheet, ref));
  else explainTyped();
};
byId('unfold').onclick = () => {
  byId('unfold').ariaExpanded = String(byId('unfold').ariaExpanded !== 'true');
};
byId('modes').onchange = ({ target }) => {
  mode = (target as HTMLInputElement).value;
  shown?.view.redraw();
};
byId('explain').oninput = explainTyped;
byId('unlock').onsubmit = (event) => {
  event.preventDefault();
  if (current) load(current.file, password.value);
};

const picker = byId<HTMLInputElement>('picker');
picker.onchange = () => {
  if (picker.files?.[0]) load(picker.files[0]);
  // Otherwise the same file could not be picked again after a change.
  picker.value = '';
};
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  if (event.dataTransfer?.files[0]) load(event.dataTransfer.files[0]);
});

const samples = byId<HTMLSelectElement>('samples');
function loadSample(name: string): void {
  load(new File([Uint8Array.from(atob(SAMPLES[name] as string), (char) => char.charCodeAt(0))], name));
  samples.value = '';
}
samples.onchange = () => loadSample(samples.value);
for (const name of Object.keys(SAMPLES)) {
  samples.append(make('option', {}, name));
  byId('sample-links').append(make('button', { onclick: () => loadSample(name) }, name));
}

explainTyped();
// `xlsx-fidelity view FILE` names its one file here. A static copy of the page names none and fetches nothing.
const served = document.body.dataset.workbook;
if (served) {
  fetch('workbook')
    .then((response) => response.blob())
    .then((blob) => load(new File([blob], decodeURIComponent(served), { type: blob.type })))
    .catch((error) => setState('failed', `cannot fetch the workbook: ${error.message}`));
}
