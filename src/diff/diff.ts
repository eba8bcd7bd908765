import { FidelityError } from '../errors.js';
import type { WorkbookSource } from '../open.js';
import type { OpenOptions } from '../sheet/options.js';
import { WarningLog } from '../sheet/warning-log.js';
import { IN_PLACE } from './align/alignment.js';
import { pairAligned, pairInPlace, type SheetPair } from './align/sheets.js';
import { type Change, ChangeCounter, findChanges, fromTheTop } from './compare/changes.js';
import { changedNames } from './compare/names.js';
import { sameFormatTest } from './compare/spelling.js';
import { describe } from './describe/describe.js';
import type { Digest } from './describe/digest.js';
import { ALL_KINDS, type AnyDifferenceKind, type Difference, type DiffReport, isReal, PLAIN_KINDS } from './report.js';
import { type Both, Version } from './version.js';

export type { AnyDifferenceKind, Difference, DifferenceKind, DiffReport } from './report.js';

/** How to read both workbooks, how to match their cells, and how much to keep. */
export interface DiffOptions extends OpenOptions {
  /** The differences to keep of each kind. The counts are complete anyway. Default: 100. */
  maxExamples?: number;
  /** Match sheets, rows and columns by their content, and not by name and address. Default: only with `key`. */
  align?: boolean;
  /** The header of a column that identifies each row. The order of the rows in its table then does not count. */
  key?: string;
  /** Numbers that differ by at most this share of the larger one are no real change. 0.01 is 1%. Default: 0. */
  tolerance?: number;
}

/** A report, and the workbooks that it is about. */
export interface Comparison {
  readonly report: DiffReport<AnyDifferenceKind>;
  readonly versions: Both<Version>;
}

function checkOptions({ align, key, tolerance }: DiffOptions): void {
  const faults = [
    align !== undefined && typeof align !== 'boolean' && 'the `align` option must be true or false',
    key !== undefined && !(typeof key === 'string' && key.trim()) && "the `key` option must be a column's header",
    key !== undefined &&
      align === false &&
      'the `key` option aligns rows, so it cannot go with the `align: false` option',
    tolerance !== undefined &&
      !(typeof tolerance === 'number' && tolerance >= 0 && tolerance < 1) &&
      'the `tolerance` option must be a number from 0 to less than 1; it is relative, so 0.01 is 1%',
  ];
  const fault = faults.find((each) => each !== false);
  if (fault) throw new FidelityError('invalid-argument', fault);
}

/** A `digest` is given every change, and the changed names even without alignment. */
export async function compareWorkbooks(
  before: WorkbookSource,
  after: WorkbookSource,
  options: DiffOptions,
  digest?: Digest,
): Promise<Comparison> {
  checkOptions(options);
  const { maxExamples = 100, key, align = key !== undefined, tolerance = 0 } = options;
  const log = new WarningLog(options.onWarning);
  const reading = { ...options, onWarning: log.add };
  const versions = [
    await Version.open('first', before, reading),
    await Version.open('second', after, reading),
  ] as const;

  // A formula may refer to any sheet, so all are aligned before any is compared.
  const pairs = align ? await pairAligned(versions, key, tolerance) : pairInPlace(versions);
  const hasMoves = pairs.some(
    (pair) => pair.before !== pair.after || pair.rows !== IN_PLACE || pair.columns !== IN_PLACE,
  );
  const moves = new Map(hasMoves ? pairs.map((pair) => [pair.before.toLowerCase(), pair]) : []);
  // Programs that read the report by address have always been told of a respelled code.
  const leniency = { tolerance, isSameFormat: align ? sameFormatTest() : Object.is };
  const counter = new ChangeCounter(maxExamples, align);
  const found = new Map<string, { pair: SheetPair; changes: Change[] }>();
  for (const pair of pairs) {
    const changes: Change[] = [];
    const keeps = (change: Change): boolean => {
      const isReported = counter.keeps(change);
      if (isReported) changes.push(change);
      return digest?.add(change, pair) || isReported;
    };
    await findChanges(pair, { versions, moves, leniency, keeps });
    found.set(pair.before, { pair, changes: changes.sort(fromTheTop(pair)) });
  }

  const differences: Difference<AnyDifferenceKind>[] = [];
  const addWhole = (difference: Difference<AnyDifferenceKind>): void => {
    digest?.addWhole(difference);
    if (counter.hasRoom(difference.kind)) differences.push(difference);
  };
  for (const name of versions[0].sheets) {
    const sheet = found.get(name);
    if (!sheet) {
      addWhole({ kind: 'sheet-removed', sheet: name });
      continue;
    }
    if (sheet.pair.after !== name) addWhole({ kind: 'sheet-renamed', sheet: sheet.pair.after, beforeSheet: name });
    for (const change of sheet.changes)
      if (!counter.hasDropped(change)) differences.push(await describe(change, sheet.pair, versions));
  }
  const paired = new Set(pairs.map((pair) => pair.after));
  for (const sheet of versions[1].sheets) if (!paired.has(sheet)) addWhole({ kind: 'sheet-added', sheet });
  const names =
    align || digest ? changedNames([await versions[0].definedNames(), await versions[1].definedNames()], pairs) : [];
  for (const name of names) {
    if (align) addWhole(name);
    else digest?.addWhole(name);
  }

  const kinds = align || options.tolerance !== undefined ? ALL_KINDS : PLAIN_KINDS;
  const counts = Object.fromEntries(kinds.map((kind) => [kind, counter.counts[kind] ?? 0])) as Record<
    AnyDifferenceKind,
    number
  >;
  const realChanges = kinds.filter(isReal).reduce((sum, kind) => sum + counts[kind], 0);
  const formulaChanges = counter.formulaChanges + (counter.counts['name-changed'] ?? 0);
  return {
    report: { version: 1, realChanges, formulaChanges, counts, differences, warnings: log.warnings },
    versions,
  };
}

/** Compares two versions of a workbook. With these options, the report has further kinds of difference. */
export function diffWorkbooks(
  before: WorkbookSource,
  after: WorkbookSource,
  options: DiffOptions & ({ align: boolean } | { key: string } | { tolerance: number }),
): Promise<DiffReport<AnyDifferenceKind>>;
/** Compares two versions of a workbook by sheet name and address, and tells real changes from the rest. */
export function diffWorkbooks(
  before: WorkbookSource,
  after: WorkbookSource,
  options?: DiffOptions,
): Promise<DiffReport>;
export async function diffWorkbooks(
  before: WorkbookSource,
  after: WorkbookSource,
  options: DiffOptions = {},
): Promise<DiffReport | DiffReport<AnyDifferenceKind>> {
  return (await compareWorkbooks(before, after, options)).report;
}
