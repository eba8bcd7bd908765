// What a sheet has and we do not draw.
import { blockRef, type Range } from '../../cell/address.js';

/** Something in a sheet that has only a placeholder, or is not drawn at all. */
export interface Omission {
  readonly kind:
    | 'chart'
    | 'picture'
    | 'shape'
    | 'equation'
    | 'diagram'
    | 'slicer'
    | 'control'
    | 'object'
    | 'sparkline'
    | 'note'
    | 'background'
    | 'table-style'
    | 'conditional-format'
    | 'formula-result'
    | 'rich-value';
  readonly sheet: string;
  /** The block that it covers, such as `B2:H20`. It is empty for what belongs to a whole sheet. */
  readonly range: string;
  readonly title?: string;
}

export function omission(kind: Omission['kind'], sheet: string, range?: Range, title?: string): Omission {
  return { kind, sheet, range: range ? blockRef(range) : '', ...(title && { title }) };
}

/** One line for the foot of a sheet. It is empty if all is drawn. */
export function omissionsLine(omitted: readonly Omission[]): string {
  const kinds = new Set(omitted.map(({ kind }) => `${kind.replace('-', ' ')}s`));
  return kinds.size > 0 ? `Not drawn: ${[...kinds].join(', ')}` : '';
}
