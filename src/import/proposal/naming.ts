// How a proposed schema finds each column in several sheets, and what it calls it.
import { columnName } from '../../cell/address.js';
import { JOINT } from '../../table/names.js';
import { tidyText } from '../../text/characters.js';
import { foldName, withoutFootnote } from '../../text/names.js';
import { maskPeriods } from '../../text/period.js';
import { type Column, MOST_STARS } from '../schema/schema.js';

/** A column of one sheet. */
export interface Sighting {
  readonly column: number;
  /** Empty if it has no header. */
  readonly label: string;
  /** Whether the label alone finds this column. */
  readonly isUnique: boolean;
  /** Whether it is the first column, and holds labels. */
  readonly isLabel: boolean;
}

/** On one line, and with no footnote marks. */
export const keyOf = (label: string): string =>
  label
    .split(JOINT)
    .map((part) => withoutFootnote(tidyText(part)).replace(/[\s\p{Cc}]+/gu, ' '))
    .join(JOINT);

/** SQL does not tell names apart by their letter case. */
export function keyMaker(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    let key = wanted;
    for (let count = 2; taken.has(key.toLowerCase()); count++) key = `${wanted}_${count}`;
    taken.add(key.toLowerCase());
    return key;
  };
}

/** `Sales` for `Sales *`. A span of periods, as in `Sales *-*`, is named as one. */
function keyOfPattern(pattern: string): string {
  const words = pattern.replace(/\* ?(?:-|to) ?\*/g, 'to date').replace(/\*|\( *\* *\)/g, '');
  return (
    keyOf(
      words
        .split(JOINT.trim())
        .map((part) => part.trim())
        .filter(Boolean)
        .join(JOINT),
    ) || 'value'
  );
}

/** The patterns that stand for one column at most in each sheet, and not always for the same name. */
function driftingPatterns(sheets: readonly (readonly Sighting[])[], patternOf: (label: string) => string): Set<string> {
  const names = new Map<string, Set<string>>();
  const crowded = new Set<string>();
  for (const sightings of sheets) {
    const here = new Set<string>();
    for (const { label } of sightings) {
      const pattern = foldName(patternOf(label));
      if (here.has(pattern) || label.includes('*') || pattern.split('*').length > MOST_STARS + 1) crowded.add(pattern);
      here.add(pattern);
      names.set(pattern, (names.get(pattern) ?? new Set()).add(foldName(label)));
    }
  }
  return new Set(
    [...names].flatMap(([pattern, { size }]) =>
      size > 1 && pattern.includes('*') && !crowded.has(pattern) ? pattern : [],
    ),
  );
}

/** One field for each column of all the sheets, with the places of the sheets that have it. Its type is still text. */
export function nameFields(sheets: readonly (readonly Sighting[])[]): { field: Column; sheets: Map<number, number> }[] {
  const patterns = new Map<string, string>();
  const patternOf = (label: string): string => {
    if (!patterns.has(label)) patterns.set(label, sheets.length > 1 ? maskPeriods(label) : label);
    return patterns.get(label) ?? label;
  };
  const drifting = driftingPatterns(sheets, patternOf);
  const fields = new Map<string, { field: Column; sheets: Map<number, number> }>();
  for (const [at, sightings] of sheets.entries()) {
    const spellings = new Map<string, number>();
    for (const { label } of sightings) spellings.set(foldName(label), (spellings.get(foldName(label)) ?? 0) + 1);
    for (const { column, label, isUnique, isLabel } of sightings) {
      const letters = columnName(column);
      const like = patternOf(label);
      let field: Column = { key: keyOf(label), header: label, ...(!isUnique && { column: letters }), type: 'text' };
      if (label === '')
        field = { key: isLabel ? 'label' : `column_${letters.toLowerCase()}`, column: letters, type: 'text' };
      else if (drifting.has(foldName(like))) field = { key: keyOfPattern(like), like, type: 'text' };
      // A sheet may have both `kW` and `KW`.
      const name = spellings.get(foldName(label)) === 1 ? foldName(field.like ?? label) : label;
      const identity = `${field.column} ${name}`;
      const entry = fields.get(identity) ?? { field, sheets: new Map() };
      fields.set(identity, entry);
      entry.sheets.set(at, column);
    }
  }
  return [...fields.values()].map(({ field, sheets: found }) => ({
    field: found.size < sheets.length ? { ...field, optional: true } : field,
    sheets: found,
  }));
}
