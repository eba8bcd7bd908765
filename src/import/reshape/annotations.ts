// A cell's link and its note, as facts of its row.
import { placeKey } from '../../cell/address.js';
import { RangeIndex } from '../../cell/range-index.js';
import type { Cell } from '../../cell/types.js';
import { linkArgument } from '../../formula/syntax/link.js';
import type { Annotations } from '../../sheet/book.js';
import { Misfit } from '../../text/misfit.js';
import type { Fact } from '../read.js';

type TextCellMaker = (text: string, row: number, column: number) => Cell;

const COMPUTED = new Misfit('the address of its link is worked out by a formula, and the file does not hold it');

export function link({ links }: Annotations, column: number, cellOf: TextCellMaker): Fact {
  const listed = new RangeIndex(links, ({ range }) => range);
  return {
    column,
    at(row, cellIn) {
      const address = listed.at(row, column).at(-1)?.address;
      if (address !== undefined) return cellOf(address, row, column);
      const formula = cellIn(column)?.formula ?? '';
      if (!/HYPERLINK\(/i.test(formula)) return undefined;
      const argument = linkArgument(formula);
      if (typeof argument === 'string') return cellOf(argument, row, column);
      return argument?.row === row ? cellIn(argument.column) : COMPUTED;
    },
  };
}

export function note({ notes }: Annotations, column: number, cellOf: TextCellMaker): Fact {
  const texts = new Map(notes.flatMap((each) => (each.column === column ? [[placeKey(each), each.text]] : [])));
  return {
    column,
    at(row) {
      const text = texts.get(placeKey({ row, column }));
      return text === undefined ? undefined : cellOf(text, row, column);
    },
  };
}
