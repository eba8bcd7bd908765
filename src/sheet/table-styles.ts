// The built-in styles of Excel tables, which a file names and does not define. They come in families of seven:
// one in grey, and one in each accent colour of the theme.
import { type Address, contains } from '../cell/address.js';
import { tinted } from './colors.js';
import type { Borders, CellStyle, Line, StyleSheet } from './looks.js';
import type { TablePart } from './table-part.js';

/** What a part of a table adds to its cells. */
interface Band {
  readonly fill?: string;
  readonly color?: string;
  readonly isBold?: boolean;
  readonly borders?: Borders;
}

interface Design {
  readonly whole?: Band;
  readonly stripe?: Band;
  readonly header?: Band;
  readonly total?: Band;
  readonly outline?: Borders;
}

const WHITE = '#ffffff';
const BOLD: Band = { isBold: true };

function designOf(name: string, theme: readonly string[]): Design | undefined {
  const [, weight, digits] = /^TableStyle(Light|Medium|Dark)([1-9]\d?)$/.exec(name) ?? [];
  const [family, member] = [Math.floor((Number(digits) - 1) / 7), (Number(digits) - 1) % 7];
  // The last family has four members, of which three pair two accents.
  const isPaired = weight === 'Dark' && family === 1;
  const accentAt = (index: number): string => theme[member === 0 ? 1 : 3 + index] ?? WHITE;
  const accent = accentAt(isPaired ? 2 * member - 1 : member);
  const [pale, mid] = member === 0 ? ['#d9d9d9', '#a6a6a6'] : [tinted(accent, 0.8), tinted(accent, 0.6)];
  const line = (kind: string, color: string = accent): Line => ({ kind, color });
  const across = (side: Line): Borders => ({ top: side, bottom: side });
  const around = (side: Line): Borders => ({ ...across(side), left: side, right: side });
  const solid = (fill: string): Band => ({ fill, color: WHITE });
  const [thin, soft] = [line('thin'), line('thin', member === 0 ? accent : tinted(accent, 0.4))];
  const [header, total] = [solid(accent), { borders: { top: line('double') } }];
  const dark = member === 0 ? '#737373' : accent;
  const designs: Record<string, Design[]> = {
    Light: [
      {
        whole: { color: tinted(accent, -0.25) },
        stripe: { fill: pale },
        header: { borders: { bottom: thin } },
        total: { borders: { top: thin } },
        outline: across(thin),
      },
      { stripe: { borders: across(thin) }, header, total, outline: around(thin) },
      {
        whole: { borders: around(thin) },
        stripe: { fill: pale },
        header: { borders: { bottom: line('medium') } },
        total,
      },
    ],
    Medium: [
      { whole: { borders: across(soft) }, stripe: { fill: pale }, header, total, outline: around(soft) },
      { whole: { fill: pale, borders: around(line('thin', WHITE)) }, stripe: { fill: mid }, header, total: header },
      { stripe: { fill: '#d9d9d9' }, header, total, outline: across(line('medium', '#000000')) },
      {
        whole: { fill: pale, borders: around(soft) },
        stripe: { fill: mid },
        total: { borders: { top: line('medium') } },
      },
    ],
    Dark: [
      {
        whole: solid(dark),
        stripe: solid(tinted(dark, -0.25)),
        header: solid('#000000'),
        total: solid(tinted(dark, -0.5)),
      },
      { whole: { fill: pale }, stripe: { fill: mid }, header: solid(accentAt(2 * member)), total },
    ],
  };
  return designs[weight ?? '']?.[family];
}

/** Lays the styles of a sheet's tables beneath those of its cells. */
export class TableStyles {
  readonly #tables: { table: TablePart; design: Design; made: Map<CellStyle, CellStyle[]> }[];
  /** The pivot tables, and the tables whose style the workbook defines. */
  readonly undrawn: TablePart[] = [];
  readonly #normalColor: string | undefined;

  constructor(tables: readonly TablePart[], { palette, normalFont }: StyleSheet) {
    this.#normalColor = normalFont.color;
    this.#tables = tables.flatMap((table) => {
      const design = designOf(table.style?.name ?? '', palette.theme);
      if (!design && (table.style?.name || table.name === undefined)) this.undrawn.push(table);
      return design ? { table, design, made: new Map() } : [];
    });
  }

  apply(own: CellStyle, { row, column }: Address): CellStyle {
    for (const { table, design, made } of this.#tables) {
      if (!contains(table.range, row, column)) continue;
      const { top, left, bottom, right } = table.range;
      const [first, last] = [top + table.headerRowCount, bottom - table.totalRowCount];
      const { style } = table;
      const isStriped =
        (style?.hasRowStripes && (row - first) % 2 === 0) || (style?.hasColumnStripes && (column - left) % 2 === 0);
      const edge = (side: keyof Borders): Band => ({
        borders: design.outline?.[side] && { [side]: design.outline[side] },
      });
      // A later band lies over an earlier one.
      const bands: [boolean | undefined, Band | undefined][] = [
        [true, design.whole],
        [row === top, edge('top')],
        [row === bottom, edge('bottom')],
        [column === left, edge('left')],
        [column === right, edge('right')],
        [isStriped && row >= first && row <= last, design.stripe],
        [(style?.marksFirstColumn && column === left) || (style?.marksLastColumn && column === right), BOLD],
        [row < first, { ...BOLD, ...design.header }],
        [row > last, { ...BOLD, ...design.total }],
      ];
      const key = bands.reduce((bits, [applies]) => 2 * bits + (applies ? 1 : 0), 0);
      const styles = made.get(own) ?? [];
      made.set(own, styles);
      styles[key] ??= this.#over(
        own,
        bands.flatMap(([applies, band]) => (applies && band) || []),
      );
      return styles[key];
    }
    return own;
  }

  #over(own: CellStyle, bands: readonly Band[]): CellStyle {
    const { fill, color, isBold }: Band = Object.assign({}, ...bands);
    const hasOwnColor = own.font.color !== undefined && own.font.color !== this.#normalColor;
    return {
      ...own,
      font: { ...own.font, isBold: own.font.isBold || isBold, color: (!hasOwnColor && color) || own.font.color },
      fill: own.fill ?? (fill ? { id: 0, color: fill } : undefined),
      borders: Object.assign({}, ...bands.map(({ borders }) => borders), own.borders),
    };
  }
}
