// The format of a schema. Users store it, so a field is never removed or given another meaning.
import type { Decimal } from 'decimal.js';
import { columnNumber, parseRef } from '../../cell/address.js';
import { FidelityError, quote } from '../../errors.js';
import { isKnownLanguage } from '../../format/names.js';
import { foldName } from '../../text/names.js';
import { PERIODS, type Period } from '../../text/period.js';
import type { View } from '../values/views.js';

/** What each type gives. Dates and times are ISO 8601 text, with no zone. */
interface TypeResults {
  text: string;
  number: number;
  integer: number;
  decimal: Decimal;
  bigint: bigint;
  boolean: boolean;
  date: string;
  datetime: string;
  time: string;
  duration: string;
}

/** The milliseconds in each unit that a duration can be counted in. */
export const UNITS = { hours: 3_600_000, minutes: 60_000, seconds: 1000, milliseconds: 1 } as const;

export type ColumnType = keyof TypeResults;

const SOURCES = ['header', 'section', 'sheet', 'kind', 'link', 'note'] as const;

/** Where one field of a record comes from, and what it must be. */
export interface SchemaColumn {
  readonly type: ColumnType;
  /** The column's name in any letter case and spacing, or several names in order of preference. Default: the key. */
  readonly header?: string | readonly string[];
  /** In place of `header`: a name in which `*` stands for any text, such as `Sales *`. */
  readonly like?: string;
  /** The column's letters, for one that has no header or shares it with another. With `across`, a span such as `C:N`. */
  readonly column?: string;
  /** Whether the column may be absent. The field is then null. */
  readonly optional?: boolean;
  /** Gives one record for each of several columns: those that `header`, `like` or `column` choose, or else all the others. */
  readonly across?: boolean;
  /**
   * Takes, in place of a cell's value: the name of the record's `across` column; the heading that its row stands under;
   * the sheet's name; `record` or `total`; or the link or the note of the cell in the column that `header` names.
   */
  readonly from?: (typeof SOURCES)[number];
  /** For `from: "header"`: one row of the header, from 1. */
  readonly part?: number;
  /** For `from: "section"`: how deep the heading is, from 1 for the outermost. Default: the nearest. */
  readonly level?: number;
  /** One cell of the sheet, such as `B2`, for every record. */
  readonly at?: string;
  /** Whether an empty cell is a `missing` problem. Default: it is null. */
  readonly required?: boolean;
  /** For `decimal`: round to so many decimals, as Excel would show them. */
  readonly scale?: number;
  /** For `bigint`, and `decimal` with a `scale`: the most digits that a value may have, those after the point too. */
  readonly precision?: number;
  /** For `duration`: give it as a number of these, and not as ISO 8601 text. Every reader of Parquet can open that. */
  readonly unit?: keyof typeof UNITS;
  /** For `date`: read texts such as `2024Q3` and `Jan. 2024`, and give the period's first day. */
  readonly period?: Period;
  /** For `boolean`: marks beside TRUE and FALSE, in any letter case. */
  readonly trues?: readonly string[];
  readonly falses?: readonly string[];
  /** For numbers: the sign that a mark gives, in typed text or in a cell's format, such as `{ "Cr": 1, "Dr": -1 }`. */
  readonly signs?: Readonly<Record<string, number>>;
  /** `rounded` takes a number as its cell shows it. A `text` column may take `display`, `formula-bar`, `raw` or `java`. */
  readonly view?: Exclude<View, 'decimal'>;
  /** For `text`: trim it, make no-break spaces plain, and compose accents. */
  readonly tidy?: boolean;
  /** Marks that stand for an empty cell in this column, beside those of the `nulls` option. */
  readonly nulls?: readonly string[];
  /** How this column's typed numbers and dates are written, in place of the `textLocale` option. */
  readonly textLocale?: string;
}

/** The columns to import, by the keys of the record. It is plain JSON. */
export type Schema = Readonly<Record<string, SchemaColumn>>;

type UnknownField<Name> = string extends Name ? never : Exclude<Name, keyof SchemaColumn>;

/**
 * Refuses a misspelled field, even in a schema that is kept in a variable. The compiler infers `Name` as all the fields
 * that the entries have. A check of the schema's own type would also refuse every function that is generic in its schema.
 */
export type KnownFields<Name extends string> = Readonly<Record<string, { readonly [Each in Name]?: unknown }>> &
  Readonly<Record<string, SchemaColumn & { readonly [Each in UnknownField<Name>]?: 'no such field' }>>;

/** A duration that has a `unit` is a number. */
type ResultOf<Entry extends SchemaColumn> = Entry extends { readonly unit: string }
  ? number
  : TypeResults[Entry['type']];

/** The record that a schema gives. Only a `required` field is never null. */
export type SchemaRecord<Of extends Schema> = {
  -readonly [Key in keyof Of]: ResultOf<Of[Key]> | (Of[Key] extends { required: true } ? never : null);
};

/** A schema is a list of these once it is checked, because an object would move a key such as `2024` to the front. */
export interface Column extends SchemaColumn {
  readonly key: string;
}

/** As in the DECIMAL of most databases. */
export const MOST_DIGITS = 38;
/** Parquet fixes a scale for the whole column, so one is needed where the schema has none. */
export const USUAL_SCALE = 18;

export const NUMERIC: readonly ColumnType[] = ['number', 'integer', 'decimal'];
const TYPES: readonly ColumnType[] = ['text', ...NUMERIC, 'bigint', 'boolean', 'date', 'datetime', 'time', 'duration'];
export const TEXT_VIEWS: readonly View[] = ['text', 'display', 'formula-bar', 'raw', 'java'];

interface Rule {
  /** What the field must be, in words. */
  readonly wants: string;
  accepts(value: unknown, column: SchemaColumn): boolean;
  /** The types that have the field. Default: all. */
  readonly types?: readonly ColumnType[];
}

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isName = (value: unknown): boolean => typeof value === 'string' && value.trim() !== '';
const isAmong = (choices: readonly unknown[], value: unknown): boolean => choices.includes(value);
const isDigitCount = (value: unknown, least: number): boolean =>
  typeof value === 'number' && Number.isInteger(value) && value >= least && value <= MOST_DIGITS;
const FLAG: Rule = { wants: 'true or false', accepts: (value) => typeof value === 'boolean' };

const ORDINAL: Rule = {
  wants: 'a whole number from 1',
  accepts: (value) => Number.isInteger(value) && Number(value) >= 1,
};
const MARKS: Rule = {
  wants: 'a list of texts',
  accepts: (value) => Array.isArray(value) && value.every((mark) => typeof mark === 'string'),
};
/** Each `*` multiplies the ways in which a name has to be tried. */
export const MOST_STARS = 3;

/** The first and the last column of `D` or `C:N`. */
export function spanOf(letters: string): [first: number, last: number] {
  const [first = '', last = first] = letters.split(':');
  return [columnNumber(first), columnNumber(last)];
}

function isSpan(value: unknown, { across }: SchemaColumn): boolean {
  if (typeof value !== 'string' || !/^[A-Z]{1,3}(?::[A-Z]{1,3})?$/.test(value)) return false;
  const [first, last] = spanOf(value);
  return across ? first <= last : !value.includes(':');
}

const RULES: { readonly [Name in keyof SchemaColumn]-?: Rule } = {
  type: { wants: `one of ${TYPES.join(', ')}`, accepts: (value) => isAmong(TYPES, value) },
  header: {
    wants: 'a name or a list of names',
    accepts: (value) => (Array.isArray(value) ? value.length > 0 && value.every(isName) : isName(value)),
  },
  like: {
    wants: `a name with up to ${MOST_STARS} stars, such as "Sales *"`,
    accepts: (value) => isName(value) && String(value).split(/\*+/).length <= MOST_STARS + 1,
  },
  across: FLAG,
  column: { wants: 'letters such as "D", or with across a span such as "C:N"', accepts: isSpan },
  optional: FLAG,
  from: { wants: `one of ${SOURCES.join(', ')}`, accepts: (value) => isAmong(SOURCES, value) },
  part: ORDINAL,
  level: ORDINAL,
  at: { wants: 'a cell such as "B2"', accepts: (value) => typeof value === 'string' && parseRef(value) !== undefined },
  required: FLAG,
  scale: {
    wants: `a whole number from 0 to ${MOST_DIGITS}`,
    accepts: (value) => isDigitCount(value, 0),
    types: ['decimal'],
  },
  precision: {
    wants: `a whole number from 1 to ${MOST_DIGITS}, and a decimal needs a scale that is no larger`,
    accepts: (value, { type, scale = Infinity }) => isDigitCount(value, type === 'bigint' ? 1 : Math.max(scale, 1)),
    types: ['decimal', 'bigint'],
  },
  unit: {
    wants: `one of ${Object.keys(UNITS).join(', ')}`,
    accepts: (value) => isAmong(Object.keys(UNITS), value),
    types: ['duration'],
  },
  period: { wants: `one of ${PERIODS.join(', ')}`, accepts: (value) => isAmong(PERIODS, value), types: ['date'] },
  trues: { ...MARKS, types: ['boolean'] },
  falses: { ...MARKS, types: ['boolean'] },
  signs: {
    wants: 'marks with 1 or -1, such as {"Cr": 1, "Dr": -1}',
    accepts: (value) =>
      isObject(value) && Object.entries(value).every(([mark, sign]) => isName(mark) && isAmong([1, -1], sign)),
    types: [...NUMERIC, 'bigint'],
  },
  view: {
    wants: `value or rounded for a number, and one of ${TEXT_VIEWS.join(', ')} for text`,
    accepts: (value, { type }) => isAmong(type === 'text' ? TEXT_VIEWS : ['value', 'rounded'], value),
    types: ['text', ...NUMERIC],
  },
  tidy: { ...FLAG, types: ['text'] },
  nulls: MARKS,
  textLocale: {
    wants: 'a known BCP 47 tag such as de-DE',
    accepts: (value) => typeof value === 'string' && isKnownLanguage(value),
  },
};

const spell = (value: unknown): string =>
  typeof value === 'string' ? quote(value) : typeof value === 'object' ? JSON.stringify(value) : String(value);

/** Whether a field has a column of the sheet, and so is looked for in the header. */
export const hasColumn = ({ from, at }: SchemaColumn): boolean =>
  at === undefined && (from === undefined || from === 'link' || from === 'note');

/** Fields that are each sound, and make no sense together. */
function clashIn(column: SchemaColumn): string | undefined {
  const { from, at, type, trues = [], falses = [] } = column;
  const placing = (['header', 'like', 'column', 'across', 'optional'] as const).find((field) => column[field]);
  if (from && at) return 'has both "from" and "at"';
  if (!hasColumn(column) && placing) return `takes no column of the table, so it cannot have the field "${placing}"`;
  if (column.header && column.like) return 'has both "header" and "like"';
  if (column.optional && column.required) return 'is both optional and required';
  if (column.part && from !== 'header') return 'has the field "part", which needs "from": "header"';
  if (column.level && from !== 'section') return 'has the field "level", which needs "from": "section"';
  if ((from === 'kind' || from === 'link') && type !== 'text') return `is from the ${from}, so its type must be text`;
  const both = trues.find((mark) => falses.some((other) => foldName(other) === foldName(mark)));
  return both === undefined ? undefined : `has ${quote(both)} among both its trues and its falses`;
}

function checkColumn(key: string, entry: unknown): Column {
  const refusal = (fault: string): FidelityError =>
    new FidelityError('invalid-argument', `in the schema, ${quote(key)} ${fault}`);
  if (!isObject(entry)) throw refusal(`must be a column such as {"type": "text"}, not ${spell(entry)}`);
  const unknown = Object.keys(entry).find((field) => !Object.hasOwn(RULES, field));
  if (unknown !== undefined)
    throw refusal(`has the unknown field ${quote(unknown)}; the fields are ${Object.keys(RULES).join(', ')}`);
  // The loop makes this true, and each rule looks only at the fields before its own.
  const column = entry as SchemaColumn;
  if (column.type === undefined) throw refusal(`has no type; it must be ${RULES.type.wants}`);
  for (const [field, { wants, accepts, types = TYPES }] of Object.entries(RULES)) {
    const value: unknown = Reflect.get(entry, field);
    if (value === undefined) continue;
    if (field !== 'type' && !types.includes(column.type))
      throw refusal(`has the field ${quote(field)}, which is not for the type ${column.type}`);
    if (!accepts(value, column)) throw refusal(`has ${spell(value)} as its ${field}; it must be ${wants}`);
  }
  const clash = clashIn(column);
  if (clash) throw refusal(clash);
  return { ...column, key };
}

/** Refuses whatever it does not know, so that a schema written for a later version is never half obeyed. */
export function checkSchema(schema: unknown): Column[] {
  if (!isObject(schema) || Object.keys(schema).length === 0)
    throw new FidelityError('invalid-argument', 'a schema must be an object that has at least one column');
  const columns = Object.entries(schema).map(([key, entry]) => checkColumn(key, entry));
  const stray = columns.some(({ across }) => across) ? undefined : columns.find(({ from }) => from === 'header');
  if (!stray) return columns;
  const message = `in the schema, ${quote(stray.key)} is from the header, which needs another field with "across": true`;
  throw new FidelityError('invalid-argument', message);
}

/** Checks the options that stand in for a field of every column. */
export function checkDefaults(options: Pick<SchemaColumn, 'nulls' | 'textLocale'>): void {
  for (const name of ['nulls', 'textLocale'] as const) {
    const value = options[name];
    const { wants, accepts } = RULES[name];
    if (value !== undefined && !accepts(value, { type: 'text' }))
      throw new FidelityError('invalid-argument', `the \`${name}\` option must be ${wants}, not ${spell(value)}`);
  }
}
