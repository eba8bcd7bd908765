// Counts and lists in messages. The platform's own would load Intl, which slows the start of a short command.

/** `1,200`. */
export const count = (n: number): string => String(n).replace(/\B(?=(\d{3})+$)/g, ',');

/** `1 cell`, `1,200 cells`. */
export const counted = (n: number, noun: string): string => `${count(n)} ${noun}${n === 1 ? '' : 's'}`;

/** `A, B and C`. */
export const listed = (items: readonly string[]): string =>
  [items.slice(0, -1).join(', '), items.at(-1)].filter(Boolean).join(' and ');

/** A text without its padding, and with one space for each run of spaces and line breaks. */
export const squeezed = (text: string): string => text.trim().replace(/\s+/g, ' ');
