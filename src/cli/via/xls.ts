// Mends the records of an .xls where SheetJS would misread them. Their numbers and layouts are those of MS-XLS.
import { allCells } from '../../adapters/sheetjs/sheets.js';
import type { LoadedWorkbook } from '../../adapters/sheetjs/workbook.js';
import { FidelityError, type Warning } from '../../errors.js';
import { guessedCodePage, lostText, WESTERN_EUROPE } from './text.js';

enum Type {
  Formula = 0x06,
  EndOfFile = 0x0a,
  FilePass = 0x2f,
  Font = 0x31,
  CodePage = 0x42,
  BoundSheet = 0x85,
  Style = 0xe0,
  String = 0x207,
  Format = 0x41e,
  BeginningOfFile = 0x809,
}
/** ShrFmla, Array and Table stand between a formula and its text, and Continue may follow them. */
const FORMULA_SEQUELS = [0x4bc, 0x221, 0x236, 0x3c];
const HEADER_LENGTH = 4;
/** Offsets in the data of a record. */
const AT = { result: 6, resultMark: 12, formulaFlags: 14, charset: 12, formatId: 2 };
const CALCULATES_ON_LOAD = 0b11;
const EXCEL_5 = 0x500;
const EXCEL_97 = 0x600;
const WORKSHEET = 0x10;
const UTF_16 = 1200;
const LAST_BUILT_IN_FORMAT = 81;
/** A format of ours, which carries a built-in id through SheetJS. */
const BUILT_IN = /^"built-in (\d+)"$/;
/** The code page of each character set that a font can name, other than the Western and the symbolic ones. */
const OF_CHARSET: Readonly<Record<number, number>> = {
  128: 932,
  129: 949,
  134: 936,
  136: 950,
  161: 1253,
  162: 1254,
  163: 1258,
  177: 1255,
  178: 1256,
  186: 1257,
  204: 1251,
  222: 874,
  238: 1250,
};

interface XlsRecord {
  readonly type: number;
  readonly data: Buffer;
}

/** The data are views, so a change to them changes the stream. */
function* recordsOf(stream: Buffer): Generator<XlsRecord> {
  let previous: number | undefined;
  for (let at = 0; at + HEADER_LENGTH <= stream.length; ) {
    const type = stream.readUInt16LE(at);
    const start = at + HEADER_LENGTH;
    // Zeros pad the stream.
    if (type === 0 && previous === Type.EndOfFile) return;
    at = start + stream.readUInt16LE(at + 2);
    previous = type;
    yield { type, data: stream.subarray(start, at) };
  }
}

/** A field of 16 bits. A record that is too short for it is left to SheetJS. */
const word = (data: Buffer, at: number): number => (at + 2 <= data.length ? data.readUInt16LE(at) : 0);

function record(type: Type, first: number, ...rest: number[]): Buffer {
  const length = 2 + rest.length;
  return Buffer.of(type, type >> 8, length, length >> 8, first, first >> 8, ...rest);
}

/** SheetJS has no code, or a wrong one, for the built-in formats that depend on the region. */
function builtInRecord(id: number, isUnicode: boolean): Buffer {
  const code = Buffer.from(`"built-in ${id}"`);
  return record(Type.Format, id, ...(isUnicode ? [code.length, 0, 0] : [code.length]), ...code);
}

export const locked = (): FidelityError =>
  new FidelityError('encrypted', 'SheetJS cannot open a file of this kind that has a password; save it as .xlsx');

export class XlsMender {
  readonly #stream: Buffer;
  readonly #version: number;
  readonly #givenCodePage: number | undefined;
  readonly #sheetPlaces: Buffer[] = [];
  readonly #codePageRecords: Buffer[] = [];
  readonly #fontCodePages = new Set<number>();
  readonly #formatIds = new Set<number>();
  #formulas = 0;
  #placeholders = 0;

  /** `stream` is the Workbook stream of a compound file, or all of a file that has no container. */
  constructor(stream: Uint8Array, codePage: number | undefined) {
    this.#stream = Buffer.from(stream);
    this.#version = word(this.#stream, 0) === Type.BeginningOfFile ? word(this.#stream, HEADER_LENGTH) : 0;
    this.#givenCodePage = codePage;
    let awaitsText: Buffer | undefined;
    for (const { type, data } of recordsOf(this.#stream)) {
      if (FORMULA_SEQUELS.includes(type)) continue;
      // SheetJS would drop the cell without a word. With NaN it stays, as a formula that has no result.
      if (type !== Type.String) awaitsText?.writeDoubleLE(Number.NaN, AT.result);
      const isText = type === Type.Formula && word(data, AT.resultMark) === 0xffff && data[AT.result] === 0;
      awaitsText = isText && this.#version >= EXCEL_5 ? data : undefined;
      this.#note(type, data);
    }
  }

  #note(type: number, data: Buffer): void {
    if (type === Type.FilePass) throw locked();
    if (type === Type.CodePage && data.length >= 2) this.#codePageRecords.push(data);
    if (this.#version < EXCEL_5) return;
    const fontCodePage = type === Type.Font && OF_CHARSET[data[AT.charset] ?? 0];
    if (fontCodePage) this.#fontCodePages.add(fontCodePage);
    if (type === Type.BoundSheet && data.length >= 4) this.#sheetPlaces.push(data);
    if (type === Type.Style) this.#formatIds.add(word(data, AT.formatId));
    if (type !== Type.Formula) return;
    this.#formulas++;
    if (word(data, AT.formulaFlags) & CALCULATES_ON_LOAD && data.readDoubleLE(AT.result) === 0) this.#placeholders++;
  }

  /** From Excel 97 on all text is Unicode, whatever the file's code page. SheetJS applies that to some texts still. */
  get #knownCodePage(): number | undefined {
    const [stated] = this.#codePageRecords;
    return this.#version >= EXCEL_97 ? UTF_16 : (this.#givenCodePage ?? (stated && word(stated, 0)));
  }

  get #codePage(): number {
    return this.#knownCodePage ?? [...this.#fontCodePages][0] ?? WESTERN_EUROPE;
  }

  /** The stream to give SheetJS. Call it once. Our records come first, so that the file's own formats replace ours. */
  mended(): Buffer {
    const stream = this.#stream;
    const codePage = this.#codePage;
    const builtIn = [...this.#formatIds].filter((id) => id > 0 && id <= LAST_BUILT_IN_FORMAT);
    const added = Buffer.concat([
      record(Type.CodePage, codePage),
      ...builtIn.map((id) => builtInRecord(id, this.#version >= EXCEL_97)),
    ]);
    for (const data of this.#codePageRecords) data.writeUInt16LE(codePage);
    for (const data of this.#sheetPlaces) data.writeUInt32LE((data.readUInt32LE(0) + added.length) >>> 0);
    const second = HEADER_LENGTH + word(stream, 2);
    return Buffer.concat([stream.subarray(0, second), added, stream.subarray(second)]);
  }

  /** Completes what SheetJS made of the mended stream. */
  finish(workbook: LoadedWorkbook, warn: (warning: Warning) => void): void {
    // SheetJS takes a sheet with no workbook around it for the workbook's own records.
    if (workbook.SheetNames.length === 0 && word(this.#stream, HEADER_LENGTH + 2) === WORKSHEET)
      Object.assign(workbook, { SheetNames: ['Sheet1'], Sheets: { Sheet1: workbook.Preamble } });
    const texts = new Set(workbook.SheetNames);
    for (const cell of allCells(workbook)) {
      const id = BUILT_IN.exec(String(cell.z))?.[1];
      if (id !== undefined) Object.assign(cell, { z: Number(id), w: undefined });
      if (this.#version < EXCEL_97 && typeof cell.v === 'string') texts.add(cell.v);
    }
    Object.assign(workbook, {
      mended: { isUncalculated: this.#formulas > 0 && this.#placeholders === this.#formulas },
    });
    if (this.#version >= EXCEL_97) return;
    const all = [...texts].join('');
    const reason = this.#fontCodePages.size > 0 ? 'as its fonts suggest' : 'that of Western Europe';
    if (this.#knownCodePage === undefined && /\P{ASCII}/u.test(all)) warn(guessedCodePage(this.#codePage, reason));
    else if (all.includes('\ufffd')) warn(lostText(`code page ${this.#codePage}`));
  }
}
