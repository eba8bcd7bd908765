// What both adapters do, whatever the host.
import { parseRef } from '../cell/address.js';
import type { Cell } from '../cell/types.js';
import type { WorkbookSource } from '../container/source.js';
import { FidelityError, quote, type Warning } from '../errors.js';
import type { OpenOptions } from '../xlsx/options.js';
import { WorkbookReader } from '../xlsx/reader.js';
import { WarningLog } from '../xlsx/warning-log.js';
import { CellMaker, type Host, isIsoCell, NOTHING, type Place } from './host.js';
import { LossCount } from './loss.js';
import { type Entry, fingerprint, keyOf, readOverlay } from './overlay.js';

/** How to adapt a workbook. The options for reading apply to `source`. */
export interface AdaptOptions extends OpenOptions {
  /** The .xlsx file that the host loaded. It gives back the raw text, the true format codes and the true serials. */
  source?: WorkbookSource;
}

/** Our view of another library's workbook. */
export interface Adapter {
  /** The warnings so far, up to 100 of each code. `onWarning` gets them all. */
  readonly warnings: readonly Warning[];
  /** The cell at a reference such as `B2`, or undefined if it has no value. An edit in the host wins. */
  cell(sheet: string, ref: string): Cell | undefined;
  /** Corrects the host's numbers and cached results in place. Returns how many cells changed. */
  apply(): number;
}

/** `makeHost` is told the file's date system, if there is a source. */
export async function createAdapter<HostCell>(
  makeHost: (date1904: boolean | undefined) => Host<HostCell>,
  given: AdaptOptions,
): Promise<Adapter> {
  const log = new WarningLog(given.onWarning);
  const options = { ...given, onWarning: log.add };
  const maker = new CellMaker(options);
  const reader = options.source === undefined ? undefined : await WorkbookReader.open(options.source, options);
  const host = makeHost(reader?.date1904);
  const entries = reader ? await readOverlay(host, reader) : new Map<string, Entry>();
  reader?.close();

  const resolve = (place: Place, hostCell: HostCell | undefined): Cell | undefined => {
    const held = hostCell === undefined ? NOTHING : host.read(hostCell);
    const entry = entries.get(keyOf(place));
    const own = entry && Object.is(entry.value, fingerprint(held)) ? entry.cell : undefined;
    const hasOwnFormat = entry?.code === held.code;
    if (hostCell === undefined || (own && hasOwnFormat)) return own;
    // Of the digits and the format, the file still vouches for the one that was not edited.
    const raw = own && 'stored' in own && !isIsoCell(own) ? own.raw : undefined;
    const code = hasOwnFormat && entry?.hostCell === hostCell ? entry.cell.format : undefined;
    return maker.make(host, hostCell, place, { raw, code });
  };

  return {
    warnings: log.warnings,
    cell(sheet, ref) {
      const address = parseRef(ref);
      if (!address)
        throw new FidelityError('invalid-argument', `${quote(String(ref))} is not a cell reference such as B2`);
      const place = { sheet, ...address };
      return resolve(place, host.find(place));
    },
    apply() {
      let count = 0;
      const loss = new LossCount();
      for (const sheet of host.sheetNames()) {
        for (const [place, hostCell] of host.cells(sheet)) {
          const cell = host.read(hostCell).isCovered ? undefined : resolve(place, hostCell);
          const isInSource = entries.get(keyOf(place))?.isInSource ?? false;
          if (!cell || !host.correct(hostCell, cell, isInSource)) continue;
          count++;
          loss.add(cell);
          // The corrected value now stands for this cell, which is why a second call finds nothing to do.
          const held = host.read(hostCell);
          entries.set(keyOf(place), { cell, isInSource, hostCell, code: held.code, value: fingerprint(held) });
        }
      }
      host.finish?.();
      loss.report(log.add);
      return count;
    },
  };
}
