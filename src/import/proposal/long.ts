// Which columns of a table run across, and the fields that would take their names.
import { distinctParts, type Part } from '../../table/names.js';
import type { FoundTable } from '../../table/table.js';
import { Misfit } from '../../text/misfit.js';
import { withoutFootnote } from '../../text/names.js';
import { maskPeriods } from '../../text/period.js';
import { cellOfPart } from '../reshape/across.js';
import type { HeaderIndex } from '../schema/headers.js';
import type { Column } from '../schema/schema.js';
import { type ReadDefaults, ValueReader } from '../values/values.js';
import { FieldReader } from '../values/views.js';

/** By column, the part over it in each row of the header. */
export type Headers = readonly (readonly (Part | undefined)[])[];

/** The first that fits is taken. A day fits every period, so it comes first. */
const PERIOD_FIELDS: readonly Column[] = [
  { key: 'year', type: 'integer' },
  { key: 'date', type: 'date' },
  { key: 'month', type: 'date', period: 'month' },
  { key: 'quarter', type: 'date', period: 'quarter' },
  { key: 'week', type: 'date', period: 'week' },
  { key: 'year', type: 'date', period: 'year' },
];

const maskOf = ({ cell, label }: Part): string =>
  cell.kind === 'date' ? '*' : maskPeriods(withoutFootnote(label)).replace(/ ?\(.{1,9}\)$/, '');

/** One period, or a span of them such as `Jan-Mar 2024`. */
const isPeriod = (part: Part | undefined): part is Part =>
  part !== undefined && /^\*(?: ?[-/] ?\*)?$/.test(maskOf(part));

const hasPeriod = (part: Part | undefined): part is Part => part !== undefined && maskOf(part).includes('*');

/** The columns of amounts that have a period in their names, if several of those differ only by it. */
export function periodColumns({ profile }: FoundTable, { parts }: HeaderIndex, isDated = hasPeriod): number[] {
  const dated = [...parts].filter(([column, all]) => !profile.holdsText(column) && all.some(isDated));
  const masks = new Map(dated.flatMap(([, all]) => all.filter(isDated).map((part) => [part.label, maskOf(part)])));
  // A month beside the year to date is one period.
  return masks.size > new Set(masks.values()).size ? dated.map(([column]) => column) : [];
}

/** The columns from the first period on; or with none, from the first amounts that follow the labels. */
export function acrossColumns(table: FoundTable, index: HeaderIndex): number[] {
  const { profile, names } = table;
  const holdsValues = (column: number): boolean => !profile.holdsText(column) && profile.share(column, 'date') < 0.5;
  const lastAmounts = names.columns.findLast((column) => profile.holdsAmounts(column)) ?? 0;
  const lastLabels =
    names.columns.findLast((column) => column < lastAmounts && !holdsValues(column)) ?? table.range.left;
  const [first = lastLabels + 1] = periodColumns(table, index, isPeriod);
  return names.columns.filter((column) => column >= first && holdsValues(column));
}

function periodField(parts: readonly Part[], defaults: ReadDefaults): Column {
  const fits = (field: Column): boolean => {
    const reader = new ValueReader(field, defaults, new FieldReader({}, Infinity));
    return parts.every((part) => {
      // A day is no year, and the number 2024 is no day.
      const isKind =
        field.type === 'integer' ? part.cell.kind === 'year' : field.key !== 'year' || part.cell.kind !== 'date';
      return isKind && !(reader.read(cellOfPart('', part, false)) instanceof Misfit);
    });
  };
  return PERIOD_FIELDS.find(fits) ?? { key: 'period', type: 'text' };
}

/** One field for each row of the header that tells the columns apart. */
export function headerFields(all: Headers, defaults: ReadDefaults): Column[] {
  const dated = all.filter((parts) => parts.some(isPeriod));
  const headers = 2 * dated.length > all.length ? dated : all;
  const height = Math.max(...headers.map(({ length }) => length), 0);
  const fields: Column[] = [];
  for (let row = 0; row < height; row++) {
    // A part that is merged down is taken from its last row.
    const parts = distinctParts(headers.map((each) => (each[row] === each[row + 1] ? undefined : each[row])));
    if (new Set(parts.map(({ label }) => label)).size < 2) continue;
    const isUnit = parts.every(({ label }) => /^\(.*\)$/s.test(label));
    const isWhole = parts.every(isPeriod) && headers.every((each) => each[row]);
    const { key, ...type } = isWhole
      ? periodField(parts, defaults)
      : ({ key: isUnit ? 'unit' : 'series', type: 'text' } as const);
    fields.push({ key, from: 'header', ...(height > 1 && { part: row + 1 }), ...type });
  }
  return fields.length > 0 ? fields : [{ key: 'series', from: 'header', type: 'text' }];
}
