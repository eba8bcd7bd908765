// How each type of a schema is stored in Parquet, and what does not fit there.
import type { SchemaElement } from 'hyparquet-writer';
import { MS_PER_DAY } from '../../format/serial.js';
import type { Limit } from '../../import/schema/plan.js';
import { type Column, MOST_DIGITS } from '../../import/schema/schema.js';
import { lengthOf } from '../../import/values/moments.js';
import { fitsInt64, INT64_DIGITS } from '../../import/values/values.js';
import { Misfit } from '../../text/misfit.js';

export type Stored = string | number | boolean | bigint | Uint8Array;

export interface Storage {
  readonly element: Omit<SchemaElement, 'name'>;
  /** Takes the text of a value of the column's type. */
  store(text: string): Stored;
}

/** Parquet fixes a scale for the whole column, so one is needed where the schema has none. */
const USUAL_SCALE = 18;
const DECIMAL_BYTES = 16;

/** Undefined for a column that is no DECIMAL. */
function decimalSize({ type, scale, precision }: Column): { precision: number; scale: number } | undefined {
  if (type === 'decimal') return { precision: precision ?? MOST_DIGITS, scale: scale ?? USUAL_SCALE };
  return type === 'bigint' && precision && precision > INT64_DIGITS ? { precision, scale: 0 } : undefined;
}

/** The writer would wrap a number that is too large, so every value is checked before it gets there. */
export const parquetLimit: Limit = (value, column) => {
  if (typeof value !== 'string') return undefined;
  const size = decimalSize(column);
  if (size) {
    const point = value.indexOf('.');
    const whole = (point < 0 ? value.length : point) - (/^-?0?/.exec(value)?.[0].length ?? 0);
    const fits = whole <= size.precision - size.scale && (point < 0 || value.length - point - 1 <= size.scale);
    const type = `DECIMAL(${size.precision}, ${size.scale})`;
    return fits ? undefined : new Misfit(`it does not fit Parquet's ${type}; give the column another scale`);
  }
  if (column.type === 'bigint' && !fitsInt64(value))
    return new Misfit(`it is too large for Parquet's INT64; give the column a precision of up to ${MOST_DIGITS}`);
  return column.type === 'duration' && value.startsWith('-')
    ? new Misfit("Parquet's INTERVAL cannot be negative; give the column a unit")
    : undefined;
};

/** The writer takes a bigint as the digits without their point. It would scale a double by multiplying. */
function decimalStorage(precision: number, scale: number): Storage {
  const physical =
    precision > INT64_DIGITS
      ? ({ type: 'FIXED_LEN_BYTE_ARRAY', type_length: DECIMAL_BYTES } as const)
      : ({ type: 'INT64' } as const);
  return {
    element: {
      ...physical,
      converted_type: 'DECIMAL',
      precision,
      scale,
      logical_type: { type: 'DECIMAL', precision, scale },
    },
    store(text) {
      const [whole, fraction = ''] = text.split('.');
      return BigInt(whole + fraction.padEnd(scale, '0'));
    },
  };
}

/** Months, days and milliseconds, each in 32 bits with the low byte first. */
function interval(text: string): Uint8Array {
  const ms = lengthOf(text);
  const words = new DataView(new ArrayBuffer(12));
  words.setUint32(4, Math.floor(ms / MS_PER_DAY), true);
  words.setUint32(8, ms % MS_PER_DAY, true);
  return new Uint8Array(words.buffer);
}

const microseconds = (moment: string): bigint => BigInt(Date.parse(`${moment}Z`)) * 1000n;
/** A cell has a clock time and no zone. The older converted types would claim UTC. */
const LOCAL = { isAdjustedToUTC: false, unit: 'MICROS' } as const;

export function storageOf(column: Column): Storage {
  const size = decimalSize(column);
  if (size) return decimalStorage(size.precision, size.scale);
  if (column.unit) return storageOf({ key: column.key, type: column.unit === 'milliseconds' ? 'integer' : 'number' });
  switch (column.type) {
    case 'text':
      return {
        element: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
        store: String,
      };
    case 'number':
      return { element: { type: 'DOUBLE' }, store: Number };
    case 'boolean':
      return { element: { type: 'BOOLEAN' }, store: (text) => text === 'true' };
    case 'date':
      return {
        element: { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } },
        store: (text) => Date.parse(text) / MS_PER_DAY,
      };
    case 'datetime':
      return {
        element: { type: 'INT64', logical_type: { type: 'TIMESTAMP', ...LOCAL } },
        store: microseconds,
      };
    case 'time':
      return {
        element: { type: 'INT64', logical_type: { type: 'TIME', ...LOCAL } },
        store: (text) => microseconds(`1970-01-01T${text}`),
      };
    case 'duration':
      return {
        element: { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 12, converted_type: 'INTERVAL' },
        store: interval,
      };
    default:
      return { element: { type: 'INT64' }, store: BigInt };
  }
}
