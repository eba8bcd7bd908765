// A formula as the formula bar spells it. The file marks whatever is newer than Excel 2007 with a prefix.
const QUOTED = String.raw`"[^"]*"?|'[^']*'?|\[(?:'.|[^[\]])*\]?`;
const PREFIX = new RegExp(String.raw`${QUOTED}|(?<![\w.])((?:_xl(?:fn|ws|pm|eta)\.)+)`, 'g');
/** The operators `A1#` and `@A1` are stored as calls. They are restored around a reference or a name. */
const OPERATOR = new RegExp(
  String.raw`${QUOTED}|(?<![\w.])_xlfn\.(ANCHORARRAY|SINGLE)\(((?:'[^']*'|[^\s'"(),&+*/^<>=-])+)\)`,
  'g',
);

export function shownFormula(stored: string): string {
  if (!stored.includes('_xl')) return stored;
  return stored
    .replace(OPERATOR, (match, call?: string, operand?: string) => {
      if (!call) return match;
      return call === 'SINGLE' ? `@${operand}` : `${operand}#`;
    })
    .replace(PREFIX, (match, prefix?: string) => (prefix ? '' : match));
}
