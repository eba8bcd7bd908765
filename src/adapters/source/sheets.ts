// Which of the host's sheets is which of the source's. Names may have been changed or swapped, so contents decide.
import type { Cell } from '../../cell/types.js';
import type { Host, HostSheet } from '../host.js';
import { sameText } from '../likeness.js';
import { Comparison, searchValue } from './comparison.js';
import type { SourceSheet } from './read.js';

export interface SheetPair<HostCell> {
  readonly comparison: Comparison<HostCell>;
  /** Other sheets of the source that the host's resembles just as much. */
  readonly rivals: readonly SourceSheet[];
}

const SAMPLE_SIZE = 1000;
/** What a value at another address counts for, where one at its own counts 1. */
const MOVED_WEIGHT = 0.9;
/** How much a sheet must resemble one of another name. */
const LEAST_RESEMBLANCE = 0.5;

function sampleOf(cells: readonly Cell[]): Cell[] {
  const step = Math.ceil(cells.length / SAMPLE_SIZE);
  return cells.filter((_, index) => index % step === 0);
}

/** From 0 to 1. Labels alone do not make two sheets alike, and nor does one being a small part of the other. */
function resemblance<HostCell>(comparison: Comparison<HostCell>, hostValues: ReadonlySet<unknown>): number {
  const weigh = (cell: Cell): number =>
    comparison.at(cell, cell) === 'fits' ? 1 : hostValues.has(searchValue(cell)) ? MOVED_WEIGHT : 0;
  const mean = (cells: Cell[]): number => cells.reduce((sum, cell) => sum + weigh(cell), 0) / cells.length;
  const { cells } = comparison.source;
  const sample = sampleOf(cells);
  const numbers = sample.filter((cell) => 'stored' in cell);
  if (sample.length === 0 || cells.length < hostValues.size * LEAST_RESEMBLANCE) return 0;
  return Math.min(mean(sample), numbers.length > 0 ? mean(numbers) : 1);
}

/** The pairs that names give, in the source's order. */
function pairByName<HostCell>(
  host: Host<HostCell>,
  sources: readonly SourceSheet[],
  sheets: readonly HostSheet<HostCell>[],
): Comparison<HostCell>[] {
  const free = new Set(sheets);
  const pairs = new Map<SourceSheet, Comparison<HostCell>>();
  for (const isNamed of [(held: string, own: string): boolean => held === own, sameText]) {
    for (const source of sources.filter((each) => !pairs.has(each))) {
      const sheet = [...free].find(({ name }) => isNamed(name, source.name));
      if (sheet && free.delete(sheet)) pairs.set(source, new Comparison(host, source, sheet));
    }
  }
  return sources.flatMap((source) => pairs.get(source) ?? []);
}

export function pairSheets<HostCell>(host: Host<HostCell>, sources: readonly SourceSheet[]): SheetPair<HostCell>[] {
  const sheets = host.sheets();
  const named = pairByName(host, sources, sheets);
  const hostOrder = sheets.filter((sheet) => named.some((pair) => pair.sheet === sheet));
  const isSettled = (pair: Comparison<HostCell>, index: number): boolean =>
    pair.sheet === hostOrder[index] && sampleOf(pair.source.cells).every((cell) => pair.at(cell, cell) !== 'differs');
  const pairs = named.filter(isSettled).map((comparison): SheetPair<HostCell> => ({ comparison, rivals: [] }));
  const taken = new Set<object>(pairs.flatMap(({ comparison }) => [comparison.source, comparison.sheet]));

  const openSources = sources.filter((source) => !taken.has(source));
  const openSheets = openSources.length > 0 ? sheets.filter((sheet) => !taken.has(sheet)) : [];
  const candidates = openSheets.flatMap((sheet) => {
    const values = new Set([...sheet.cells()].map(([, cell]) => host.read(cell).value));
    return openSources.map((source) => {
      const comparison = new Comparison(host, source, sheet);
      const isNamed = named.some((pair) => pair.source === source && pair.sheet === sheet);
      return { comparison, isNamed, score: resemblance(comparison, values) };
    });
  });
  const ranked = candidates
    .filter(({ isNamed, score }) => isNamed || score > LEAST_RESEMBLANCE)
    .sort((a, b) => b.score - a.score || Number(b.isNamed) - Number(a.isNamed));
  for (const { comparison, score } of ranked) {
    const { source, sheet } = comparison;
    if (taken.has(source) || taken.has(sheet)) continue;
    taken.add(source).add(sheet);
    const ties = ranked.filter((other) => other.comparison.sheet === sheet && other.score === score && score > 0);
    pairs.push({ comparison, rivals: ties.map((tie) => tie.comparison.source).filter((other) => other !== source) });
  }
  return pairs;
}
