// The columns that become records, and the name that each of them gives to its record.
import { numberCell, textCell } from '../../cell/cell.js';
import type { Cell } from '../../cell/types.js';
import { FidelityError, quote } from '../../errors.js';
import { distinctParts, JOINT, labelsOf, type Part } from '../../table/names.js';
import { Misfit } from '../../text/misfit.js';
import { foldName, likeMatcher } from '../../text/names.js';
import type { Note } from '../job.js';
import type { TableOptions } from '../options.js';
import { HeaderIndex, headersOf, patternsOf } from '../schema/headers.js';
import type { Binding } from '../schema/locate.js';
import type { Column } from '../schema/schema.js';
import { listColumns } from '../union.js';
import { type ReadDefaults, ValueReader } from '../values/values.js';
import { FieldReader } from '../values/views.js';
import { findTotalColumns } from './total-columns.js';

/** The columns of one record: one for each field that runs across, side by side. */
export interface Series {
  /** By the place of a field. */
  readonly columns: ReadonlyMap<number, number>;
  /** By the place of a field that is from the header. */
  readonly names: ReadonlyMap<number, Cell | undefined>;
  readonly isTotal: boolean;
}

interface Pairing {
  readonly columns: Map<number, number>;
  /** In each row of the header, and those that are left of them without the part that chose the column. */
  readonly parts: readonly (Part | undefined)[];
  readonly rest: readonly Part[];
}

const relabelled = (part: Part, label: string): Part => ({ ...part, label, cell: { ...part.cell, text: label } });

/** Of `Sales / 2024`, `header: "Sales"` leaves `2024`. So does `like: "Sales *"` of `Sales 2024`. */
function restOf(field: Column, parts: readonly Part[]): Part[] {
  const wanted = headersOf(field).map(foldName);
  for (let from = 0; from < parts.length; from++)
    for (let end = parts.length; end > from; end--)
      if (['/', ''].some((joint) => wanted.includes(foldName(labelsOf(parts.slice(from, end)).join(joint)))))
        return parts.toSpliced(from, end - from);
  const matchers = patternsOf(field).map(likeMatcher);
  const starsIn = (label: string): string | undefined =>
    matchers
      .map((matches) => matches(label))
      .find(Boolean)
      ?.join(' ')
      .replace(/^[\s/]+|[\s/]+$/g, '');
  const kept = (part: Part, text = ''): Part[] => (text === part.label ? [part] : text ? [relabelled(part, text)] : []);
  const chosen = parts.find(({ label }) => starsIn(label) !== undefined);
  if (chosen) return parts.flatMap((part) => (part === chosen ? kept(part, starsIn(part.label)) : part));
  const ofWhole = starsIn(labelsOf(parts).join(JOINT));
  return ofWhole === undefined ? [...parts] : parts.slice(-1).flatMap((part) => kept(part, ofWhole));
}

/** Columns of several fields go together if the rest of their names is the same. */
function pairColumns(fields: readonly Column[], places: Binding['places'], index: HeaderIndex): Pairing[] {
  const pairings = new Map<string, Pairing>();
  for (const [place, field] of fields.entries()) {
    const repeats = new Map<string, number>();
    for (const column of field.across ? (places[place] ?? []) : []) {
      const parts = index.parts.get(column) ?? [];
      const rest = restOf(field, distinctParts(parts));
      const name = foldName(labelsOf(rest).join(JOINT));
      repeats.set(name, (repeats.get(name) ?? 0) + 1);
      const key = `${repeats.get(name)} ${name}`;
      const pairing = pairings.get(key) ?? { columns: new Map(), parts, rest };
      pairings.set(key, pairing);
      pairing.columns.set(place, column);
    }
  }
  const firstOf = ({ columns }: Pairing): number => Math.min(...columns.values());
  return [...pairings.values()].sort((a, b) => firstOf(a) - firstOf(b));
}

/** A part of a header as a cell. A field of text gets what it shows, on one line, and any other what it holds. */
export function cellOfPart(sheet: string, { row, cell, label }: Part, isText: boolean): Cell {
  const site = { sheet, row, column: cell.column, format: cell.format, formula: undefined };
  return isText || cell.text !== ''
    ? textCell(site, 'string', label.replace(/\s*[\r\n]\s*/g, ' '))
    : numberCell(site, `${cell.number}`, cell.number);
}

/** The whole name; or where that does not fit the type, the longest run of its parts that does, if there is just one. */
function nameFor(sheet: string, reader: ValueReader, { parts, rest }: Pairing): Cell | Misfit | undefined {
  const { part, type } = reader.column;
  const chosen = part === undefined ? rest : distinctParts([parts[part - 1]]);
  const last = chosen.at(-1);
  if (!last) return type === 'text' ? undefined : new Misfit();
  const cellOf = (run: readonly Part[], joint: string): Cell => {
    const end = run.at(-1) as Part;
    return cellOfPart(sheet, run.length > 1 ? relabelled(end, labelsOf(run).join(joint)) : end, type === 'text');
  };
  for (let length = chosen.length; length > 0; length--) {
    const runs = chosen.slice(length - 1).map((_, from) => chosen.slice(from, from + length));
    const fitting = runs.flatMap(
      (run) =>
        [JOINT, ' '].map((joint) => cellOf(run, joint)).find((cell) => !(reader.read(cell) instanceof Misfit)) ?? [],
    );
    if (fitting.length > 1) return new Misfit('several of its parts do; the field "part" picks one');
    if (fitting[0]) return fitting[0];
  }
  return reader.read(cellOf([last], JOINT)) as Misfit;
}

/** It tells `onNote` which columns it leaves out. */
export function findSeries(
  { survey, table, places }: Binding,
  fields: readonly Column[],
  options: ReadDefaults & Pick<TableOptions, 'totals' | 'onNote'>,
): Series[] {
  const { sheet } = survey;
  const index = new HeaderIndex(table.header, table.names, survey.hints);
  const namers = fields.flatMap((field, place) =>
    field.from === 'header' ? { place, reader: new ValueReader(field, options, new FieldReader({}, Infinity)) } : [],
  );
  const list = (pairings: readonly Pairing[]): string =>
    listColumns(
      pairings.flatMap(({ columns }) => [...new Set(columns.values())].map((column) => table.names.of(column))),
    );
  const note = (code: Note['code'], pairings: readonly Pairing[], words: (columns: string) => string): void => {
    if (pairings.length > 0)
      options.onNote?.({ code, sheet, message: words(list(pairings)), ...(code === 'left-out' && { rows: [] }) });
  };

  const pairings = pairColumns(fields, places, index);
  const names = new Map(
    pairings.map((pairing) => [pairing, namers.map(({ reader }) => nameFor(sheet, reader, pairing))]),
  );
  const misfitOf = (pairing: Pairing): Misfit | undefined => names.get(pairing)?.find((name) => name instanceof Misfit);
  // The first field that runs across speaks for those beside it.
  const lead = fields.findIndex(({ across }) => across);
  const led = new Map(
    pairings.flatMap((pairing) => (pairing.columns.has(lead) ? [[pairing.columns.get(lead) ?? 0, pairing]] : [])),
  );
  const found = findTotalColumns(table.body, [...led.keys()], (column) => labelsOf(led.get(column)?.rest ?? []));
  // A name that is a period, a date or a number is that of a record, whatever its amounts happen to add up to.
  const isDated = (pairing: Pairing): boolean =>
    !misfitOf(pairing) && namers.some(({ reader }) => reader.column.type !== 'text');
  const totals = new Map(
    found.flatMap(({ column, isSure }) => {
      const pairing = led.get(column) as Pairing;
      return isSure || !isDated(pairing) ? [[pairing, isSure]] : [];
    }),
  );

  const skipped = pairings.filter((pairing) => totals.has(pairing) && (options.totals !== 'keep' || misfitOf(pairing)));
  const unfit = pairings.filter((pairing) => misfitOf(pairing) && !totals.has(pairing));
  const gone = new Set([...skipped, ...unfit]);
  const [first] = unfit;
  const reason = first && misfitOf(first)?.reason;
  const key = first && namers[names.get(first)?.indexOf(misfitOf(first)) ?? 0]?.reader.column.key;
  const why = `a name that does not fit the type of ${quote(key ?? '')}${reason ? `: ${reason}` : ''}`;
  if (gone.size === pairings.length && !fields.every(({ across, optional }) => !across || optional)) {
    const cause = unfit.length > 0 ? `; ${list(unfit)} ${unfit.length > 1 ? 'have' : 'has'} ${why}` : '';
    throw new FidelityError(
      'column-not-found',
      `sheet ${quote(sheet)} has no column for ${quote(fields[lead]?.key ?? '')}${cause}`,
      { sheet },
    );
  }
  note('left-out', skipped, (columns) => `left out ${columns} (totals)`);
  note('unfit-column', unfit, (columns) => `left out ${columns}, for ${why}`);
  note(
    'doubtful-table',
    skipped.filter((pairing) => !totals.get(pairing) && !misfitOf(pairing)),
    (columns) =>
      `doubtful: only the name or only the numbers of ${columns} say that it is a total; the \`totals: keep\` option keeps it`,
  );
  return pairings
    .filter((pairing) => !gone.has(pairing))
    .map((pairing) => ({
      columns: pairing.columns,
      names: new Map(namers.map(({ place }, at) => [place, names.get(pairing)?.[at] as Cell | undefined])),
      isTotal: totals.has(pairing),
    }));
}
