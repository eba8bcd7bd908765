import { type FindingLevel, LEVEL_SIGNS } from '../audit/kinds.js';
import { type Make, makerFor } from '../web/make.js';

export const make: Make = makerFor(document);

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function levelSign(level: FindingLevel): HTMLElement {
  return make('span', { className: `sign ${level}`, role: 'img', ariaLabel: level, title: level }, LEVEL_SIGNS[level]);
}

export const quiet = (content: Node | string): HTMLElement => make('p', { className: 'quiet' }, content);

/** Selects a place such as `B2` or `Sheet2!B2:D9` in the grid. */
export type Jump = (place: string) => void;

export const placeButton = (place: string, jump: Jump): HTMLElement =>
  make('button', { className: 'place', onclick: () => jump(place) }, place);
