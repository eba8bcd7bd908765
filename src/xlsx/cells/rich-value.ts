// A cell with `vm` holds a rich value, and its `#VALUE!` is a stand-in for older programs.

export interface RichValueParts {
  readonly metadata: string | undefined;
  readonly values: string | undefined;
  readonly structures: string | undefined;
}

/** A newer error, or words for something that we cannot give. */
export type RichValue = { readonly error: string } | { readonly what: string };

export const UNREADABLE: RichValue = { what: 'a rich value that cannot be read' };

/** What a `vm` stands for. Undefined for other metadata, such as a cube's, whose cell holds its own value. */
export type RichValueLookup = (vm: number) => RichValue | undefined;
