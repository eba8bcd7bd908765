// The defined names whose definitions differ. A named LAMBDA is such a name.
import { shownFormula } from '../../cell/formula-text.js';
import { isSameFormula, type Moves } from '../../formula/syntax/moved.js';
import type { DefinedName } from '../../sheet/names.js';
import type { SheetPair } from '../align/sheets.js';
import type { Difference } from '../report.js';
import type { Both } from '../version.js';

/** Excel keeps print areas, filters and its newer functions under such names. No one defined them. */
const BUILT_IN = /^_xl\w*\./;

const definitionOf = ({ formula }: DefinedName): string => shownFormula(formula).replaceAll('\r\n', '\n');

/** Those of a sheet that is in one version only are left out, as its cells are. */
function byScopeAndName(
  names: readonly DefinedName[],
  newSheetNames: ReadonlyMap<string, string>,
): Map<string, { name: DefinedName; scope: string }> {
  const entries = names.flatMap((name) => {
    const scope = name.sheet === undefined ? '' : newSheetNames.get(name.sheet);
    if (scope === undefined || BUILT_IN.test(name.name)) return [];
    return [[`${scope}!${name.name.toLowerCase()}`, { name, scope }] as const];
  });
  return new Map(entries);
}

/** A name is unchanged if its references only followed their cells. */
export function changedNames(
  names: Both<readonly DefinedName[]>,
  pairs: readonly SheetPair[],
): Difference<'name-changed'>[] {
  const old = byScopeAndName(names[0], new Map(pairs.map(({ before, after }) => [before, after])));
  const now = byScopeAndName(names[1], new Map(pairs.map(({ after }) => [after, after])));
  const moves: Moves = new Map(pairs.map((pair) => [pair.before.toLowerCase(), pair]));
  // A file writes the relative references of a name as seen from A1.
  const placed = (name: DefinedName) => ({ formula: definitionOf(name), sheet: name.sheet ?? '', row: 1, column: 1 });
  return [...new Map([...old, ...now])].flatMap(([key, { name, scope }]) => {
    const before = old.get(key)?.name;
    const after = now.get(key)?.name;
    if (before && after && isSameFormula(placed(before), placed(after), moves)) return [];
    const definition = {
      ...(before && { before: definitionOf(before) }),
      ...(after && { after: definitionOf(after) }),
    };
    return { kind: 'name-changed', sheet: scope, name: name.name, definition, formulaChanged: true };
  });
}
