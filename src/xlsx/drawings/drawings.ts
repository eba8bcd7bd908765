// Reads the pictures, shapes and charts that lie over a sheet.
import { LAST_COLUMN, LAST_ROW } from '../../cell/address.js';
import type { StyleSheet } from '../../sheet/looks.js';
import { squeezed } from '../../words.js';
import { XmlElement } from '../../xml/element.js';
import { type Package, type Relationship, readPart, readRelationships } from '../package.js';
import { flag } from '../spelling.js';
import { readChartTitle } from './chart-title.js';
import { WHOLE } from './forms.js';
import { Images } from './images.js';
import { shapeOf, UNITS_PER_PIXEL } from './shapes.js';
import type { Drawing, Figure, Picture, Point, Rectangle, Transform, Undrawn } from './types.js';

const FIGURES = ['sp', 'cxnSp', 'pic', 'grpSp', 'graphicFrame', 'contentPart', 'AlternateContent'];
const TEXTS = ['t', 'col', 'colOff', 'row', 'rowOff'];
const UNITS_PER_DEGREE = 60_000;
/** By the last word of the address that names a frame's content. */
const FRAMES = new Map<string, Undrawn['kind']>([
  ['chart', 'chart'],
  ['chartex', 'chart'],
  ['diagram', 'diagram'],
  ['slicer', 'slicer'],
  ['timeslicer', 'slicer'],
]);

const pixels = (element: XmlElement | undefined, name: string): number =>
  (element?.number(name) ?? 0) / UNITS_PER_PIXEL;

function rectangleOf(corner: XmlElement | undefined, size: XmlElement | undefined): Rectangle {
  return { x: pixels(corner, 'x'), y: pixels(corner, 'y'), width: pixels(size, 'cx'), height: pixels(size, 'cy') };
}

function transformOf(element: XmlElement): Transform {
  return {
    ...rectangleOf(element.child('off'), element.child('ext')),
    angle: (element.number('rot') ?? 0) / UNITS_PER_DEGREE,
    isMirrored: flag(element, 'flipH'),
    isUpsideDown: flag(element, 'flipV'),
  };
}

/** The file counts rows and columns from 0. */
export function pointAt(row: number, column: number, x: number, y: number): Point {
  const within = (index: number, last: number): number => Math.max(1, Math.min(Math.floor(index) + 1 || 1, last));
  return { row: within(row, LAST_ROW), column: within(column, LAST_COLUMN), x: x || 0, y: y || 0 };
}

function pointOf(marker: XmlElement): Point {
  const number = (name: string): number => Number(marker.child(name)?.text);
  return pointAt(number('row'), number('col'), number('colOff') / UNITS_PER_PIXEL, number('rowOff') / UNITS_PER_PIXEL);
}

class FigureReader {
  readonly #images: Images;

  constructor(
    readonly file: Package,
    readonly related: ReadonlyMap<string, Relationship>,
    readonly styleSheet: StyleSheet,
  ) {
    this.#images = new Images(file);
  }

  /** Those among an element's children that are not hidden. */
  async figuresIn(parent: XmlElement | undefined): Promise<Figure[]> {
    const figures: Figure[] = [];
    for (const element of parent?.all(...FIGURES) ?? []) {
      const names = element.find('cNvPr');
      if (names && flag(names, 'hidden')) continue;
      if (element.name !== 'AlternateContent') figures.push(await this.#figureOf(element, names));
      // The fallback of a new kind of chart only says that it cannot be shown.
      else
        for (const figure of await this.figuresIn(element.child(element.find('graphicFrame') ? 'Choice' : 'Fallback')))
          figures.push({ ...figure, isEquation: element.find('oMath') !== undefined });
    }
    return figures;
  }

  #partOf(element: XmlElement | undefined, attribute: string): string | undefined {
    return this.related.get(element?.attribute(attribute) ?? '')?.part;
  }

  async #figureOf(element: XmlElement, names: XmlElement | undefined): Promise<Figure> {
    const placing = (element.child('spPr') ?? element.child('grpSpPr') ?? element).child('xfrm');
    const title = squeezed(names?.attribute('title') || names?.attribute('descr') || '') || undefined;
    const common = { title, transform: placing && transformOf(placing) };
    if (element.name === 'sp' || element.name === 'cxnSp') return { ...common, ...shapeOf(element, this.styleSheet) };
    if (element.name === 'pic') return { ...common, ...(await this.#pictureOf(element)) };
    if (element.name === 'grpSp') {
      const space = rectangleOf(placing?.child('chOff'), placing?.child('chExt'));
      return { ...common, kind: 'group', space, members: await this.figuresIn(element) };
    }
    const kind = FRAMES.get(element.find('graphicData')?.attribute('uri')?.split('/').at(-1) ?? '') ?? 'object';
    const chart = this.#partOf(element.find('chart'), ':id');
    const own = chart ? await readChartTitle(this.file, chart) : element.find('slicer')?.attribute('name');
    return { ...common, kind, title: own ?? title };
  }

  async #pictureOf(element: XmlElement): Promise<Picture> {
    const part = this.#partOf(element.find('blip'), ':embed');
    const cut = (side: string): number => (element.find('srcRect')?.number(side) ?? 0) / WHOLE;
    const crop = { x: cut('l'), y: cut('t'), width: 1 - cut('l') - cut('r'), height: 1 - cut('t') - cut('b') };
    return { kind: 'picture', source: part && (await this.#images.addressOf(part)), crop };
  }
}

/** From the bottom one to the top one. */
export async function readDrawings(file: Package, part: string, styleSheet: StyleSheet): Promise<Drawing[]> {
  const anchors: XmlElement[] = [];
  await readPart(file, part, 'metadataBytes', (name, parent, xml) => {
    if (parent === 'wsDr') anchors.push(new XmlElement(name, xml, TEXTS));
  });
  const reader = new FigureReader(file, await readRelationships(file, part), styleSheet);
  const drawings: Drawing[] = [];
  for (const anchor of anchors) {
    const { x, y, width, height } = rectangleOf(anchor.child('pos'), anchor.child('ext'));
    const [from = pointAt(0, 0, x, y)] = anchor.all('from').map(pointOf);
    const [to = { width, height }] = anchor.all('to').map(pointOf);
    for (const figure of await reader.figuresIn(anchor)) drawings.push({ from, to, figure });
  }
  return drawings;
}
