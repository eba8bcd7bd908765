// Which rows of a table are totals, and whether its records add up: a guess from each row's neighbours, then the balance.
import type { Run } from '../../sheet/runs.js';
import type { ColumnNames } from '../names.js';
import type { Profile } from '../profile.js';
import { isVague, type SketchRow } from '../sketch.js';
import type { Totals } from '../table.js';
import { saysStatistic } from '../total-signs.js';
import { recordsOf } from './balance.js';
import { chooseReading } from './choose.js';
import { equalSections } from './claims.js';
import { balanceLines, invoiceLines } from './closing.js';
import { amountColumns, entriesOf } from './entries.js';
import { amountIn, type Surroundings } from './grand-total.js';
import { guessTotals, totalsByFormula } from './guess.js';
import { prove, UNCHECKED } from './proof.js';
import { type Entry, isBold } from './sums.js';

/** What is known of a table before its totals are. */
export interface TableFacts {
  readonly profile: Profile;
  readonly names: ColumnNames;
  /** The total rows of an Excel table. */
  readonly stated: readonly number[];
  /** Tells the totals of a long sheet that were proved before their parts were folded. */
  readonly isNoted: (row: number) => boolean;
  readonly hasHeadings: boolean;
  readonly hasHiddenRows: boolean;
}

const numbersOf = (entries: Iterable<Entry>): number[] =>
  [...entries].map(({ row }) => row.number).sort((a, b) => a - b);

function surroundingsOf(body: readonly SketchRow[], entries: readonly Entry[], facts: TableFacts): Surroundings {
  const entered = new Set(entries.map(({ row }) => row));
  const marks = body.filter((row) => row.width > 1 && !entered.has(row)).flatMap(({ cells }) => cells.filter(isVague));
  return {
    amountColumns: new Set(amountColumns(facts.profile)),
    markedColumns: new Set(marks.map(({ column }) => column)),
    labels: facts.names.labels,
    hasHiddenRows: facts.hasHiddenRows,
  };
}

/** The totals that nothing but a sum marks. A look is a mark only if it is bold, or if most rows that have one are totals. */
function unmarkedTotals(entries: readonly Entry[], totals: ReadonlySet<Entry>): Entry[] {
  const looks = entries.filter(({ sign }) => sign === 'look');
  const isTelling = 2 * looks.filter((entry) => totals.has(entry)).length >= looks.length;
  const isMarked = (total: Entry): boolean =>
    total.isKnown ||
    total.isUnderTotalWord ||
    saysStatistic(total.row) ||
    (total.sign === 'look' ? isTelling || isBold(total) : total.sign === 'word');
  return [...totals].filter((total) => !isMarked(total));
}

export function findTotals(body: readonly SketchRow[], facts: TableFacts): Totals {
  const { profile, stated, isNoted } = facts;
  const known = new Set([...stated, ...totalsByFormula(body, profile)]);
  const all = entriesOf(body, profile, known);
  const balances = balanceLines(all, profile);
  const inner = recordsOf(all, new Set(balances.sure));
  const closing = [...balances.sure, ...invoiceLines(inner, profile)];
  const entries = recordsOf(all, new Set(closing));
  const noted = new Set(entries.filter(({ row, count }) => count === 1 && isNoted(row.number)));
  const first = guessTotals(recordsOf(entries, noted));
  const guess = { ...first, totals: new Set([...first.totals, ...noted]) };

  const [reading, checks = []] =
    chooseReading(entries, guess, surroundingsOf(body, all, facts), facts.hasHeadings) ?? [];
  const proof = reading ? prove(entries, reading, checks, facts.names) : UNCHECKED;
  const { totals } = reading && proof !== UNCHECKED ? reading : guess;
  const records = recordsOf(entries, totals);
  const isOpen = (entry: Entry): boolean => !proof.isSettled && entry.row.number !== proof.row;
  const partsOf = (total: Entry): readonly Entry[] =>
    total.row.number === proof.row
      ? records.filter((record) => checks.some(({ cell }) => amountIn(record, cell.column) !== 0))
      : (guess.parts.get(total) ?? []);
  return {
    totals: [...new Set([...known, ...numbersOf([...totals, ...closing])])].sort((a, b) => a - b),
    parts: new Map([...totals].flatMap((total) => spanOf(partsOf(total)).map((span) => [total.row.number, span]))),
    unproven: numbersOf([...totals].filter((total) => isOpen(total) && guess.unproven.has(total))),
    unmarked: numbersOf(unmarkedTotals(entries, totals).filter(isOpen)),
    suspects: numbersOf(
      records.filter((record) => isOpen(record) && (guess.suspects.has(record) || balances.possible.includes(record))),
    ),
    proof,
    proveWithout(rows, names) {
      if (!reading || !rows.has(proof.row ?? 0)) return UNCHECKED;
      const leftOut = new Set(all.filter(({ row, count }) => count === 1 && rows.has(row.number)));
      return prove(all, { ...reading, totals: leftOut }, checks, names);
    },
    breakdowns:
      proof === UNCHECKED && facts.hasHeadings && totals.size === 0 ? equalSections(records).flatMap(spanOf) : [],
  };
}

/** The first and the last row of some entries in any order, unless there are none. */
function spanOf(entries: readonly Entry[]): Run[] {
  const first = entries.reduce((least, { row }) => Math.min(least, row.number), Infinity);
  return entries.length > 0 ? [[first, entries.reduce((most, { row }) => Math.max(most, row.last), 0)]] : [];
}
