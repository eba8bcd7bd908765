// Where each field of each record comes from, once a schema is bound to a table.
import { parseRef, qualifiedRef } from '../../cell/address.js';
import { textCell } from '../../cell/cell.js';
import type { Cell } from '../../cell/types.js';
import { FidelityError, quote } from '../../errors.js';
import type { Annotations, Book } from '../../sheet/book.js';
import { Misfit } from '../../text/misfit.js';
import type { ColumnReader, Fact, Origin, RecordShape, Shaper } from '../read.js';
import type { Binding } from '../schema/locate.js';
import type { Column } from '../schema/schema.js';
import type { Selection } from '../selection/selection.js';
import type { Series } from './across.js';
import { Sections } from './sections.js';

/** The one record of a row, where no field runs across. */
export const WHOLE_ROW: Series = { columns: new Map(), names: new Map(), isTotal: false };

async function cellAt(reader: Book, sheet: string, row: number, column: number): Promise<Cell | undefined> {
  for await (const batch of reader.scan(sheet)) {
    for (let cell = 0; cell < batch.length; cell++) {
      if (batch.row(cell) > row) return undefined;
      if (batch.row(cell) === row && batch.column(cell) === column) return batch.cell(cell);
    }
  }
  return undefined;
}

export class Origins {
  /** Undefined unless a field is from a section. */
  readonly sections: Sections | undefined;
  readonly #selection: Selection;
  readonly #binding: Binding;
  readonly #annotations: Annotations | undefined;

  private constructor(selection: Selection, binding: Binding, annotations?: Annotations, sections?: Sections) {
    this.#selection = selection;
    this.#binding = binding;
    this.#annotations = annotations;
    this.sections = sections;
  }

  /** It reads only what the fields need. */
  static async open(selection: Selection, binding: Binding, fields: readonly Column[]): Promise<Origins> {
    const { reader, sheet } = selection.job;
    const uses = (...sources: Column['from'][]): boolean => fields.some(({ from }) => sources.includes(from));
    const annotations = uses('link', 'note', 'section') ? await reader.annotations(sheet) : undefined;
    if (uses('link', 'note') && !annotations)
      throw new FidelityError(
        'invalid-argument',
        'links and notes are read only from an .xlsx that `openWorkbook` opens',
      );
    const levels = annotations?.outlineLevels ?? new Map();
    return new Origins(
      selection,
      binding,
      annotations,
      uses('section') ? new Sections(binding.table, await reader.looks(), levels) : undefined,
    );
  }

  #text(text: string, row: number, column: number): Cell {
    const { reader, sheet } = this.#selection.job;
    return textCell({ sheet, row, column, format: reader.formatAt(0), formula: undefined }, 'string', text);
  }

  /** A fact that is the same for every series, or undefined if the field has none. */
  async #sharedFact({ from, at, level, key, type }: Column, columnReader: ColumnReader): Promise<Fact | undefined> {
    const { reader, sheet } = this.#selection.job;
    const { left: column } = this.#binding.table.range;
    if (from === 'section') return { column, at: () => this.sections?.at(level) };
    const place = parseRef(at ?? '');
    if (!place && from !== 'sheet') return undefined;
    const cell = place ? await cellAt(reader, sheet, place.row, place.column) : this.#text(sheet, 1, column);
    const value = columnReader.read(cell);
    // Such a problem would be that of every record.
    if (!(value instanceof Misfit) || (place && cell)) return { column, at: () => cell };
    const fault = place ? `${qualifiedRef(sheet, at ?? '')} is empty` : `the sheet's name is ${quote(sheet)}`;
    const message = `${fault}, but ${quote(key)} wants a value of type ${type}${value.reason && `: ${value.reason}`}`;
    throw new FidelityError('invalid-value', message, { sheet, ref: at });
  }

  async shaper(
    fields: readonly Column[],
    series: readonly Series[],
    shape: Pick<RecordShape, 'readers' | 'isEmpty'>,
  ): Promise<Shaper> {
    const { table, places } = this.#binding;
    const { left } = table.range;
    const shared: (Fact | undefined)[] = [];
    for (const [place, field] of fields.entries())
      shared.push(await this.#sharedFact(field, shape.readers[place] as ColumnReader));
    const totalRows = new Set(table.totals);
    const [record, total] = ['record', 'total'].map((kind) => this.#text(kind, 1, left));
    const text = (value: string, row: number, column: number): Cell => this.#text(value, row, column);
    // A link may be a formula, and few imports need the parser.
    const facts = fields.some(({ from }) => from === 'link' || from === 'note') && (await import('./annotations.js'));

    const originOf = ({ columns, names, isTotal }: Series, { from, across }: Column, place: number): Origin => {
      const column = (across ? columns.get(place) : places[place]?.[0]) ?? 0;
      if (from === 'header') return { column: [...columns.values()][0] ?? left, at: () => names.get(place) };
      if (from === 'kind') return { column: left, at: (row) => (isTotal || totalRows.has(row) ? total : record) };
      if (this.#annotations && facts && (from === 'link' || from === 'note'))
        return facts[from](this.#annotations, column, text);
      return shared[place] ?? column;
    };
    const across = fields.flatMap((field, place) => (field.across ? place : []));
    const whole: RecordShape = {
      ...shape,
      records: series.map((each) => fields.map((field, place) => originOf(each, field, place))),
      across: across.length > 0 ? across : undefined,
    };
    return (cells, from, end, isTaken) => {
      if (!this.sections?.see(cells, from, end)) return whole;
      if (isTaken) this.#selection.passOver(cells.row(from));
      return undefined;
    };
  }
}
