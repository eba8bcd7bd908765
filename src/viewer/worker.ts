// Audits one sheet away from the page, and keeps what it found for the panel to ask about.
import { type PreparedAudit, prepareAudit, worstFirst } from '../audit/audit.js';
import { toFinding } from '../audit/findings/findings.js';
import { LEVELS } from '../audit/kinds.js';
import type { Observation } from '../audit/observation.js';
import type { SheetAudit } from '../audit/sheet-audit.js';
import { placeKey } from '../cell/address.js';
import type { Cell } from '../cell/types.js';
import { WorkbookReader } from '../xlsx/reader.js';
import { WarningLog } from '../xlsx/warning-log.js';
import type { Calls, Reply, Request } from './protocol.js';

const LISTED_PER_COLUMN = 20;
/** About how much of the wait goes to the audit's first pass. */
const SURVEY_SHARE = 0.4;
const TRACE_SIZE = { depth: 2, maxInputs: 4 };

const remarkable = new Map<number, { cell: Cell; observations: readonly Observation[] }>();
let prepared: PreparedAudit | undefined;
const reply = (message: Reply): void => postMessage(message);

const calls: Calls = {
  async audit({ file, locale, password, sheet }) {
    const log = new WarningLog();
    const reader = await WorkbookReader.open(file, { locale, password, onWarning: log.add });
    const options = { sheet, maxExamples: LISTED_PER_COLUMN };
    prepared = await prepareAudit(reader, options, (share) => reply({ progress: share * SURVEY_SHARE }));
    const audit = prepared.sheets.get(sheet) as SheetAudit;
    for await (const batch of reader.scan(sheet, { withDisplay: true })) {
      reply({ progress: SURVEY_SHARE + batch.progress * (1 - SURVEY_SHARE) });
      await audit.add(batch, (cell, observations) => remarkable.set(placeKey(cell), { cell, observations }));
    }
    const { summary, groups } = audit.result();
    return {
      cells: summary.cells,
      groups: groups.sort(worstFirst),
      warnings: log.warnings.map(({ message }) => message),
      places: Float64Array.from(remarkable.keys()),
      levels: Uint8Array.from(remarkable.values(), ({ observations }) =>
        Math.min(...observations.map(({ level }) => LEVELS.indexOf(level))),
      ),
    };
  },

  details(place) {
    const found = remarkable.get(placeKey(place));
    const findings = found?.observations.map((observation) => toFinding(found.cell, observation)) ?? [];
    return { findings, trace: prepared?.replayed?.trace(place, TRACE_SIZE) };
  },
};

addEventListener('message', async ({ data: { id, name, argument } }: MessageEvent<Request>) => {
  try {
    reply({ id, result: await calls[name](argument as never) });
  } catch (error) {
    reply({ id, error: (error as Error).message });
  }
});
