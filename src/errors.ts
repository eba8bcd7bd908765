/** What went wrong, for callers to match on. */
export type ErrorCode =
  | 'invalid-number'
  | 'invalid-format'
  | 'invalid-argument'
  | 'unreadable'
  | 'unsupported-format'
  | 'encrypted'
  | 'corrupt'
  | 'limit-exceeded'
  | 'sheet-not-found'
  | 'table-not-found'
  | 'doubtful-table'
  | 'column-not-found'
  | 'invalid-value'
  | 'error-cell'
  | 'source-mismatch';

/** What a file is in place of an .xlsx: `xml` is Excel 2003's XML, and `text` is CSV or the like. */
export type FileKind = 'xls' | 'xlsb' | 'ods' | 'numbers' | 'xml' | 'html' | 'text';

/** Where a problem lies, as far as it is known. */
export interface Location {
  sheet?: string;
  ref?: string;
  /** The file inside the zip, such as `xl/styles.xml`. */
  part?: string;
  /** The offset in a format code, from 0. */
  position?: number;
}

/** The error that this library throws for bad input. Match on `code`: messages may change. */
export class FidelityError extends Error {
  override readonly name = 'FidelityError';
  readonly code: ErrorCode;
  declare readonly sheet?: string;
  declare readonly ref?: string;
  declare readonly part?: string;
  declare readonly position?: number;
  /** With `unsupported-format`, if the file may hold a spreadsheet in another format. */
  declare readonly fileKind?: FileKind;
  /** With `encrypted`, if the right password would open the workbook. No password opens some kinds of encryption. */
  declare readonly needsPassword?: true;

  constructor(
    code: ErrorCode,
    message: string,
    details: Location & Pick<FidelityError, 'cause' | 'fileKind' | 'needsPassword'> = {},
  ) {
    const { cause, sheet, ref, part, position, fileKind, needsPassword } = details;
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    const known = Object.entries({ sheet, ref, part, position, fileKind, needsPassword }).filter(
      ([, value]) => value !== undefined,
    );
    Object.assign(this, Object.fromEntries(known));
  }
}

/** Something that did not stop the read, but that the caller should know. */
export interface Warning extends Location {
  code:
    | 'no-cached-result'
    | 'uncalculated'
    | 'rich-value'
    | 'invalid-format'
    | 'unsupported-token'
    | 'skipped-cell'
    | 'irregular'
    | 'lost-digits'
    | 'doubtful-header'
    | 'sparse-csv'
    | 'replay-limit'
    | 'doubtful-key'
    | 'conditional-format'
    | 'edited-cells';
  message: string;
}

const QUOTED_LENGTH = 60;

/** Quotes untrusted text for a message: short, and with control characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);
}

/** The advice that ends the refusal of a spreadsheet in another format. The command line gives its own instead. */
export const USE_SHEETJS = 'load it with SheetJS and use xlsx-fidelity/sheetjs';
