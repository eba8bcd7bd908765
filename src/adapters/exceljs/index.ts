import type { Cell } from '../../cell/types.js';
import { resolveLimits } from '../../container/limits.js';
import { FidelityError } from '../../errors.js';
import { resolveLocale } from '../../format/locale.js';
import { DEFAULT_PALETTE } from '../../sheet/colors.js';
import { themeVisitor } from '../../xlsx/looks/colors.js';
import { XmlWalker } from '../../xml/walker.js';
import { type Adapter, type AdaptOptions, createAdapter } from '../adapter.js';
import type { Host } from '../host.js';
import { cellRules, type ExcelJsCell, isAsLoaded } from './cells.js';
import { normalFontOf } from './looks.js';
import { type ExcelJsWorksheet, firstStyles, hostSheet } from './sheets.js';

export type { AdaptOptions } from '../adapter.js';
export { type AdaptedRow, adaptStream, type StreamAdapter } from './stream.js';

/** The part of an exceljs workbook that we use. */
interface ExcelJsWorkbook {
  properties: { date1904?: boolean };
  readonly definedNames?: { readonly model: readonly { readonly name: string; readonly ranges: readonly string[] }[] };
  readonly _themes?: Readonly<Record<string, string>>;
  readonly worksheets: readonly ExcelJsWorksheet[];
}

/** Our view of an exceljs workbook. */
export interface ExcelJsAdapter extends Adapter {
  cell(sheet: string, ref: string): Cell | undefined;
  /** Our cell for one of exceljs's. Its `display` is the text that exceljs lacks. */
  cell(cell: Pick<ExcelJsCell, 'fullAddress'>): Cell | undefined;
}

/** exceljs keeps the theme as XML. If that is damaged, the colours read so far stay. */
function themeOf({ _themes }: ExcelJsWorkbook): readonly string[] {
  const theme = [...DEFAULT_PALETTE.theme];
  const walker = new XmlWalker(themeVisitor(theme), resolveLimits());
  try {
    walker.write(new TextEncoder().encode(_themes?.theme1));
    walker.end();
  } catch (error) {
    if (!(error instanceof FidelityError)) throw error;
  }
  return theme;
}

function excelJsHost(workbook: ExcelJsWorkbook, locale: string | undefined, fileUses1904 = false): Host<ExcelJsCell> {
  const rules = cellRules(() => Boolean(workbook.properties?.date1904), resolveLocale(locale));
  const theme = themeOf(workbook);
  const normalFont = normalFontOf(workbook.worksheets.flatMap(firstStyles));
  return Object.assign(rules, {
    sheets: () => workbook.worksheets.map((worksheet) => hostSheet(worksheet, theme)),
    sheet(name: string) {
      const worksheet = workbook.worksheets.find((each) => each.name === name);
      return worksheet && hostSheet(worksheet, theme);
    },
    settings: () => ({
      names: (workbook.definedNames?.model ?? []).map(({ name, ranges }) => ({ name, formula: ranges.join(',') })),
      theme,
      normalFont,
    }),
    holderOf: (cell: ExcelJsCell) => cell.model,
    // A splice copies values into other cells. The style is the one object that it carries over.
    tagOf: (cell: ExcelJsCell) => cell.style ?? cell,
    retag(cell: ExcelJsCell) {
      cell.style = { ...cell.style };
    },
    isAsLoaded,
    // exceljs misses `date1904="true"`. With the flag set, it writes the corrected Dates as the file's own serials.
    finish() {
      if (fileUses1904) workbook.properties.date1904 = true;
    },
  });
}

/** Adapts a workbook that exceljs has loaded. Throws `source-mismatch` if `source` is another file. */
export async function adapt(workbook: ExcelJsWorkbook, options: AdaptOptions = {}): Promise<ExcelJsAdapter> {
  const { cell, ...adapter } = await createAdapter(
    (_, date1904) => excelJsHost(workbook, options.locale, date1904),
    options,
  );
  return {
    ...adapter,
    cell: (first: string | Pick<ExcelJsCell, 'fullAddress'>, ref: string = '') =>
      typeof first === 'string' ? cell(first, ref) : cell(first.fullAddress.sheetName, first.fullAddress.address),
  };
}
