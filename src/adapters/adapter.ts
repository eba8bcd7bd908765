// What both adapters do, whatever the host.
import { type Address, cellWarning, columnName, parseRef } from '../cell/address.js';
import type { Cell } from '../cell/types.js';
import { FidelityError, quote, type Warning } from '../errors.js';
import type { WorkbookSource } from '../open.js';
import type { CopiedSheet, SheetContent, WorkbookCopy } from '../sheet/copy.js';
import type { OpenOptions } from '../sheet/options.js';
import type { Sheet } from '../sheet/sheets.js';
import type { TablePart } from '../sheet/table-part.js';
import { WarningLog } from '../sheet/warning-log.js';
import { copySheet, type HeldCell } from './copier.js';
import type { Host, HostSheet } from './host.js';
import { Ledger, type Match } from './ledger.js';
import { type AdaptedWorkbook, liveWorkbook } from './live.js';
import { LossCount } from './loss.js';
import { CellMaker } from './maker.js';
import { pairSource } from './source/pair.js';
import { readSource, type SourceSheet } from './source/read.js';

/** How to adapt a workbook. The options for reading apply to `source`. */
export interface AdaptOptions extends OpenOptions {
  /**
   * The .xlsx file that the host loaded. It gives back the raw text, the true format codes and the true serials.
   * With SheetJS it may be an .ods, whose cells then replace those that SheetJS read.
   */
  source?: WorkbookSource;
}

/** Our view of another library's workbook. */
export interface Adapter {
  /** The warnings so far, up to 100 of each code. `onWarning` gets them all. */
  readonly warnings: readonly Warning[];
  /** The host's workbook as one of ours, for tables, records, imports, audits and diffs. Each read sees the edits so far. */
  readonly workbook: AdaptedWorkbook;
  /** The cell at a reference such as `B2`, or undefined if it has no value. An edit in the host wins. */
  cell(sheet: string, ref: string): Cell | undefined;
  /** Corrects the host's numbers and cached results in place. Returns how many cells changed. */
  apply(): number;
}

const NOT_A_NUMBER = 'the other library holds NaN, an infinity or an invalid Date here, so the cell is left out';

/** A sheet whose content is copied when it is first wanted. */
function lazySheet({ name, visibility }: Sheet, tables: TablePart[], copy: () => SheetContent): CopiedSheet {
  let content: SheetContent | undefined;
  return {
    name,
    visibility,
    tables,
    get content() {
      content ??= copy();
      return content;
    },
  };
}

/** A sheet that the host failed to load, or was told to skip. */
function fromSource(sheet: SourceSheet, date1904: boolean): CopiedSheet {
  const held = (cell: Cell): HeldCell => ({ row: cell.row, column: cell.column, cell, formula: cell.formula });
  const layout = { merges: [], hiddenRows: [], rows: [], columns: [], filter: undefined };
  return lazySheet(sheet, [], () => copySheet(sheet.cells.map(held), layout, date1904));
}

/** `makeHost` is told the file's date system, if there is a source. */
export async function createAdapter<HostCell>(
  makeHost: (warn: (warning: Warning) => void, date1904: boolean | undefined) => Host<HostCell>,
  given: AdaptOptions,
): Promise<Adapter> {
  const log = new WarningLog(given.onWarning);
  const options = { ...given, onWarning: log.add };
  const maker = new CellMaker(options);
  const source = options.source === undefined ? undefined : await readSource(options.source, options);
  const host = makeHost(log.add, source?.date1904);
  const ledger = new Ledger(host);
  const warning = source && pairSource(host, source, ledger);
  if (warning) log.add(warning);

  const resolve = (
    sheet: HostSheet<HostCell>,
    address: Address,
    hostCell: HostCell,
  ): [Cell | undefined, Match | undefined] => {
    const held = host.read(hostCell);
    const place = { sheet: ledger.nameOf(sheet), ...address };
    const match = ledger.match(sheet, address, hostCell, held);
    if (!match) return [maker.make(host, hostCell, place), match];
    // Of the value, the format and the formula, the file still vouches for those that were not edited.
    const { cell, code, formula } = match.entry;
    const hasFormat = code === held.code;
    if (!match.hasValue) {
      const isKnown = hasFormat && match.entry.isInSource;
      return [maker.make(host, hostCell, place, isKnown ? cell?.format : undefined), match];
    }
    const newCode = hasFormat ? undefined : host.recoverCode(hostCell);
    return [cell && maker.remake(cell, place, formula === held.formula ? cell.formula : held.formula, newCode), match];
  };

  const cellIn = (sheet: HostSheet<HostCell>, address: Address, hostCell = sheet.find(address)): Cell | undefined => {
    const [cell] = hostCell === undefined ? [] : resolve(sheet, address, hostCell);
    const lost = cell ? undefined : ledger.lostAt(sheet, address);
    return lost ? maker.remake(lost, { sheet: ledger.nameOf(sheet), ...address }, lost.formula) : cell;
  };

  function* contentsOf(sheet: HostSheet<HostCell>): Generator<HeldCell> {
    for (const [{ row, column }, hostCell] of sheet.cells()) {
      if (ledger.lostAt(sheet, { row, column })) continue;
      const [cell, held] = [cellIn(sheet, { row, column }, hostCell), host.read(hostCell)];
      const { formula } = cell ?? held;
      if (cell || formula !== undefined) yield { row, column, cell, formula, arrayRef: held.arrayRef };
      else if (typeof held.value === 'number' || held.value instanceof Date)
        log.add(cellWarning('skipped-cell', sheet.name, columnName(column) + row, NOT_A_NUMBER));
    }
    for (const { row, column } of ledger.lostAddresses(sheet)) {
      const cell = ledger.lostAt(sheet, { row, column }) && cellIn(sheet, { row, column });
      if (cell) yield { row, column, cell, formula: cell.formula };
    }
  }

  const copy = (): WorkbookCopy => {
    const date1904 = source?.date1904 ?? host.date1904;
    const sheets = host.sheets().flatMap((sheet) => {
      const name = ledger.nameOf(sheet);
      const visibility = sheet.visibility();
      const content = (): SheetContent => copySheet(contentsOf(sheet), sheet.layout(), date1904);
      return visibility ? lazySheet({ name, visibility }, sheet.tables?.() ?? [], content) : [];
    });
    for (const [index, sheet] of source?.sheets.entries() ?? [])
      if (ledger.isAbsent(sheet.name) && !host.sheet(sheet.name)) sheets.splice(index, 0, fromSource(sheet, date1904));
    return { ...host.settings(), date1904, sheets };
  };

  return {
    warnings: log.warnings,
    workbook: liveWorkbook(copy, options, log),
    cell(name, ref) {
      const address = parseRef(ref);
      if (!address)
        throw new FidelityError('invalid-argument', `${quote(String(ref))} is not a cell reference such as B2`);
      const sheet = host.sheet(name) ?? host.sheets().find((each) => ledger.nameOf(each) === name);
      return sheet ? cellIn(sheet, address) : ledger.inAbsentSheet(name, address);
    },
    apply() {
      let count = 0;
      const loss = new LossCount();
      for (const sheet of host.sheets()) {
        for (const [address, hostCell] of sheet.cells()) {
          const [cell, match] = resolve(sheet, address, hostCell);
          const isInSource = match?.entry.isInSource ?? false;
          if (!cell || !host.correct(hostCell, cell, isInSource)) continue;
          count++;
          loss.add(cell);
          // The corrected value now stands for this cell, which is why a second call finds nothing to do.
          ledger.record(hostCell, cell, isInSource, match?.entry);
        }
      }
      host.finish?.();
      loss.report(log.add);
      return count;
    },
  };
}
