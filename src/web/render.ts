import { formatOf } from '../cell/cell.js';
import type { Cell } from '../cell/types.js';
import { FidelityError } from '../errors.js';
import { cachedFormat, type FormatOptions, type FormatParts } from '../format/compile.js';
import type { FormatPart } from '../format/parts.js';

/** A `Cell`, or its `toJSON()` copy, such as one that came from a worker or a server. */
export type RenderableCell = Pick<Cell, 'type' | 'value' | 'format' | 'display'> & { readonly stored?: number };

const ALIGNMENT = { number: 'flex-end', date: 'flex-end', string: 'flex-start', boolean: 'center', error: 'center' };
/** Enough to fill any column. The rest is clipped. */
const FILL_LENGTH = 200;

export function partsOf(cell: RenderableCell, options?: Omit<FormatOptions, 'width'>): FormatParts {
  const plain: FormatParts = { parts: [{ type: 'text', text: cell.display }], color: undefined };
  if (cell.type === 'error') return plain;
  try {
    const format = formatOf(cell) ?? cachedFormat(cell.format, options);
    const value = cell.stored ?? cell.value;
    // A copy that was made under other options keeps its own text.
    return format.text(value) === cell.display ? format.parts(value) : plain;
  } catch (error) {
    // The reader has already warned of a code or a date that cannot be rendered.
    if (error instanceof FidelityError && error.code !== 'invalid-argument') return plain;
    throw error;
  }
}

function partElement(document: Document, { type, text }: FormatPart): HTMLElement {
  const span = document.createElement('span');
  span.style.flex = type === 'fill' ? '1 1 0' : 'none';
  span.textContent = type === 'text' ? text : type === 'pad' ? ' ' : '';
  if (type === 'text') return span;
  // What gives a gap its width lies in a shadow root, so that the cell's text stays exactly its display.
  span.attachShadow({ mode: 'open' }).textContent = type === 'pad' ? text : text.repeat(FILL_LENGTH);
  span.setAttribute('aria-hidden', 'true');
  span.style.userSelect = 'none';
  if (type === 'pad') span.style.visibility = 'hidden';
  else Object.assign(span.style, { width: '0', overflow: 'hidden' });
  return span;
}

/**
 * Replaces the content of `element` with a cell as Excel draws it: aligned by type, in the format's colour, with its
 * padding and fill. Only text is set, never HTML. `options` are needed only for a copy of a cell.
 */
export function renderCell(
  element: Element,
  cell: RenderableCell | undefined,
  options?: Omit<FormatOptions, 'width'>,
): void {
  if (!cell) {
    element.replaceChildren();
    return;
  }
  const { parts, color = '' } = partsOf(cell, options);
  const line = element.ownerDocument.createElement('span');
  const justifyContent = ALIGNMENT[cell.format === '@' && cell.type === 'number' ? 'string' : cell.type];
  Object.assign(line.style, { display: 'flex', whiteSpace: 'pre', justifyContent, color });
  line.append(...parts.map((part) => partElement(element.ownerDocument, part)));
  element.replaceChildren(line);
}
