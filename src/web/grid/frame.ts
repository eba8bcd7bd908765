// The bars around a grid. They stay while one sheet takes the place of another.
import { type Omission, omissionsLine } from '../sheet/omissions.js';
import { Skin } from './skin.js';

const ZOOMS = [50, 75, 100, 125, 150, 200];
/** How many omissions the tooltip lists. */
const MOST_LISTED = 20;

export class Frame {
  readonly skin: Skin;
  readonly goTo: HTMLInputElement;
  readonly formula: HTMLElement;
  readonly find: HTMLInputElement;
  readonly found: HTMLElement;
  readonly fault: HTMLElement;
  /** Where the cells go. */
  readonly stage: HTMLElement;
  readonly foot: HTMLElement;
  readonly summary: HTMLElement;
  readonly zoom: HTMLSelectElement;
  readonly #omitted: HTMLElement;

  /** With no formula bar, the top bar shows only while someone uses Find. */
  constructor(host: HTMLElement, hasFormulaBar: boolean) {
    const skin = new Skin(host);
    const typed = { autocomplete: 'off', spellcheck: false } as const;
    this.skin = skin;
    this.goTo = skin.make('input', { id: 'go-to', ariaLabel: 'Go to cell', ...typed });
    this.formula = skin.make('output', {
      id: 'formula-bar',
      ariaLabel: 'Formula bar',
      ariaLive: 'off',
      dir: 'auto',
      tabIndex: 0,
    });
    this.find = skin.make('input', { id: 'find', type: 'search', ariaLabel: 'Find', placeholder: 'Find', ...typed });
    this.found = skin.make('output', { id: 'found', ariaLabel: 'Matches' });
    this.fault = skin.make('div', { id: 'fault', role: 'alert' });
    this.stage = skin.make('div', { className: 'stage' });
    this.#omitted = skin.make('span', { id: 'omitted' });
    this.summary = skin.make('output', { id: 'summary', ariaLabel: 'Selection' });
    this.zoom = skin.make('select', { id: 'zoom', ariaLabel: 'Zoom' });
    this.foot = skin.make('div', { className: 'foot' }, this.#omitted, this.summary, this.zoom);
    const cell = hasFormulaBar ? [this.goTo, skin.make('i', { ariaHidden: 'true' }, 'fx'), this.formula] : [];
    const bar = skin.make('div', { className: hasFormulaBar ? 'bar' : 'bar folded' }, ...cell, this.found, this.find);
    skin.root.append(skin.make('div', { className: 'frame' }, bar, this.fault, this.stage, this.foot));
  }

  /** Takes away what the last sheet left. */
  clear(...content: (Node | string)[]): void {
    this.stage.replaceChildren(...content);
    this.goTo.value = '';
    for (const each of [this.formula, this.found, this.fault, this.summary]) each.textContent = '';
    this.offerZoom(100);
    this.listOmitted([]);
  }

  /** Shows a message in the browser's own bubble, which goes away by itself. */
  complain(message: string): void {
    const input = this.goTo.isConnected ? this.goTo : this.find;
    input.setCustomValidity(message);
    input.reportValidity();
  }

  /** In percent. */
  offerZoom(zoom: number): void {
    const choices = [...new Set([zoom, ...ZOOMS])].sort((a, b) => a - b);
    this.zoom.replaceChildren(...choices.map((each) => this.skin.make('option', { value: String(each) }, `${each}%`)));
    this.zoom.value = String(zoom);
  }

  listOmitted(omitted: readonly Omission[]): void {
    const lines = omitted
      .slice(0, MOST_LISTED)
      .map(({ kind, range, title = '' }) => `${range} ${kind} ${title}`.trim());
    this.#omitted.textContent = omissionsLine(omitted);
    this.#omitted.title = lines.join('\n') + (omitted.length > MOST_LISTED ? '\n…' : '');
  }
}
