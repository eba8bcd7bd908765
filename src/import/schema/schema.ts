// The format of a schema. Users store it, so a field is never removed or given another meaning.
import type { Decimal } from 'decimal.js';
import { FidelityError, quote } from '../../errors.js';
import { isKnownLanguage } from '../../format/names.js';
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

/** Where one field of a record comes from, and what it must be. */
export interface SchemaColumn {
  readonly type: ColumnType;
  /** The column's name in any letter case and spacing, or several names in order of preference. Default: the key. */
  readonly header?: string | readonly string[];
  /** The column's letters, for one that has no header or shares it with another. */
  readonly column?: string;
  /** Whether an empty cell is a `missing` problem. Default: it is null. */
  readonly required?: boolean;
  /** For `decimal`: round to so many decimals, as Excel would show them. */
  readonly scale?: number;
  /** For `bigint`, and `decimal` with a `scale`: the most digits that a value may have, those after the point too. */
  readonly precision?: number;
  /** For `duration`: give it as a number of these, and not as ISO 8601 text. Every reader of Parquet can open that. */
  readonly unit?: keyof typeof UNITS;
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

const RULES: { readonly [Name in keyof SchemaColumn]-?: Rule } = {
  type: { wants: `one of ${TYPES.join(', ')}`, accepts: (value) => isAmong(TYPES, value) },
  header: {
    wants: 'a name or a list of names',
    accepts: (value) => (Array.isArray(value) ? value.length > 0 && value.every(isName) : isName(value)),
  },
  column: { wants: 'letters such as "D"', accepts: (value) => typeof value === 'string' && /^[A-Z]{1,3}$/.test(value) },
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
  view: {
    wants: `value or rounded for a number, and one of ${TEXT_VIEWS.join(', ')} for text`,
    accepts: (value, { type }) => isAmong(type === 'text' ? TEXT_VIEWS : ['value', 'rounded'], value),
    types: ['text', ...NUMERIC],
  },
  tidy: { ...FLAG, types: ['text'] },
  nulls: {
    wants: 'a list of texts',
    accepts: (value) => Array.isArray(value) && value.every((mark) => typeof mark === 'string'),
  },
  textLocale: {
    wants: 'a known BCP 47 tag such as de-DE',
    accepts: (value) => typeof value === 'string' && isKnownLanguage(value),
  },
};

const spell = (value: unknown): string =>
  typeof value === 'string' ? quote(value) : typeof value === 'object' ? JSON.stringify(value) : String(value);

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
  return { ...column, key };
}

/** Refuses whatever it does not know, so that a schema written for a later version is never half obeyed. */
export function checkSchema(schema: unknown): Column[] {
  if (!isObject(schema) || Object.keys(schema).length === 0)
    throw new FidelityError('invalid-argument', 'a schema must be an object that has at least one column');
  return Object.entries(schema).map(([key, entry]) => checkColumn(key, entry));
}

/** Checks the options that stand in for a field of every column. */
export function checkDefaults(options: Pick<SchemaColumn, 'nulls' | 'textLocale'>): void {
  for (const name of ['nulls', 'textLocale'] as const) {
    const [value, { wants, accepts }] = [options[name], RULES[name]];
    if (value !== undefined && !accepts(value, { type: 'text' }))
      throw new FidelityError('invalid-argument', `the \`${name}\` option must be ${wants}, not ${spell(value)}`);
  }
}
