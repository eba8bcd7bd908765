// An audit reads each sheet twice. The first pass finds its tables and keeps its cells for replay.
import { parseRef } from '../cell/address.js';
import { FidelityError } from '../errors.js';
import { openBook, type WorkbookSource } from '../open.js';
import type { Book } from '../sheet/book.js';
import type { OpenOptions } from '../sheet/options.js';
import { findSheet } from '../sheet/sheets.js';
import { WarningLog } from '../sheet/warning-log.js';
import { Surveyor } from '../table/survey.js';
import { Baseline, readBaseline, type SavedAudit } from './findings/baseline.js';
import type { Selection } from './findings/findings.js';
import { ignoring } from './findings/ignore.js';
import { KINDS, LEVELS } from './kinds.js';
import { coverageOf } from './replay/coverage.js';
import { Model, type ReplayLimit } from './replay/model.js';
import { Replayed } from './replay/replayed.js';
import { Scene } from './replay/scene.js';
import type { AuditReport, FindingGroup } from './report.js';
import { Census } from './setting/census.js';
import { TableRoles } from './setting/roles.js';
import { Setting } from './setting/setting.js';
import { SheetAudit, type SheetResult } from './sheet-audit.js';
import { mayHaveTypedTotals } from './sums/typed-totals.js';

/** What to audit, and how much to keep. */
export interface AuditOptions extends OpenOptions, ReplayLimit {
  /** Audit only this sheet, by name or by index from 0. Default: all, hidden ones too. */
  sheet?: string | number;
  /** The findings to keep for each kind, level and column. The counts are complete anyway. Default: 5. */
  maxExamples?: number;
  /** An earlier report. The findings that it has go to `known`, and are not counted. */
  baseline?: AuditReport | SavedAudit;
  /** Kinds, sheets and ranges to leave out, such as `footing`, `Scratch` and `Data!C2:C40`. */
  ignore?: readonly string[];
}

const KIND_ORDER = Object.keys(KINDS);

function worstFirst(a: FindingGroup, b: FindingGroup): number {
  return (
    LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
    KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) ||
    b.count - a.count
  );
}

function selectionOf({ sheets }: Book, { maxExamples = 5, baseline, ignore }: AuditOptions): Selection {
  if (!(maxExamples >= 1))
    throw new FidelityError('invalid-argument', `maxExamples must be 1 or more, not ${maxExamples}`);
  return {
    maxExamples,
    isIgnored: ignore === undefined ? undefined : ignoring(ignore, sheets),
    baseline:
      baseline === undefined
        ? undefined
        : new Baseline(
            readBaseline(baseline),
            sheets.map(({ name }) => name),
          ),
  };
}

async function replayModel(model: Model, settings: ReadonlyMap<string, Setting>): Promise<Scene | undefined> {
  const { reader } = model;
  const hasTotals = (name: string): boolean => settings.get(name)?.roles.tables.some(mayHaveTypedTotals) ?? false;
  // Placeholders have findings of their own, and every one of them would be stale.
  if (model.hasFormulas && (await reader.isUncalculated())) return undefined;
  const replay = await model.replay(
    (name) => model.hasFormulas || hasTotals(name),
    // A sum is none the worse for passing over a zero.
    (grid, cell, text) => {
      const role = settings.get(grid.sheetOf(cell).name)?.roleOfText(text, grid.row(cell), grid.column(cell));
      return /[1-9１-９]/.test(text) && (role === 'amount' || role === 'unclear');
    },
  );
  if (!replay) reader.warn({ code: 'replay-limit', message: model.tooLarge });
  return replay && new Scene(replay, reader);
}

export interface PreparedAudit {
  readonly replay: AuditReport['replay'];
  readonly replayed: Replayed | undefined;
  /** One for each audited sheet, by its name, ready for the second pass. */
  readonly sheets: ReadonlyMap<string, SheetAudit>;
}

/** The first pass, and the replay. `onProgress` gets the share of the sheet at hand. */
export async function prepareAudit(
  reader: Book,
  options: AuditOptions,
  onProgress?: (share: number) => void,
): Promise<PreparedAudit> {
  const [selection, model] = [selectionOf(reader, options), await Model.open(reader, options)];
  const settings = new Map<string, Setting>();
  for (const { name } of options.sheet === undefined ? reader.sheets : [findSheet(reader.sheets, options.sheet)]) {
    const [surveyor, census, loader] = [await Surveyor.open(reader, name), new Census(), await model.loaderOf(name)];
    for await (const batch of reader.scan(name, { withLayout: true })) {
      onProgress?.(batch.progress);
      for (const taker of [surveyor, census, loader]) taker.add(batch);
    }
    settings.set(name, new Setting(census, new TableRoles(surveyor.result())));
  }
  const scene = await replayModel(model, settings);
  const replayed = scene && new Replayed(scene, settings, selection.isIgnored);
  const replay = coverageOf(model, scene?.replay, settings.keys());
  if (scene?.replay.abandoned) {
    const message = `formulas with large ranges were not all checked, because together they read too many cells`;
    reader.warn({ code: 'replay-limit', message });
  }
  const sheets = [...settings].map(
    ([name, setting]) => [name, new SheetAudit(reader, name, setting, replayed, selection)] as const,
  );
  return { replay, replayed, sheets: new Map(sheets) };
}

/** A trace is many times the size of its finding, so only the worst findings get one. */
const TRACES = { most: 40, perGroup: 2, size: { depth: 3, maxInputs: 4 } };

function addTraces(groups: readonly FindingGroup[], replayed: Replayed): void {
  const traced = groups
    .flatMap(({ examples }) => examples.slice(0, TRACES.perGroup))
    .filter(({ kind, origin }) => origin || kind === 'stale-result');
  for (const finding of traced.slice(0, TRACES.most)) {
    const trace = replayed.trace({ sheet: finding.sheet, row: 0, column: 0, ...parseRef(finding.ref) }, TRACES.size);
    if (trace) finding.trace = trace;
  }
}

/** For a caller that wants each cell with a finding, and the share of the sheet at hand. */
interface Watcher {
  readonly onCell?: Parameters<SheetAudit['add']>[1];
  readonly onProgress?: (share: number) => void;
}

/** The second pass. */
export async function finishAudit(
  reader: Book,
  { replay, replayed, sheets }: PreparedAudit,
  options: AuditOptions,
  log: WarningLog,
  { onCell, onProgress }: Watcher = {},
): Promise<AuditReport> {
  const results: SheetResult[] = [];
  for (const [name, audit] of sheets) {
    for await (const batch of reader.scan(name, { withDisplay: true })) {
      onProgress?.(batch.progress);
      await audit.add(batch, onCell);
    }
    results.push(audit.result());
  }
  const groups = results.flatMap((result) => result.groups).sort(worstFirst);
  if (replayed) addTraces(groups, replayed);
  const counts = { error: 0, warning: 0, info: 0 };
  for (const { level, count } of groups) counts[level] += count;
  return {
    version: 1,
    counts,
    groups,
    ...(options.baseline && { known: results.flatMap((result) => result.known).sort(worstFirst) }),
    totals: results.flatMap((result) => result.totals),
    sheets: results.map(({ summary }) => summary),
    replay,
    calculation: reader.calculation,
    warnings: log.warnings,
  };
}

/** Finds what is wrong with a workbook's numbers, replays its formulas, and sums each numeric column three ways. */
export async function auditWorkbook(source: WorkbookSource, options: AuditOptions = {}): Promise<AuditReport> {
  const log = new WarningLog(options.onWarning);
  const reader = await openBook(source, { ...options, onWarning: log.add });
  return finishAudit(reader, await prepareAudit(reader, options), options, log);
}
