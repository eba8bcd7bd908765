// Values in Parquet's PLAIN encoding, and their order in it.
import type { ByteList } from '../../container/bytes.js';
import { MS_PER_DAY, UNIX_EPOCH } from '../../format/serial.js';
import type { RecordBatch } from '../../import/batch.js';
import { lengthOf } from '../../import/values/moments.js';
import { POWERS_OF_TEN, scaledInteger, scaleOf } from '../../number/fast.js';

export interface PlainEncoding {
  /** The bytes of a value, or 0 if it starts with its length. */
  readonly width: number;
  /** Appends a slot that is not boxed. A type that has no decoder has none. */
  put?(out: ByteList, batch: RecordBatch, slot: number): void;
  /** Appends any value, from its text. */
  putText(out: ByteList, text: string): void;
  /** Parquet gives intervals no order. */
  readonly order?: {
    isLess(words: DataView, at: number, other: number): boolean;
    /** As the writer of the footer takes it. */
    valueAt(list: ByteList, at: number): boolean | number | bigint | Uint8Array;
  };
}

const WORD = 2 ** 32;

/** Makes room for a value, and returns where it starts. Read `out.words` only afterwards. */
function claim(out: ByteList, width: number): number {
  out.reserve(width);
  out.length += width;
  return out.length - width;
}

function putInt32(out: ByteList, value: number): void {
  const at = claim(out, 4);
  out.words.setInt32(at, value, true);
}

/** The words of the last product, from the lowest, in two's complement. */
const product = new Float64Array(4);

/** Multiplies a whole number below 2^53 by 10^zeros, in steps that keep each word's product below 2^52. */
function multiply(integer: number, zeros: number, words: number): void {
  const high = Math.floor(integer / WORD);
  product[0] = integer - high * WORD;
  product[1] = high >>> 0;
  product[2] = integer < 0 ? WORD - 1 : 0;
  product[3] = product[2] as number;
  for (let left = zeros; left > 0; left -= 6) {
    const factor = POWERS_OF_TEN[Math.min(left, 6)] as number;
    for (let word = 0, carry = 0; word < words; word++) {
      const sum = (product[word] as number) * factor + carry;
      carry = Math.floor(sum / WORD);
      product[word] = sum - carry * WORD;
    }
  }
}

/** The digits without their point, of a number that has at most 15 of them and at most `scale` decimals. */
function unscale(x: number, scale: number, words: number): void {
  const scaled = x * (POWERS_OF_TEN[scale] ?? Infinity);
  if (x === 0 || Math.abs(scaled) < 1e15) {
    multiply(x && Math.round(scaled), 0, words);
    return;
  }
  const ownScale = scaleOf(Math.abs(x));
  multiply(Math.sign(x) * scaledInteger(Math.abs(x), ownScale, false), scale - ownScale, words);
}

function unscaleText(text: string, scale: number): bigint {
  const [whole, fraction = ''] = text.split('.');
  return BigInt(whole + fraction.padEnd(scale, '0'));
}

function putProduct64(out: ByteList): void {
  const at = claim(out, 8);
  out.words.setUint32(at, product[0] as number, true);
  out.words.setUint32(at + 4, product[1] as number, true);
}

const INT64_ORDER: PlainEncoding['order'] = {
  isLess(words, at, other) {
    const difference = words.getInt32(at + 4, true) - words.getInt32(other + 4, true);
    return difference === 0 ? words.getUint32(at, true) < words.getUint32(other, true) : difference < 0;
  },
  valueAt: ({ words }, at) => words.getBigInt64(at, true),
};

export const decimal64 = (scale: number): PlainEncoding => ({
  width: 8,
  put(out, { numbers }, slot) {
    unscale(numbers[slot] as number, scale, 2);
    putProduct64(out);
  },
  putText(out, text) {
    const at = claim(out, 8);
    out.words.setBigInt64(at, unscaleText(text, scale), true);
  },
  order: INT64_ORDER,
});

/** Unlike every other number, it has its high byte first. */
export const decimal128 = (scale: number): PlainEncoding => ({
  width: 16,
  put(out, { numbers }, slot) {
    unscale(numbers[slot] as number, scale, 4);
    const at = claim(out, 16);
    for (let word = 0; word < 4; word++) out.words.setUint32(at + 12 - 4 * word, product[word] as number);
  },
  putText(out, text) {
    const integer = unscaleText(text, scale);
    const at = claim(out, 16);
    out.words.setBigInt64(at, integer >> 64n);
    out.words.setBigUint64(at + 8, integer);
  },
  order: {
    isLess(words, at, other) {
      let difference = words.getInt32(at) - words.getInt32(other);
      for (let offset = 4; difference === 0 && offset < 16; offset += 4)
        difference = words.getUint32(at + offset) - words.getUint32(other + offset);
      return difference < 0;
    },
    valueAt: ({ words }, at) => (words.getBigInt64(at) << 64n) + words.getBigUint64(at + 8),
  },
});

function putDouble(out: ByteList, x: number): void {
  const at = claim(out, 8);
  out.words.setFloat64(at, x, true);
}

export const DOUBLE: PlainEncoding = {
  width: 8,
  put: (out, { numbers }, slot) => putDouble(out, numbers[slot] as number),
  putText: (out, text) => putDouble(out, Number(text)),
  order: {
    isLess: (words, at, other) => words.getFloat64(at, true) < words.getFloat64(other, true),
    valueAt: ({ words }, at) => words.getFloat64(at, true),
  },
};

export const DAYS: PlainEncoding = {
  width: 4,
  put: (out, { numbers }, slot) => putInt32(out, (numbers[slot] as number) / MS_PER_DAY - UNIX_EPOCH),
  putText: (out, text) => putInt32(out, Date.parse(text) / MS_PER_DAY),
  order: {
    isLess: (words, at, other) => words.getInt32(at, true) < words.getInt32(other, true),
    valueAt: ({ words }, at) => words.getInt32(at, true),
  },
};

/** It takes a word for each, which becomes a bit when the page is written. */
export const BOOLEAN: PlainEncoding = {
  width: 4,
  putText: (out, text) => putInt32(out, Number(text === 'true')),
  order: DAYS.order,
};

function putMicroseconds(out: ByteList, ms: number): void {
  multiply(ms, 3, 2);
  putProduct64(out);
}

/** `day` leads a text that has only a time. */
export const microseconds = (day: string): PlainEncoding => ({
  width: 8,
  put: (out, { numbers }, slot) => putMicroseconds(out, (numbers[slot] as number) - UNIX_EPOCH * MS_PER_DAY),
  putText: (out, text) => putMicroseconds(out, Date.parse(`${day}${text}Z`)),
  order: INT64_ORDER,
});

/** Months, days and milliseconds. */
export const INTERVAL: PlainEncoding = {
  width: 12,
  putText(out, text) {
    const ms = lengthOf(text);
    for (const word of [0, Math.floor(ms / MS_PER_DAY), ms % MS_PER_DAY]) putInt32(out, word);
  },
};

export const TEXT: PlainEncoding = {
  width: 0,
  put(out, { cells, numbers }, slot) {
    const cell = (numbers[slot] as number) | 0;
    putInt32(out, cells.textTo(cell) - cells.textFrom(cell));
    out.appendSpan(cells.textList(cell), cells.textFrom(cell), cells.textTo(cell));
  },
  putText(out, text) {
    const at = claim(out, 4);
    out.appendText(text);
    out.words.setInt32(at, out.length - at - 4, true);
  },
  order: {
    isLess(words, at, other) {
      const length = words.getInt32(at, true);
      const otherLength = words.getInt32(other, true);
      for (let offset = 4; offset < 4 + Math.min(length, otherLength); offset++) {
        const difference = words.getUint8(at + offset) - words.getUint8(other + offset);
        if (difference !== 0) return difference < 0;
      }
      return length < otherLength;
    },
    valueAt: ({ bytes, words }, at) => bytes.slice(at + 4, at + 4 + words.getInt32(at, true)),
  },
};
