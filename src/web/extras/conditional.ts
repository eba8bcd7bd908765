// The looks that conditional rules give to cells. They are worked out for the cells that are drawn, when they are.
import { type Address, overlap, placeKey } from '../../cell/address.js';
import type { CellBatch } from '../../sheet/batch.js';
import { mixed, type Palette } from '../../sheet/colors.js';
import type { CellStyle } from '../../sheet/looks.js';
import type { XlsxBook } from '../../xlsx/book.js';
import { type Bar, type Effect, gaugeEffect, readDifferentials, styleEffect } from '../../xlsx/conditional/effects.js';
import { RuleEvaluator } from '../../xlsx/conditional/evaluator.js';
import { type Rule, rulesOf } from '../../xlsx/conditional/rules.js';
import type { XmlElement } from '../../xml/element.js';
import { verticalAlign } from '../sheet/css.js';
import type { Decor, DrawnSheet, DrawnStyle } from '../sheet/extras.js';
import { ICON_ROOM, iconPlan } from './icons.js';

/** A cell's style is asked for several times, as each neighbour is laid out. */
const MOST_REMEMBERED = 100_000;
const ICON_PLACES = { top: 'top:2px', middle: 'top:calc(50% - 7px)', bottom: 'bottom:2px' };

function barCss({ from, to, color, fades }: Bar): string {
  const percent = (share: number): string => `${(100 * (to < from ? 1 - share : share)).toFixed(1)}%`;
  const tip = fades ? mixed(color, '#ffffff', 0.15) : color;
  const stops = `transparent ${percent(from)},${color} 0,${tip} ${percent(to)},transparent 0`;
  return `background-image:linear-gradient(to ${to < from ? 'left' : 'right'},${stops});background-size:calc(100% - 3px) calc(100% - 4px);background-position:center;background-repeat:no-repeat;`;
}

/** Where two rules set the same thing, the earlier one wins. */
function over(first: Effect, second: Effect): Effect {
  const font = { ...second.font, ...first.font };
  return { ...second, ...first, font, borders: { ...second.borders, ...first.borders } };
}

function dressed(own: CellStyle, { font, fill, borders, icon, hidesValue }: Effect): DrawnStyle {
  return {
    ...own,
    font: { ...own.font, ...font },
    fill: fill === undefined ? own.fill : fill === null ? undefined : { id: 0, color: fill },
    borders: { ...own.borders, ...borders },
    isConditional: true,
    iconRoom: icon && ICON_ROOM,
    hidesValue,
  };
}

export class ConditionalLooks {
  readonly #known = new Map<number, { style: DrawnStyle; effect?: Effect }>();
  /** Cells that look alike share a style, by which the grid makes its classes. */
  readonly #styles = new Map<CellStyle, Map<string, DrawnStyle>>();

  private constructor(
    readonly evaluator: RuleEvaluator,
    readonly effects: ReadonlyMap<Rule, Effect>,
    readonly palette: Palette,
    readonly onUnknown: (rule: Rule) => void,
  ) {}

  /** `onUnknown` is told of a rule each time that we cannot evaluate it. */
  static async open(
    reader: XlsxBook,
    sheet: DrawnSheet,
    blocks: readonly XmlElement[],
    scanned: readonly CellBatch[] | undefined,
    onUnknown: (rule: Rule) => void,
  ): Promise<ConditionalLooks> {
    const { palette } = await reader.styleSheet();
    const styles = await readDifferentials(reader.parts.file, reader.parts.manifest.styles);
    const rules = rulesOf(blocks).filter(({ bounds }) => overlap(bounds, sheet.range));
    const effectOf = ({ element }: Rule): Effect =>
      styleEffect(element.child('dxf') ?? styles[element.number('dxfId') ?? -1], palette);
    const evaluator = await RuleEvaluator.open(reader, sheet.name, rules, scanned);
    evaluator.unknown.forEach(onUnknown);
    return new ConditionalLooks(evaluator, new Map(rules.map((rule) => [rule, effectOf(rule)])), palette, onUnknown);
  }

  #effectAt({ row, column }: Address): Effect | undefined {
    let all: Effect | undefined;
    for (const { rule, outcome } of this.evaluator.matchesAt(row, column)) {
      if (outcome === undefined) this.onUnknown(rule);
      const effect = outcome === true ? this.effects.get(rule) : outcome && gaugeEffect(rule, outcome, this.palette);
      if (effect) all = all ? over(all, effect) : effect;
    }
    return all;
  }

  #shared(own: CellStyle, effect: Effect): DrawnStyle {
    const key = JSON.stringify({ ...effect, bar: undefined });
    const alike = this.#styles.get(own) ?? new Map<string, DrawnStyle>();
    const style = alike.get(key) ?? dressed(own, effect);
    this.#styles.set(own, alike.set(key, style));
    return style;
  }

  styleAt(place: Address, own: CellStyle): DrawnStyle {
    const known = this.#known.get(placeKey(place));
    if (known) return known.style;
    const effect = this.#effectAt(place);
    const style = effect ? this.#shared(own, effect) : own;
    if (this.#known.size >= MOST_REMEMBERED) this.#known.clear();
    this.#known.set(placeKey(place), { style, effect });
    return style;
  }

  /** The bar and the icon. */
  decorAt(place: Address, style: CellStyle): Decor | undefined {
    const { bar, icon } = (this.#known.get(placeKey(place)) ?? { effect: this.#effectAt(place) }).effect ?? {};
    const sign = icon && iconPlan(icon, ICON_PLACES[verticalAlign(style)]);
    return (bar || sign) && { css: bar && barCss(bar), signs: sign && [sign] };
  }
}
