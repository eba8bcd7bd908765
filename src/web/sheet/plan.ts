/** An element as it should be. The grid makes it in a page, and the plain table writes it as HTML. */
export interface Plan {
  /** Among its siblings in the grid, it keeps the element that had this key. */
  readonly key?: number;
  /** The default is `div`. */
  readonly tag?: 'span' | 'a' | 'img';
  readonly attributes?: Readonly<Record<string, string | undefined>>;
  readonly css?: string;
  /** Strings are text, so workbook text is never parsed. */
  readonly children?: readonly (Plan | string)[];
}
