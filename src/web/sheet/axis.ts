import { countWhile } from '../../sorted.js';

const BLOCK = 256;

/** The rows or the columns of a sheet, in whole pixels. A hidden one has size 0. The first starts at offset 0. */
export class Axis {
  readonly first: number;
  readonly last: number;
  readonly usualSize: number;
  /** Only a block with an unusual size in it is kept. */
  readonly #blocks: (Uint16Array | undefined)[] = [];
  /** For each block, how much larger it is than a usual one. */
  readonly #excess: Float64Array;
  #starts: Float64Array | undefined;

  constructor(first: number, last: number, usualSize: number) {
    this.first = first;
    this.last = last;
    this.usualSize = usualSize;
    this.#excess = new Float64Array(Math.floor((last + 1 - first) / BLOCK) + 1);
  }

  get total(): number {
    return this.offset(this.last + 1);
  }

  size(index: number): number {
    if (index < this.first || index > this.last) return 0;
    const at = index - this.first;
    return this.#blocks[Math.floor(at / BLOCK)]?.[at % BLOCK] ?? this.usualSize;
  }

  resize(index: number, size: number): void {
    const change = size - this.size(index);
    if (change === 0 || index < this.first || index > this.last) return;
    const block = Math.floor((index - this.first) / BLOCK);
    this.#blocks[block] ??= new Uint16Array(BLOCK).fill(this.usualSize);
    this.#blocks[block][(index - this.first) % BLOCK] = size;
    this.#excess[block] = (this.#excess[block] as number) + change;
    this.#starts = undefined;
  }

  #blockStarts(): Float64Array {
    let end = 0;
    this.#starts ??= this.#excess.map((excess) => {
      const start = end;
      end += BLOCK * this.usualSize + excess;
      return start;
    });
    return this.#starts;
  }

  offset(index: number): number {
    const at = Math.max(0, Math.min(index, this.last + 1) - this.first);
    const block = Math.floor(at / BLOCK);
    const sizes = this.#blocks[block];
    const start = this.#blockStarts()[block] as number;
    if (!sizes) return start + (at % BLOCK) * this.usualSize;
    let offset = start;
    for (let before = 0; before < at % BLOCK; before++) offset += sizes[before] as number;
    return offset;
  }

  /** The size of a run, with both its ends. */
  span(first: number, last: number): number {
    return first === last ? this.size(first) : this.offset(last + 1) - this.offset(first);
  }

  /** The shown one that lies at an offset, or nearest to it. */
  indexAt(wanted: number): number {
    const offset = Math.max(0, Math.min(wanted, this.total - 1));
    return this.first + countWhile(this.last - this.first, (at) => this.offset(this.first + at + 1) <= offset);
  }

  /** The next shown one in a direction, or undefined at the end. */
  next(index: number, direction: 1 | -1 = 1): number | undefined {
    if (this.size(index + direction) > 0) return index + direction;
    const offset = direction > 0 ? this.offset(index + 1) : this.offset(index) - 1;
    return offset >= 0 && offset < this.total ? this.indexAt(offset) : undefined;
  }

  /** How many are shown from `first` to `last`. */
  count(first: number, last: number): number {
    const end = Math.min(last, this.last) + 1 - this.first;
    let count = 0;
    for (let at = Math.max(first - this.first, 0); at < end; ) {
      const sizes = this.#blocks[Math.floor(at / BLOCK)];
      const run = sizes ? 1 : Math.min(BLOCK - (at % BLOCK), end - at);
      if ((sizes?.[at % BLOCK] ?? this.usualSize) > 0) count += run;
      at += run;
    }
    return count;
  }

  /** Those that are shown from `first` to `last`. */
  shown(first: number, last: number): number[] {
    const indexes: number[] = [];
    for (let index = this.next(first - 1); index !== undefined && index <= last; index = this.next(index))
      indexes.push(index);
    return indexes;
  }
}
