// Alignment may tell a change in a clumsy way, but must never hide one: the report turns the old sheet into the new.
import { expect, test } from 'vitest';
import { columnName, columnNumber } from '../../src/cell/address.js';
import { compare, range, seeded } from './helpers.js';

const ROUNDS = process.env.FUZZ_SEED ? 5000 : 200;

/** Few kinds of value make many rows alike, which is where alignment could go wrong. */
function editedSheet(random, height) {
  const [kinds, blanks] = [[2, 5, 1000][random(3)], [0, 1, 6][random(3)]];
  const value = () => (random(10) < blanks ? null : random(3) === 0 ? `t${random(kinds)}` : random(kinds));
  let width = 1 + random(6);
  const before = range(height, () => range(width, value));
  // A long gap is taken out before lines are aligned.
  if (random(8) === 0) before.splice(random(height), 0, ...range(1500, () => range(width, () => null)));
  const rows = before.map((row) => [...row]);
  const anyRow = () => random(rows.length + 1);
  const EDITS = [
    () => rows.splice(anyRow(), 0, range(width, value)),
    () =>
      rows.splice(
        anyRow(),
        0,
        range(width, () => null),
      ),
    () => rows.splice(anyRow(), 1 + random(3)),
    () => rows.splice(anyRow(), 0, ...rows.splice(anyRow(), 1 + random(4))),
    () => rows[anyRow()]?.splice(random(width), 1, value()),
    () => rows[anyRow()]?.splice(random(width), 1, value()),
    () => random(4) === 0 && rows.reverse(),
    (at = random(++width)) => rows.map((row) => row.splice(at, 0, value())),
    (at = random(width), to = random(width)) => rows.map((row) => row.splice(to, 0, ...row.splice(at, 1))),
    (at = random(width)) => width > 1 && width-- && rows.map((row) => row.splice(at, 1)),
  ];
  for (let count = 1 + random(6); count > 0; count--) EDITS[random(EDITS.length)]();
  return [before, rows];
}

const cellsOf = (rows) =>
  rows.flatMap((row, r) => row.flatMap((value, c) => (value === null ? [] : { row: r + 1, column: c + 1, value })));
const refOf = ({ row, column }) => columnName(column) + row;

/** Where the report puts each old line, and which lines it calls new. */
function linesOf(differences, axis, count) {
  const numberOf = (ref) => (axis === 'row' ? Number : columnNumber)(ref.split(':')[0]);
  const of = (edit) => differences.filter(({ kind }) => kind === `${axis}-${edit}`);
  const added = new Set(of('added').map(({ ref }) => numberOf(ref)));
  const places = new Map([
    ...of('removed').map(({ ref }) => [numberOf(ref), 0]),
    ...of('moved').map(({ ref, beforeRef = ref }) => [numberOf(beforeRef), numberOf(ref)]),
  ]);
  const taken = new Set([...added, ...places.values()]);
  const free = range(count, (index) => index + 1)
    .filter((line) => !taken.has(line))
    .reverse();
  for (let line = 1; free.length > 0; line++) if (!places.has(line)) places.set(line, free.pop());
  return { added, places };
}

test('the old sheet with the reported edits is the new sheet', async () => {
  const random = seeded(Number(process.env.FUZZ_SEED ?? 18));
  for (let round = 0; round < ROUNDS; round++) {
    const [before, after] = editedSheet(random, round % 40 === 0 ? 400 : 1 + random(25));
    const { differences } = await compare(before, after);
    const rows = linesOf(differences, 'row', before.length + after.length);
    const columns = linesOf(differences, 'column', 50);
    const gone = new Set(differences.flatMap(({ kind, ref }) => (kind === 'removed' ? ref : [])));
    const rebuilt = {};
    for (const cell of cellsOf(before)) {
      const place = { row: rows.places.get(cell.row), column: columns.places.get(cell.column) };
      if (place.row && place.column && !gone.has(refOf(cell))) rebuilt[refOf(place)] = String(cell.value);
    }
    for (const { ref, before: old, after: now } of differences.filter((difference) => difference.after)) {
      expect(rebuilt[ref], `round ${round}, ${ref}`).toBe(old?.display);
      rebuilt[ref] = now.display;
    }
    const expected = cellsOf(after).filter(({ row, column }) => !rows.added.has(row) && !columns.added.has(column));
    expect(rebuilt, `round ${round}`).toEqual(
      Object.fromEntries(expected.map((cell) => [refOf(cell), String(cell.value)])),
    );
  }
});

test('with a key, a shuffled table has just the edits that were made', async () => {
  const random = seeded(19);
  for (let round = 0; round < 60; round++) {
    const rows = range(8 + random(30), (index) => [`K${index}`, 1 + random(3), 10.5 + random(1000)]);
    const expected = [];
    const after = rows.flatMap((row) => {
      const edit = ['row-removed', 'changed', 'row-added'][random(12)];
      if (edit) expected.push(`${edit} ${edit === 'row-added' ? `N${row[0]}` : row[0]}`);
      if (edit === 'row-added') return [row, row.with(0, `N${row[0]}`)];
      return edit === 'row-removed' ? [] : [edit ? row.with(1, 9) : row];
    });
    for (let left = after.length; left > 0; left--) after.push(...after.splice(random(left), 1));
    const header = ['Id', 'Count', 'Price'];
    const { differences } = await compare([header, ...rows], [header, ...after], { key: 'Id' });
    expect(differences.map(({ kind, label }) => `${kind} ${label}`).sort(), `round ${round}`).toEqual(expected.sort());
  }
});
