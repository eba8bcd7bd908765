// How each type of a schema is stored in Parquet, and what does not fit there.
import type { SchemaElement } from 'hyparquet-writer';
import { type Column, MOST_DIGITS, USUAL_SCALE } from '../../import/schema/schema.js';
import type { Limit } from '../../import/schema/typed.js';
import { fitsInt64, INT64_DIGITS } from '../../import/values/values.js';
import { Misfit } from '../../text/misfit.js';
import * as plain from './plain.js';

export interface Storage extends plain.PlainEncoding {
  readonly element: Omit<SchemaElement, 'name'>;
}

/** Undefined for a column that is no DECIMAL. */
function decimalSize({ type, scale, precision }: Column): { precision: number; scale: number } | undefined {
  if (type === 'decimal') return { precision: precision ?? MOST_DIGITS, scale: scale ?? USUAL_SCALE };
  return type === 'bigint' && precision && precision > INT64_DIGITS ? { precision, scale: 0 } : undefined;
}

/** A number that is too large would wrap, so each value is checked here or by its decoder. */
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

function decimalStorage(size: { precision: number; scale: number }): Storage {
  const meaning = { converted_type: 'DECIMAL', ...size, logical_type: { type: 'DECIMAL', ...size } } as const;
  return size.precision > INT64_DIGITS
    ? { element: { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16, ...meaning }, ...plain.decimal128(size.scale) }
    : { element: { type: 'INT64', ...meaning }, ...plain.decimal64(size.scale) };
}

/** A cell has a clock time and no zone. The older converted types would claim UTC. */
const LOCAL = { isAdjustedToUTC: false, unit: 'MICROS' } as const;

export function storageOf(column: Column): Storage {
  const size = decimalSize(column);
  if (size) return decimalStorage(size);
  if (column.unit) return storageOf({ key: column.key, type: column.unit === 'milliseconds' ? 'integer' : 'number' });
  switch (column.type) {
    case 'text':
      return {
        element: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
        ...plain.TEXT,
      };
    case 'number':
      return { element: { type: 'DOUBLE' }, ...plain.DOUBLE };
    case 'boolean':
      return { element: { type: 'BOOLEAN' }, ...plain.BOOLEAN };
    case 'date':
      return { element: { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } }, ...plain.DAYS };
    case 'datetime':
      return { element: { type: 'INT64', logical_type: { type: 'TIMESTAMP', ...LOCAL } }, ...plain.microseconds('') };
    case 'time':
      return {
        element: { type: 'INT64', logical_type: { type: 'TIME', ...LOCAL } },
        ...plain.microseconds('1970-01-01T'),
      };
    case 'duration':
      return {
        element: { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 12, converted_type: 'INTERVAL' },
        ...plain.INTERVAL,
      };
    default:
      return { element: { type: 'INT64' }, ...plain.decimal64(0) };
  }
}
