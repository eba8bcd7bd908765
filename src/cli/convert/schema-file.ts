// A schema as the text of a file. JSON.parse and JSON.stringify would move a key such as `2024` to the front.
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { FidelityError, quote } from '../../errors.js';
import { type Column, checkSchema } from '../../import/schema/schema.js';
import { decodeMarked } from '../text-file.js';

/** The keys of the outermost object of a valid JSON text, as they are written. */
function keysInOrder(json: string): string[] {
  const keys: string[] = [];
  let depth = 0;
  for (const [token, text, colon] of json.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g)) {
    if (text === undefined) depth += token === '{' ? 1 : -1;
    else if (colon && depth === 1) keys.push(JSON.parse(text));
  }
  return keys;
}

export async function readSchema(path: string): Promise<Column[]> {
  let json: string;
  let schema: unknown;
  try {
    json = decodeMarked(await (path === '-' ? buffer(process.stdin) : readFile(path)));
    schema = JSON.parse(json);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === 'ENOENT' ? 'there is no such file' : code ? message : `it is not JSON: ${message}`;
    throw new FidelityError('invalid-argument', `cannot read the schema ${path}: ${reason}`);
  }
  const columns = checkSchema(schema);
  const places = new Map<string, number>();
  for (const key of keysInOrder(json)) {
    if (places.has(key)) throw new FidelityError('invalid-argument', `the schema has the key ${quote(key)} twice`);
    places.set(key, places.size);
  }
  return columns.sort((a, b) => (places.get(a.key) ?? 0) - (places.get(b.key) ?? 0));
}

/** One column to a line, for people to edit. */
export function schemaText(columns: readonly Column[]): string {
  const spell = (value: unknown): string =>
    Array.isArray(value) ? `[${value.map(spell).join(', ')}]` : JSON.stringify(value);
  const lines = columns.map(({ key, ...fields }) => {
    const pairs = Object.entries(fields).map(([name, value]) => `"${name}": ${spell(value)}`);
    return `  ${spell(key)}: { ${pairs.join(', ')} }`;
  });
  return `{\n${lines.join(',\n')}\n}\n`;
}
