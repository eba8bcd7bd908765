// The links of a sheet. Only those to the web, to a mail address or to a place in the workbook are made.
import {
  type Address,
  blockRef,
  columnName,
  parseBlock,
  placeKey,
  type Range,
  splitQualifiedRef,
} from '../../cell/address.js';
import { RangeIndex } from '../../cell/range-index.js';
import type { Cell } from '../../cell/types.js';
import { linkArgument } from '../../formula/syntax/link.js';
import type { DefinedName } from '../../sheet/names.js';
import type { Sheet } from '../../sheet/sheets.js';
import { readLinks } from '../../xlsx/annotations.js';
import type { XlsxBook } from '../../xlsx/book.js';
import type { XmlElement } from '../../xml/element.js';
import { anchorId, type Decor, type DrawnSheet } from '../sheet/extras.js';

const SCHEMES = ['http:', 'https:', 'mailto:'];

type Link = Decor['link'];

function outsideLink(address: string): Link {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !SCHEMES.includes(url.protocol)) return undefined;
  return { href: url.href, title: url.href, target: '_blank', rel: 'noopener noreferrer' };
}

export class Links {
  #listed = new RangeIndex<{ range: Range; link: Link }>([], ({ range }) => range);
  /** The ids of the cells on this sheet that links lead to. */
  readonly #targets = new Map<number, string>();

  private constructor(
    readonly sheet: DrawnSheet,
    /** Those that a link may lead to. */
    readonly sheets: readonly Sheet[],
    readonly names: readonly DefinedName[],
  ) {}

  static async open(
    reader: XlsxBook,
    sheet: DrawnSheet,
    part: string,
    elements: readonly XmlElement[],
    reaches: (sheet: string) => boolean,
  ): Promise<Links> {
    const sheets = reader.sheets.filter(({ name }) => name === sheet.name || reaches(name));
    const links = new Links(sheet, sheets, await reader.definedNames());
    const listed = (await readLinks(reader.parts.file, part, elements)).map(({ range, address }) => ({
      range,
      link: links.#linkTo(address),
    }));
    links.#listed = new RangeIndex(listed, ({ range }) => range);
    return links;
  }

  /** Such as `B2`, `'My sheet'!B2:D9` or a defined name. */
  #placeAt(location: string): { sheet: string; range: Range } | undefined {
    const { sheet = this.sheet.name, ref } = splitQualifiedRef(location);
    const named = this.names.filter(({ name }) => name.toLowerCase() === ref.toLowerCase());
    const name = named.find((each) => each.sheet === sheet) ?? named.find(({ isLocal }) => !isLocal);
    const range = parseBlock(ref);
    return name ? name.areas[0] : range && { sheet, range };
  }

  #linkTo(target: string): Link {
    if (!target.startsWith('#')) return outsideLink(target);
    const place = this.#placeAt(target.slice(1));
    const sheet = this.sheets.find(({ name }) => name.toLowerCase() === place?.sheet.toLowerCase())?.name;
    if (!place || sheet === undefined) return undefined;
    const { top, left } = place.range;
    // The table of another sheet cannot know which of its cells we lead to.
    const id = anchorId(sheet, sheet === this.sheet.name ? columnName(left) + top : undefined);
    if (sheet === this.sheet.name) this.#targets.set(placeKey({ row: top, column: left }), id);
    const isBounded = place.range.bottom + place.range.right < Infinity;
    const range = isBounded ? blockRef(place.range) : columnName(left) + top;
    return { href: `#${id}`, title: target.slice(1), 'data-sheet': sheet, 'data-range': range };
  }

  /** The address of a HYPERLINK is typed in the formula, or is the text of a cell on this sheet. */
  #formulaLink(formula: string): Link {
    const argument = linkArgument(formula);
    const target = typeof argument === 'object' ? this.sheet.cellAt(argument.row, argument.column)?.value : argument;
    return typeof target === 'string' ? this.#linkTo(target) : undefined;
  }

  decorAt(place: Address, cell: Cell | undefined): Decor | undefined {
    const link = this.#listed.at(place.row, place.column).at(-1)?.link ?? this.#formulaLink(cell?.formula ?? '');
    const id = this.#targets.get(placeKey(place));
    return link || id ? { link, id } : undefined;
  }
}
