// The grid's elements and their CSS. A constructed style sheet in a shadow root needs no leave from a content security
// policy, and neither reaches the page nor is reached by it.
import type { Borders, CellStyle, Line } from '../../sheet/looks.js';
import { type Make, makerFor } from '../make.js';
import type { Content } from '../sheet/content.js';
import { GRID_LINE, lineValue, lineWidth, verticalAlign } from '../sheet/css.js';
import { PADDING } from '../sheet/ruler.js';
import { textCss } from '../sheet/text.js';

export const HEADER_HEIGHT = 21;
const ACCENT = '#16704a';
const CHROME = '#f5f7f9';
const EDGE = '#c9ced4';

// The layers, from the bottom: fills, borders, text that runs over other cells, marks, the selection.
const BASE_CSS = `
:host{display:block;height:100%;contain:strict;contain-intrinsic-size:640px 480px}
*,::before,::after{box-sizing:border-box}
.frame{all:initial;visibility:inherit;display:flex;flex-direction:column;height:100%;direction:ltr;color-scheme:light;font:12px/20px system-ui,Arial,sans-serif;color:#1b2430;background:#fff}
.bar{display:flex;gap:8px;align-items:center;padding:4px;font-size:13px;background:${CHROME};border-bottom:1px solid ${EDGE}}
.bar input,#formula-bar{height:26px;padding:2px 8px;font:inherit;color:inherit;background:#fff;border:1px solid ${EDGE};border-radius:4px}
.bar input{width:min(104px,22%)}
#find{width:min(160px,26%)}
#found{white-space:nowrap}
#found:empty{display:none}
.folded{justify-content:end}
.folded:not(:focus-within){position:absolute;opacity:0;pointer-events:none}
#formula-bar{flex:1;min-width:0;overflow:auto;scrollbar-width:none;white-space:pre-wrap}
.bar i{font-family:Georgia,serif;color:#566170}
#fault:not(:empty){padding:6px 10px;color:#8f130c;background:#fde9e7}
.foot{display:flex;flex-wrap:wrap;justify-content:end;align-items:center;column-gap:14px;min-height:28px;padding:0 6px;background:${CHROME};border-top:1px solid ${EDGE}}
#omitted{margin-right:auto;color:#6b4a00}
#summary{white-space:pre-wrap}
.foot>:empty{display:none}
#zoom{font:inherit;color:inherit;background:none;border:0}
.stage{flex:1;min-height:0;position:relative;overflow:clip}
#grid{height:100%;overflow:auto;overflow-anchor:none;outline:0;user-select:none;-webkit-user-select:none;--end:-1px}
#grid[dir=rtl]{direction:rtl;--end:1px}
.view{position:sticky;top:0;inset-inline-start:0;display:flex;flex-direction:column;overflow:clip;contain:strict;cursor:cell;font-kerning:none;font-variant-ligatures:none}
.group{flex:none;position:relative;overflow:clip;isolation:isolate}
.row,.pane,.strip{display:flex;align-items:flex-start}
.pane{flex:none;height:calc(100% + 1px)}
.clips .pane{overflow-x:clip}
.pane:last-child{flex:1;min-width:0}
.pane.frozen{position:relative}
.strip{height:100%}
.rules{position:absolute;z-index:-1;width:100%}
.rule{flex:none;height:100%}
.lines .rule{border-inline-end:1px solid ${GRID_LINE}}
.row{border-bottom:1px solid transparent}
.lines .group .row{border-color:${GRID_LINE}}
.frozen::after{content:"";position:absolute;z-index:5;inset:0;border:0 solid #8493a2;pointer-events:none}
.pane.frozen::after{border-inline-end-width:1px}
.group.frozen::after{border-bottom-width:1px}
.head{flex:none;height:100%;line-height:17px;text-align:center;align-content:end;color:#566170;background:${CHROME};border:0 solid ${EDGE};border-inline-end-width:1px;border-bottom-width:1px;cursor:default}
.row>.head{width:var(--header);height:calc(100% + 1px)}
.strip>.head,.pane>.head{position:relative}
.grip{position:absolute;inset:0;inset-inline-start:auto;width:6px;cursor:col-resize;touch-action:none}
.corner{text-align:end;padding:0 2px;font-size:10px;line-height:13px}
.tight{overflow:clip}
.head.chosen{color:${ACCENT};background:#dcefe5}
.cell{flex:none;min-width:0;height:calc(100% + 1px);margin-top:-1px;margin-inline-start:-1px;border:0 solid transparent;border-top-width:1px;border-inline-start-width:1px}
.lines .merged,.lines .crossed{background:padding-box #fff;box-shadow:inset var(--end) -1px ${GRID_LINE}}
.lines .crossed{box-shadow:inset 0 -1px ${GRID_LINE}}
.text{padding:0 ${PADDING + 1}px 0 ${PADDING}px}
.pieces{display:flex}
.clipped{height:100%;overflow:clip}
.slanted{height:100%}
.over{position:relative;z-index:2}
.cell.chosen,.marked,.merged{position:relative}
.cell.chosen::after{content:"";position:absolute;z-index:4;inset:0;background:${ACCENT}24;pointer-events:none}
.cell.active::after{background:none;border:2px solid #8493a2}
#grid:focus .active::after{border-color:${ACCENT}}
.mark{position:absolute;z-index:3;inset:0;padding:1px;font:8px/1 Arial,sans-serif;text-align:left}
.mark::before{content:attr(data-sign)}
.cell a{position:relative;z-index:4}
@media (pointer:coarse){.grip{width:14px}}
@media (forced-colors:active){
.ruled,.mark{forced-color-adjust:none}
.ruled{background-color:#fff}
.head.chosen{forced-color-adjust:none;color:HighlightText;background:Highlight}
.cell.chosen::after{forced-color-adjust:none;background:color-mix(in srgb,Highlight 30%,transparent);border:1px solid Highlight}
#grid .cell.active::after{background:none;border:3px solid Highlight}
}`;

/** A browser rounds a line down to whole dots of the screen. The sheet's pixels that each width then takes. */
export function lineSizesCss(zoom: number): string {
  const dots = zoom * devicePixelRatio;
  return [1, 2, 3].map((width) => `--line${width}:${Math.max(1, Math.floor(width * dots)) / dots}px;`).join('');
}

/** The outer pixel of a cell is its grid line, and a border is centred on that, just where its neighbour's is. */
function bordersCss({ left, right, top, bottom }: Borders): string {
  const outset = (line: Line): number => Math.ceil(lineWidth(line) / 2) - 1;
  // `rounded` counts the grid lines that lie between the two cells' insets.
  const start = (side: string, rounded: number, line?: Line): string =>
    line
      ? `inset-${side}:calc(${rounded + outset(line)}px - ${rounded}*var(--line1) - var(--line${lineWidth(line)}));border-${side}:${lineValue(line)};`
      : `inset-${side}:-1px;`;
  const end = (side: string, line?: Line): string =>
    line ? `inset-${side}:${-outset(line)}px;border-${side}:${lineValue(line)};` : `inset-${side}:0;`;
  return (
    start('inline-start', 1, left) + end('inline-end', right) + start('block-start', 2, top) + end('block-end', bottom)
  );
}

export const hasBorders = ({ left, right, top, bottom }: Borders): boolean => Boolean(left ?? right ?? top ?? bottom);

const FLEX_ALIGN = { top: 'start', middle: 'center', bottom: 'end' };

export class Skin {
  readonly root: ShadowRoot;
  readonly make: Make;
  readonly #sheet: CSSStyleSheet;
  readonly #added = new Map<string, CSSStyleSheet>();
  /** By the rules that each stands for. */
  readonly #classes = new Map<string, string>();
  /** The same by style, which spares making the rules again for each cell. */
  readonly #known = new Map<CellStyle, Map<Borders | string, string>>();

  constructor(host: HTMLElement) {
    this.root = host.attachShadow({ mode: 'open' });
    this.make = makerFor(host.ownerDocument);
    this.#sheet = this.addCss(BASE_CSS);
  }

  addCss(css: string): CSSStyleSheet {
    const known = this.#added.get(css);
    if (known) return known;
    // A style sheet works only in the window that made it.
    const sheet = new (this.root.ownerDocument.defaultView ?? window).CSSStyleSheet();
    sheet.replaceSync(css);
    this.root.adoptedStyleSheets = [...this.#added.set(css, sheet).values()];
    return sheet;
  }

  /** In a rule, `&` stands for the class. */
  #classOf(style: CellStyle, key: Borders | string, rulesOf: () => string[]): string {
    const known = this.#known.get(style) ?? new Map<Borders | string, string>();
    if (known.has(key)) return known.get(key) as string;
    const rules = rulesOf();
    const name = this.#classes.get(rules.join()) ?? `s${this.#classes.size}`;
    if (!this.#classes.has(rules.join()))
      for (const rule of rules) this.#sheet.insertRule(rule.replace('&', `.${name}`), this.#sheet.cssRules.length);
    this.#classes.set(rules.join(), name);
    // A merge has borders of its own, made anew for each drawing.
    if (typeof key === 'string' || key === style.borders) this.#known.set(style, known.set(key, name));
    return name;
  }

  frameClass(style: CellStyle, borders: Borders): string {
    return this.#classOf(style, borders, () => {
      const color = style.fill?.color;
      const fill = color ? [`.view &.cell{background-color:${color};background-clip:border-box;box-shadow:none}`] : [];
      if (!hasBorders(borders)) return fill;
      return [
        ...fill,
        '&{position:relative}',
        `&::before{content:"";position:absolute;z-index:1;${bordersCss(borders)}}`,
      ];
    });
  }

  textClass(style: CellStyle, content: Content): string {
    const { color, align, wraps, isRightToLeft } = content;
    return this.#classOf(style, `${color}${align}${+wraps}${+isRightToLeft}`, () => [
      `&{${textCss(style, content)}justify-content:${align};align-items:${FLEX_ALIGN[verticalAlign(style)]};align-content:${FLEX_ALIGN[verticalAlign(style)]}}`,
    ]);
  }
}
