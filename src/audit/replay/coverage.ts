// How much of the audited sheets replay has checked, and where the rest is.

import { rangeText } from '../../formula/grid/bounds.js';
import { NO_RESULT, TOO_LARGE } from '../../formula/grid/unknown.js';
import type { Replay } from '../../formula/replay/replay.js';
import type { UncheckedBlock } from '../../formula/replay/unchecked.js';
import type { AuditReport } from '../report.js';
import type { Model } from './model.js';

/** `replay` is undefined if the workbook is too large, or was never calculated. */
export function coverageOf(model: Model, replay: Replay | undefined, sheets: Iterable<string>): AuditReport['replay'] {
  const coverage: AuditReport['replay'] = { formulas: 0, replayed: 0, identical: 0, unchecked: [] };
  const held = new Map(replay?.grid.sheets.map((sheet) => [sheet.name, sheet]));
  for (const name of sheets) {
    const all = model.formulaCells.get(name);
    if (!all?.count) continue;
    const sheet = held.get(name);
    const counts = sheet && replay?.counts[sheet.index];
    coverage.formulas += all.count;
    coverage.replayed += counts?.replayed ?? 0;
    coverage.identical += counts?.identical ?? 0;
    const whole: UncheckedBlock = { ...all, cells: all.count, why: model.isTooLarge ? TOO_LARGE : NO_RESULT };
    for (const block of (sheet && replay?.unchecked.blocksOf(sheet)) ?? [whole]) {
      const { reason, uses } = block.why;
      coverage.unchecked.push({
        sheet: name,
        range: rangeText(block),
        cells: block.cells,
        reason,
        ...(uses && { uses }),
      });
    }
  }
  return coverage;
}
