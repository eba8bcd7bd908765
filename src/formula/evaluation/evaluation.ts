// The evaluation of one formula: where it stands, which side it follows, and what it came across on the way.
import { contains } from '../../cell/address.js';
import { excelCompare } from '../../number/excel.js';
import type { Formula, GridSheet, WorkbookGrid } from '../grid/grid.js';
import { TOO_LARGE, UNKNOWN, type Unknown } from '../grid/unknown.js';
import {
  Area,
  BAD_NUMBER,
  BAD_VALUE,
  hasMany,
  isBlock,
  Lambda,
  Matrix,
  type Scalar,
  Union,
  type Value,
  type ValueBlock,
} from '../grid/values.js';
import { Dual, driftOf, intendedOf, isExactlyEqual, NO_CELL, rough, typed } from '../numbers/dual.js';

/**
 * Where the two sides of a number lead to different answers, `stored` takes Excel's and `exact` the other. `blurred`
 * is like `stored`, but doubts the last digits of its inputs, to learn how much rounding noise the result may have.
 */
export type Side = 'stored' | 'exact' | 'blurred';

/** The cells, as a formula gets to see them. */
export interface Inputs {
  read(cell: number, evaluation: Evaluation): Scalar;
  /** It goes up with each read whose exact side may yet change. Nothing that rests on such a read is remembered. */
  readonly unsettledReads: number;
  /** Whether a text is an amount that a sum should have had. */
  isAmount(cell: number, text: string): boolean;
}

type Entry = Pick<Formula, 'isArray' | 'spills' | 'array'>;

const PLAIN: Entry = { isArray: false, spills: false };

/** What an evaluation came across. */
export interface Notes {
  /** The number at which the two sides first gave different answers. */
  parting?: Dual;
  /** A step rested on something that we do not know for sure, such as the locale. So a mismatch proves nothing. */
  isUnsure?: boolean;
  /** A function with no exact value was used. */
  isInexact?: boolean;
  /** The first amount in text that a sum passed over. */
  skipped?: number;
}

/** The values of the names that LET and LAMBDA have given, the latest first. */
export interface Variable {
  /** One that we cannot evaluate does no harm until it is read. */
  readonly value: Value | Unknown;
  readonly outer: Variable | undefined;
}

/** The body of a LAMBDA or of a defined name. */
export interface Body {
  run(evaluation: Evaluation): Value;
  /** How many parts it has, and how deep they are nested. */
  readonly size: number;
  readonly depth: number;
}

/** The depths of the bodies that are running add up to no more than this, which takes under half of Node's stack. */
const DEEPEST_CALLS = 600;
/** Each formula may take so many steps, whatever the others have taken. */
const FREE_STEPS = 256;
const LARGEST_MATRIX = 500_000;
/** An array's items outlive the step that made them, which is slow. */
const STEPS_PER_ITEM = 3;
/** For a function such as EXP, which is summed from a series. */
export const STEPS_PER_SERIES = 8;
/** As powers of two. Long texts are slow to work on, and fill the memory if an array keeps them. */
const CHARACTERS_PER_STEP = { read: 6, kept: 4 };
/** The memo is emptied when it weighs this much. A remembered value weighs about 1. */
const HEAVIEST_MEMO = 500_000;
/** Exact numbers that are nearer than this differ only in digits that Excel does not compare. */
const CLEARLY_APART = 2e-14;

export class Evaluation {
  sheet: GridSheet;
  row = 1;
  column = 1;
  side: Side = 'stored';
  notes: Notes = {};
  /** How the formula was entered. */
  entry: Entry = PLAIN;
  variables: Variable | undefined;
  /** How many formulas were given up because the steps had run out. */
  abandoned = 0;
  #depth = 0;
  #ownSteps = 0;
  #spareSteps: number;
  readonly #memo = new Map<string, unknown>();
  #memoWeight = 0;

  /** `spareSteps` are shared by the formulas that read many cells. */
  constructor(
    readonly grid: WorkbookGrid,
    readonly inputs: Inputs,
    spareSteps: number,
  ) {
    this.sheet = grid.sheets[0] as GridSheet;
    this.#spareSteps = spareSteps;
  }

  start(sheet: GridSheet, row: number, column: number, side: Side, entry: Entry = PLAIN): void {
    this.entry = entry;
    this.sheet = sheet;
    this.row = row;
    this.column = column;
    this.side = side;
    this.notes = {};
    this.#ownSteps = 0;
  }

  /** Call it before long work, or soon after. */
  spend(steps: number): void {
    this.#ownSteps += steps;
    if (this.#ownSteps <= FREE_STEPS) return;
    this.#spareSteps -= steps;
    if (this.#spareSteps >= 0) return;
    this.abandoned++;
    throw TOO_LARGE;
  }

  /** Runs a body with the given variables. It may call itself, so its steps and its depth are counted. */
  enter(body: Body, variables: Variable | undefined): Value {
    this.spend(body.size);
    if (this.#depth + body.depth > DEEPEST_CALLS) throw TOO_LARGE;
    const outer = this.variables;
    this.#depth += body.depth;
    this.variables = variables;
    try {
      return body.run(this);
    } finally {
      this.#depth -= body.depth;
      this.variables = outer;
    }
  }

  /** Visits the cells of an area that are not empty. */
  scan(area: Area, visit: (cell: number) => unknown): void {
    if (this.#spareSteps < 0) this.spend((Math.min(area.bottom, area.sheet.lastRow) - area.top) * area.width);
    this.spend(this.grid.scan(area, visit));
  }

  read(cell: number): Scalar {
    return cell === NO_CELL ? null : this.inputs.read(cell, this);
  }

  /** An item of a block, by offsets from 0. */
  item(block: ValueBlock, down: number, across: number): Scalar {
    if (block instanceof Matrix) return block.items[Math.min(down, block.ownRows - 1) * block.width + across] as Scalar;
    return this.read(this.grid.find(block.sheet, block.top + down, block.left + across));
  }

  /** One value. Of a block of cells, that is the one in the formula's own row or column. */
  scalar(value: Value): Scalar {
    if (value instanceof Dual) return value;
    if (value instanceof Area) {
      const { top, left, bottom, right } = value;
      const row = top === bottom ? top : this.row;
      const column = left === right ? left : this.column;
      // Writers do not always mark an array formula.
      if (top !== bottom || left !== right) this.notes.isUnsure = true;
      if (!contains(value, row, column)) return BAD_VALUE;
      return this.scalar(this.read(this.grid.find(value.sheet, row, column)));
    }
    if (value instanceof Matrix) {
      // Excel may take the first item here, or go through them all.
      if (hasMany(value)) this.notes.isUnsure = true;
      return this.scalar(this.item(value, 0, 0));
    }
    if (value instanceof Lambda) throw UNKNOWN;
    if (typeof value === 'string') this.spend(value.length >> CHARACTERS_PER_STEP.read);
    return value instanceof Union ? BAD_VALUE : value;
  }

  /** An array that has all its items. */
  matrix(value: Value): Matrix {
    if (value instanceof Matrix && value.ownRows === value.height) {
      // A LAMBDA may go through the same array any number of times.
      this.spend(value.items.length);
      return value;
    }
    if (!isBlock(value)) return new Matrix(1, 1, [this.scalar(value)]);
    return this.build(value.height, value.width, (down, across) => this.item(value, down, across));
  }

  /** The last of `ownRows` stands for all the rows after it. */
  build(
    height: number,
    width: number,
    itemAt: (down: number, across: number) => Scalar,
    ownRows: number = height,
  ): Matrix {
    if (ownRows * width > LARGEST_MATRIX) throw TOO_LARGE;
    this.spend(STEPS_PER_ITEM * ownRows * width);
    const items: Scalar[] = [];
    for (let down = 0; down < ownRows; down++)
      for (let across = 0; across < width; across++) {
        const item = itemAt(down, across);
        if (typeof item === 'string') this.spend(item.length >> CHARACTERS_PER_STEP.kept);
        items.push(item);
      }
    return new Matrix(height, width, items);
  }

  /** Follows one of two answers, and notes it if they differ. */
  choose<Answer>(stored: Answer, exact: Answer, cause: Dual): Answer {
    if (stored === exact) return stored;
    this.notes.parting ??= cause;
    return this.side === 'exact' ? exact : stored;
  }

  /** Where we land right on a boundary, so does Excel, unless a function's last bits may differ from ours. */
  mayBeOff(isOnBoundary: boolean): boolean {
    return !isOnBoundary || this.notes.isInexact === true;
  }

  /** -1, 0 or 1. Excel's operators and criteria compare 15 digits, and its lookups every bit. */
  compare(a: Dual, b: Dual, precision: 'digits' | 'bits'): number {
    const gap = a.stored - b.stored;
    const size = Math.abs(a.stored) + Math.abs(b.stored);
    const isNear = gap !== 0 && Math.abs(gap) <= size * CLEARLY_APART;
    const stored = isNear && precision === 'digits' ? excelCompare(a.stored, b.stored) : Math.sign(gap) + 0;
    if (this.side === 'blurred' && this.mayBeOff(gap === 0) && Math.abs(gap) < a.doubt + b.doubt)
      this.notes.isUnsure = true;
    if (a.stored === a.high && b.stored === b.high) return stored;
    const exactGap = a.high - b.high;
    const isApart = Math.abs(exactGap) > Math.max(size * CLEARLY_APART, a.doubt + b.doubt);
    const exact = isApart ? Math.sign(exactGap) : isExactlyEqual(a, b) ? 0 : stored;
    return this.choose(stored, exact, driftOf(a) >= driftOf(b) ? a : b);
  }

  /** What `decide` makes of a number. The exact side can only differ if it lies on a boundary, and so is short. */
  decide<Answer>(x: Dual, decide: (x: number) => Answer): Answer {
    const stored = decide(x.stored);
    const intended = x.stored === x.high ? undefined : intendedOf(x);
    return intended === undefined ? stored : this.choose(stored, decide(intended), x);
  }

  /** The result of a function that goes up in steps, such as ROUND. */
  step(x: Dual, round: (x: number) => number): Dual {
    if (this.side === 'blurred' && this.mayBeOff(Number.isInteger(x.stored))) {
      const stored = round(x.stored);
      const doubt = Math.abs(round(x.stored + x.doubt) - round(x.stored - x.doubt));
      if (doubt > 0 && stored !== 0) return rough(stored, doubt / Math.abs(stored));
      if (doubt > 0) this.notes.isUnsure = true;
    }
    return typed(finite(this.decide(x, round)));
  }

  /** The result of a function with no exact value, such as EXP. */
  inexact(compute: (...xs: number[]) => number, ...args: Dual[]): Dual {
    this.notes.isInexact = true;
    this.spend(STEPS_PER_SERIES);
    const xs = args.map(({ stored, high }) => (this.side === 'exact' ? high : stored));
    const result = finite(compute(...xs));
    if (this.side !== 'blurred') return rough(result);
    const moves = args.map(({ stored, doubt }, index) => Math.abs(compute(...xs.with(index, stored + doubt)) - result));
    const share = moves.reduce((sum, move) => sum + move) / Math.abs(result);
    if (!Number.isFinite(share)) this.notes.isUnsure = true;
    return rough(result, 1e-11 + (Number.isFinite(share) ? share : 0));
  }

  /** A result that has an exact value, but that Excel gets to by steps that we do not know. */
  approximate(x: Dual): Dual {
    return this.side === 'blurred' && x.stored !== 0 ? this.inexact((stored) => stored, x) : x;
  }

  /** Runs `work` with notes of its own, which it then adds to the formula's. */
  apart<Result>(work: () => Result): Result {
    const outer = this.notes;
    this.notes = {};
    try {
      return work();
    } finally {
      Object.assign(this.notes, outer);
    }
  }

  /** The one object that formulas share under a key. A key must always stand for the same type. */
  shared<Kept>(key: string, make: () => Kept): Kept {
    let kept = this.#memo.get(key) as Kept | undefined;
    if (kept === undefined) {
      this.weigh(1);
      kept = make();
      this.#memo.set(key, kept);
    }
    return kept;
  }

  /** Accounts for what a shared object has taken on. */
  weigh(weight: number): void {
    if (this.#memoWeight > HEAVIEST_MEMO) {
      this.#memo.clear();
      this.#memoWeight = 0;
    }
    this.#memoWeight += weight;
  }

  /** Works something out once for all the formulas that ask for it on this side. */
  remember<Result>(key: string, compute: () => Result, weightOf: (result: Result) => number): Result {
    const slot = this.shared<{ known?: { result: Result; notes: Notes } }>(`${this.side} ${key}`, () => ({}));
    if (slot.known) {
      this.notes = { ...slot.known.notes, ...this.notes };
      return slot.known.result;
    }
    const { unsettledReads } = this.inputs;
    return this.apart(() => {
      const result = compute();
      // A result that is unsure may have taken a cell by the formula's own row.
      if (this.inputs.unsettledReads !== unsettledReads || this.notes.isUnsure) return result;
      slot.known = { result, notes: { ...this.notes } };
      this.weigh(weightOf(result));
      return result;
    });
  }
}

const SMALLEST_NORMAL = 2 ** -1022;

/** Excel has no infinity, and no subnormal numbers: those are 0. */
export function finite(x: number): number {
  if (!Number.isFinite(x)) throw BAD_NUMBER;
  return x !== 0 && Math.abs(x) < SMALLEST_NORMAL ? 0 : x;
}

/** Names an area but for its last row, in a key. */
export const areaKey = ({ sheet, top, left, right }: Area): string => `${sheet.index} ${top} ${left} ${right}`;
