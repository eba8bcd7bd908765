// The count, the sum and the average of the selected cells. The sum is that of their 15-digit values, and is exact.
import type { Decimal } from 'decimal.js';
import type { Range } from '../../../cell/address.js';
import { ownFormatOf } from '../../../cell/cell.js';
import type { Cell } from '../../../cell/types.js';
import { cachedFormat, type Format } from '../../../format/compile.js';
import { ExactDecimal } from '../../../number/decimal.js';
import { plainText } from '../../../number/layout.js';
import { EXCEL_DIGITS } from '../../../number/rule.js';
import { ExactSum } from '../../../number/sum.js';
import { count, counted } from '../../../words.js';
import { signed } from '../../sheet/content.js';
import type { SheetModel } from '../../sheet/model.js';
import { inSlices } from '../slices.js';

export interface Summary {
  readonly text: string;
  /** Every digit of the sum, which its format may round. */
  readonly detail: string;
}

/** Cut and not rounded, so that a format's own rounding is the only one. */
const toExcelDigits = (number: Decimal): Decimal => number.toSignificantDigits(EXCEL_DIGITS, ExactDecimal.ROUND_DOWN);

/** Undefined where the format would show nothing, or more digits than it can get right. */
function formatted(number: Decimal, format: Format): string | undefined {
  const near = toExcelDigits(number).toNumber();
  if (format.kind === 'general' || format.kind === 'text' || !Number.isFinite(near)) return undefined;
  const text = format.numberText(near)?.trim() ?? '';
  const digits = text.match(/\p{Nd}/gu)?.length ?? 0;
  if (digits === 0 || (digits >= EXCEL_DIGITS && number.precision() > EXCEL_DIGITS)) return undefined;
  return signed(text, near, format);
}

/** The format that a cell is added up in. Days cannot be added, and hours on a clock would start again at 24. */
function summingFormat(cell: Cell): Format | undefined {
  const format = ownFormatOf(cell);
  if (cell.type === 'number') return format;
  if (cell.type !== 'date' || Number.isNaN(cell.stored)) return undefined;
  if (format?.kind === 'time') return cachedFormat('[h]:mm:ss', { locale: format.locale.language });
  return format?.kind === 'duration' ? format : undefined;
}

/** Hidden cells do not count. Undefined if the result is no longer wanted. */
export async function summarize(
  sheet: SheetModel,
  range: Range,
  isWanted: () => boolean,
): Promise<Summary | undefined> {
  const sum = new ExactSum();
  const uses = new Map<Format, number>();
  let cells = 0;
  let numbers = 0;
  let unknown = 0;
  const visit = (cell: Cell): void => {
    const format = summingFormat(cell);
    cells++;
    if (cell.type === 'error' || sheet.standIns.labelOf(cell)) unknown++;
    if (!format || !('stored' in cell)) return;
    numbers++;
    sum.add(cell.stored);
    uses.set(format, (uses.get(format) ?? 0) + 1);
  };
  if (!(await inSlices(sheet.shownCells(range), visit, isWanted))) return undefined;
  const words = cells > 1 ? `Count: ${count(cells)}` : '';
  if (cells < 2 || numbers === 0) return { text: words, detail: '' };
  if (unknown > 0)
    return { text: `${words}   No sum: ${counted(unknown, 'cell')} with an error or no result`, detail: '' };
  const [format, most] = [...uses].reduce((a, b) => (b[1] > a[1] ? b : a));
  const plain = (number: Decimal): string => number.toFixed().replace('.', format.locale.decimal);
  const inFormat = (number: Decimal): string | undefined =>
    2 * most > numbers ? formatted(number, format) : undefined;
  const total = new ExactDecimal(plainText(sum.digits));
  const mean = total.div(numbers);
  const average = inFormat(mean) ?? plain(toExcelDigits(mean)) + (mean.precision() > EXCEL_DIGITS ? '…' : '');
  return {
    text: `Sum: ${inFormat(total) ?? plain(total)}   Average: ${average}   ${words}`,
    detail: `The exact sum of ${counted(numbers, 'number')} is ${plain(total)}`,
  };
}
