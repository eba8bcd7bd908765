// Audits the workbook away from the page, and keeps what it found for the panel to ask about.
import { finishAudit, type PreparedAudit, prepareAudit } from '../audit/audit.js';
import { toFinding } from '../audit/findings/findings.js';
import { LEVELS } from '../audit/kinds.js';
import type { Observation } from '../audit/observation.js';
import { placeKey } from '../cell/address.js';
import type { Cell } from '../cell/types.js';
import { leftOutRows, type Reason } from '../import/selection/left-out.js';
import { selectTable } from '../import/selection/selection.js';
import { openBook } from '../open.js';
import { verdictOf } from '../report/verdict.js';
import type { Book } from '../sheet/book.js';
import type { Run } from '../sheet/runs.js';
import { WarningLog } from '../sheet/warning-log.js';
import { publicTable, surveyOnce } from '../table/survey.js';
import { HiddenFormulas } from './hidden-formulas.js';
import type { Calls, Reply, Request, SheetMarks } from './protocol.js';
import { sourceOf } from './source.js';

const OPTIONS = { maxExamples: 20 };
/** About how much of the wait goes to the audit's first pass. */
const SURVEY_SHARE = 0.4;
const TRACE_SIZE = { depth: 2, maxInputs: 4 };

type Remarkable = Map<number, { cell: Cell; observations: readonly Observation[] }>;

/** By sheet. */
const remarkable = new Map<string, Remarkable>();
let opened: Promise<Book>;
let prepared: PreparedAudit | undefined;
let hidden: HiddenFormulas | undefined;
const reply = (message: Reply): void => postMessage(message);

const marksOf = (cells: Remarkable): SheetMarks => ({
  places: Float64Array.from(cells.keys()),
  levels: Uint8Array.from(cells.values(), ({ observations }) =>
    Math.min(...observations.map(({ level }) => LEVELS.indexOf(level))),
  ),
});

const calls: Calls = {
  async audit({ file, locale, password }) {
    const log = new WarningLog();
    opened = sourceOf(file).then((source) => openBook(source, { locale, password, onWarning: log.add }));
    const reader = await opened;
    for (const { name } of reader.sheets) remarkable.set(name, new Map());
    hidden = new HiddenFormulas(reader);
    prepared = await prepareAudit(reader, OPTIONS, (share) => reply({ progress: share * SURVEY_SHARE }));
    const report = await finishAudit(reader, prepared, OPTIONS, log, {
      onProgress: (share) => reply({ progress: SURVEY_SHARE + share * (1 - SURVEY_SHARE) }),
      onCell: (cell, observations) => remarkable.get(cell.sheet)?.set(placeKey(cell), { cell, observations }),
    });
    return {
      verdict: verdictOf(report),
      groups: report.groups,
      warnings: log.warnings.map(({ message }) => message),
      marks: new Map(Array.from(remarkable, ([sheet, cells]) => [sheet, marksOf(cells)])),
    };
  },

  async details(place) {
    const found = remarkable.get(place.sheet)?.get(placeKey(place));
    const findings = found?.observations.map((observation) => toFinding(found.cell, observation)) ?? [];
    const trace = prepared?.replayed?.trace(place, TRACE_SIZE);
    return { findings, trace: trace && (await hidden?.withhold(trace)) };
  },

  async table(sheet) {
    const reader = await opened;
    const survey = await surveyOnce(reader, sheet);
    const [table, ...others] = survey.tables.map((each) => publicTable(sheet, each));
    const leftOut = new Map<Reason, Run[]>();
    const selection = survey.tables[0] && selectTable({ reader, sheet }, { survey, table: survey.tables[0] }, {});
    for await (const rows of selection ? leftOutRows(reader, sheet, selection) : [])
      for (const { number, reason } of rows) {
        const runs = leftOut.get(reason) ?? [];
        const last = runs.at(-1);
        if (last?.[1] === number - 1) last[1] = number;
        else runs.push([number, number]);
        leftOut.set(reason, runs);
      }
    return { table, leftOut, others: others.map(({ range }) => range) };
  },
};

addEventListener('message', async ({ data: { id, name, argument } }: MessageEvent<Request>) => {
  try {
    reply({ id, result: await calls[name](argument as never) });
  } catch (error) {
    reply({ id, error: (error as Error).message });
  }
});
