// Pairs the cells of the source with the host's, once, when `adapt` is called.
import type { Address } from '../../cell/address.js';
import { quote, type Warning } from '../../errors.js';
import type { Host } from '../host.js';
import type { Ledger } from '../ledger.js';
import { areAlike } from '../likeness.js';
import { Agreement, mismatch } from './agreement.js';
import type { Comparison } from './comparison.js';
import { candidatesOf, type Fate, findShifts, followCells, type HostValue } from './moves.js';
import type { Source, SourceSheet } from './read.js';
import { pairSheets } from './sheets.js';

/** SheetJS gives a formula that has no result one of its own making. */
function hasMadeUpResult<HostCell>(host: Host<HostCell>, hostCell: HostCell): boolean {
  const { value, formula } = host.read(hostCell);
  return formula !== undefined && (value === 0 || value === '');
}

/** The fate of each cell, and where the formulas without a result now are. */
function compare<HostCell>(comparison: Comparison<HostCell>): [Fate[], Address[]] {
  const { host, source, sheet } = comparison;
  const inPlace = source.cells.map((cell): Fate => {
    const finding = comparison.at(cell, cell);
    return { cell, outcome: finding === 'fits' ? 'same' : finding === 'lost' ? 'lost' : 'different', at: cell };
  });
  const uncached = new Set(source.uncached.map((address) => sheet.find(address)));
  const known = new Set([...uncached, ...source.cells.map((cell) => sheet.find(cell))]);
  const values: HostValue[] = [];
  let isEdited = inPlace.some(
    ({ cell, outcome }) => outcome === 'different' || (outcome === 'same' && comparison.isAsLoaded(cell) === false),
  );
  for (const [address, hostCell] of sheet.cells()) {
    const { value } = host.read(hostCell);
    if (value === undefined || value === '' || (uncached.has(hostCell) && hasMadeUpResult(host, hostCell))) continue;
    values.push([address, value]);
    isEdited ||= !known.has(hostCell);
  }
  if (!isEdited) return [inPlace, source.uncached];
  const shifts = findShifts(comparison, values);
  return [followCells(comparison, shifts), source.uncached.flatMap((address) => candidatesOf(address, shifts))];
}

/** Where the host's sheet could be any of several, only the cells on which those agree are known. */
function withoutDisputed(fates: Fate[], rivals: readonly SourceSheet[]): Fate[] {
  const byRef = rivals.map(({ cells }) => new Map(cells.map((cell) => [cell.ref, cell])));
  return fates.map((fate) => {
    const { cell, outcome } = fate;
    if (outcome === 'different' || byRef.every((cells) => areAlike(cell, cells.get(cell.ref) ?? cell))) return fate;
    return { cell, outcome: outcome === 'lost' ? 'lost' : 'unsure', at: undefined };
  });
}

/** Fills `ledger`. Throws `source-mismatch` if the host was loaded from another file, and returns any warning. */
export function pairSource<HostCell>(
  host: Host<HostCell>,
  { sheets }: Source,
  ledger: Ledger<HostCell>,
): Warning | undefined {
  const pairs = pairSheets(host, sheets);
  if (pairs.length === 0 && sheets.length > 0 && host.sheets().length > 0)
    throw mismatch(`the workbook has none of its sheets, ${sheets.map(({ name }) => quote(name)).join(', ')}`);

  const agreement = new Agreement();
  const results = pairs.map(({ comparison, rivals }) => {
    const [found, uncached] = compare(comparison);
    const fates = rivals.length > 0 ? withoutDisputed(found, rivals) : found;
    for (const { cell, outcome } of fates) if (outcome !== 'lost') agreement.add(cell, outcome);
    return { comparison, fates, uncached };
  });
  const warning = agreement.verdict();
  const hasNumbers = (): boolean =>
    host.sheets().some((sheet) => [...sheet.cells()].some(([, cell]) => Number.isFinite(host.read(cell).value)));
  if (agreement.found === 0 && sheets.every(({ uncached }) => uncached.length === 0) && hasNumbers())
    throw mismatch('it has none of the numbers that the workbook has');

  for (const { comparison, fates, uncached } of results) {
    const { source, sheet } = comparison;
    const page = ledger.open(source.name, sheet);
    for (const hostCell of uncached.map((address) => sheet.find(address)))
      if (hostCell !== undefined && hasMadeUpResult(host, hostCell)) ledger.record(hostCell, undefined, true);
    for (const { cell, outcome, at } of fates) {
      const hostCell = at && sheet.find(at);
      if (at && outcome === 'lost') page.addLost(at, cell);
      else if (hostCell !== undefined && outcome === 'different') ledger.recordEdit(hostCell);
      else if (at && hostCell !== undefined) page.addPaired(at, ledger.record(hostCell, cell, true));
    }
  }
  // A sheet that the host lacks stands unopposed.
  for (const source of sheets.filter((each) => !pairs.some(({ comparison }) => comparison.source === each))) {
    const page = ledger.open(source.name, undefined);
    for (const cell of source.cells) page.addLost(cell, cell);
  }
  return warning;
}
