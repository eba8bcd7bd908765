// The host's workbook as an .xlsx in memory. It is for our own reader, and has only what that reads.
import { writeZip } from '../../container/zip-writer.js';
import type { Sheet } from '../../sheet/sheets.js';
import { ADAPTER_NAME } from '../../xlsx/manifest.js';
import type { HostLayout, HostSettings } from '../host.js';
import { element, escaped } from './markup.js';
import { type Content, StyleList, sheetXml } from './sheet-xml.js';

export interface SheetDraft extends Sheet {
  contents(): Iterable<Content>;
  layout(): HostLayout;
}

export interface Draft extends HostSettings {
  readonly date1904: boolean;
  readonly sheets: readonly SheetDraft[];
}

function workbookXml({ date1904, sheets, names, calculation = {}, isUncalculated }: Draft): string {
  const tabs = sheets.map(({ name, visibility }, id) => element('sheet', { name, state: visibility, id }));
  const definitions = names.flatMap(({ name, formula, sheet }) => {
    const localSheetId = sheet === undefined ? undefined : sheets.findIndex((each) => each.name === sheet);
    return localSheetId === -1 ? [] : element('definedName', { name, localSheetId }, escaped(formula));
  });
  return element('workbook', {}, [
    element('fileVersion', { appName: ADAPTER_NAME }),
    element('workbookPr', { date1904 }),
    element('sheets', {}, tabs),
    element('definedNames', {}, definitions),
    element('calcPr', {
      calcMode: calculation.manual ? 'manual' : 'auto',
      fullPrecision: !calculation.precisionAsDisplayed,
      iterate: calculation.iterative,
      fullCalcOnLoad: isUncalculated,
    }),
  ]);
}

/** With `only`, the other sheets are listed but not written. */
export function writeXlsx(draft: Draft, only?: Sheet): Uint8Array {
  const [parts, styles] = [new Map<string, Uint8Array>(), new StyleList()];
  const links = draft.sheets.map((sheet, Id) => {
    const Target = `sheet${Id}.xml`;
    if ((only ?? sheet) === sheet)
      parts.set(`xl/${Target}`, sheetXml(sheet.contents(), sheet.layout(), styles, draft.date1904));
    return element('Relationship', { Id, Type: 'worksheet', Target });
  });
  const encoder = new TextEncoder();
  parts.set('xl/workbook.xml', encoder.encode(workbookXml(draft)));
  parts.set('xl/_rels/workbook.xml.rels', encoder.encode(element('Relationships', {}, links)));
  parts.set('xl/styles.xml', encoder.encode(styles.xml()));
  return writeZip(parts);
}
