// OpenDocument's formulas, spelled as Excel's.

const SHEET = String.raw`\$?('(?:[^']|'')+'|[^.'\]:]*)\.`;
const PLACE = String.raw`(\$?[A-Z]*\$?\d*)`;
/** A text, or a reference such as `[$Data.$A$1:.$B$9]`. */
const REFERENCE = new RegExp(String.raw`"[^"]*"|\[${SHEET}${PLACE}(?::${SHEET}${PLACE})?\]`, 'g');

/** A reference to another file or to several sheets stays as it is, so that nothing takes it for a simpler one. */
export function excelReferences(formula: string): string {
  return formula.replace(REFERENCE, (text, sheet?: string, from?: string, lastSheet?: string, to?: string) => {
    if (from === undefined || (lastSheet && lastSheet !== sheet)) return text;
    return (sheet ? `${sheet}!` : '') + from + (to ? `:${to}` : '');
  });
}

/** A text, a reference or an error, which are passed over, or else something that Excel spells otherwise. */
const PIECE = /"[^"]*"|\[(?:'[^']*'|[^'\]])*\]|#[A-Z/0]+!|[;~|!]|COM\.MICROSOFT\./g;
const SPELLINGS = new Map(Object.entries({ ';': ',', '~': ',', '|': ';', '!': ' ', 'COM.MICROSOFT.': '' }));

/** From the attribute `table:formula`, such as `of:=SUM([.A1];2)`. Under `msoxl:` it is Excel's already. */
export function excelFormula(written: string): string {
  const formula = written.replace(/^(\w+:)?==?/, '');
  if (written.startsWith('msoxl:')) return formula;
  const respell = (piece: string): string => SPELLINGS.get(piece) ?? (/^\[.*#REF!/.test(piece) ? '#REF!' : piece);
  return excelReferences(formula.replace(PIECE, respell));
}
