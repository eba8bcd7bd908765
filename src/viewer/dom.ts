import { type FindingLevel, LEVEL_SIGNS } from '../audit/kinds.js';

/** An element with children. Strings become text nodes, so workbook text is never parsed. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function levelSign(level: FindingLevel): HTMLElement {
  return make('span', { className: `sign ${level}`, role: 'img', ariaLabel: level, title: level }, LEVEL_SIGNS[level]);
}
