// Follows a cell's `vm` through the metadata part to a value, whose structure says what it is. Few workbooks need this.
import { readText } from '../../xml/text.js';
import { isFaultOfFile, type Package, readPart } from '../package.js';
import { type RichValue, type RichValueLookup, type RichValueParts, UNREADABLE } from './rich-value.js';

/** By `errorType`, which is one less than the result of ERROR.TYPE. */
const ERRORS: Readonly<Record<string, string>> = {
  0: '#NULL!',
  1: '#DIV/0!',
  2: '#VALUE!',
  3: '#REF!',
  4: '#NAME?',
  5: '#NUM!',
  6: '#N/A',
  7: '#GETTING_DATA',
  8: '#SPILL!',
  9: '#CONNECT!',
  10: '#BLOCKED!',
  11: '#UNKNOWN!',
  12: '#FIELD!',
  13: '#CALC!',
  14: '#BUSY!',
  18: '#EXTERNAL!',
  19: '#TIMEOUT!',
};

const RICH_TYPE = 'XLRICHVALUE';

/** For each `vm`, from 1, the index of its value: NaN if that is lost, and undefined if the metadata is not a value. */
async function readIndexes(file: Package, part: string): Promise<(number | undefined)[]> {
  const types: string[] = [];
  const blocks: number[] = [];
  const indexes: (number | undefined)[] = [undefined];
  let section = '';
  await readPart(file, part, 'metadataBytes', (name, parent, xml) => {
    if (parent === 'metadata') section = name === 'futureMetadata' ? (xml.attribute('name') ?? '') : name;
    else if (name === 'metadataType') types.push(xml.attribute('name') ?? '');
    else if (section === RICH_TYPE && name === 'bk') blocks.push(Number.NaN);
    else if (section === RICH_TYPE && name === 'rvb') blocks[blocks.length - 1] = Number(xml.attribute('i'));
    else if (section === 'valueMetadata' && name === 'bk') indexes.push(undefined);
    else if (section === 'valueMetadata' && name === 'rc' && types[Number(xml.attribute('t')) - 1] === RICH_TYPE) {
      const block = Number(xml.attribute('v'));
      // Some writers leave out the blocks, and point straight at the value.
      indexes[indexes.length - 1] = blocks.length > 0 ? (blocks[block] ?? Number.NaN) : block;
    }
  });
  return indexes;
}

interface Structure {
  readonly type: string;
  readonly keys: string[];
}

function describe(structure: Structure | undefined, fields: readonly string[]): RichValue {
  if (!structure) return UNREADABLE;
  const { type, keys } = structure;
  if (type === '_error') {
    const errorType = Number.parseInt(fields[keys.indexOf('errorType')] ?? '', 10);
    const error = ERRORS[errorType];
    return error ? { error } : { what: `an error of the unknown type ${errorType}` };
  }
  if (/image/i.test(type)) return { what: 'a picture' };
  return { what: type.startsWith('_linkedentity') ? 'a linked data type' : 'a rich data type' };
}

async function readValues(file: Package, parts: RichValueParts): Promise<RichValue[]> {
  if (!parts.values || !parts.structures) return [];
  const structures: Structure[] = [];
  await readPart(file, parts.structures, 'metadataBytes', (name, _, xml) => {
    if (name === 's') structures.push({ type: xml.attribute('t') ?? '', keys: [] });
    else if (name === 'k') structures.at(-1)?.keys.push(xml.attribute('n') ?? '');
  });
  const values: RichValue[] = [];
  await readPart(file, parts.values, 'metadataBytes', (name, _, xml) => {
    if (name !== 'rv') return;
    const structure = structures[Number(xml.attribute('s'))];
    const fields: string[] = [];
    for (let child = xml.next(); child !== undefined; child = xml.next()) {
      if (child === 'v') fields.push(readText(xml));
      else xml.skip();
    }
    values.push(describe(structure, fields));
  });
  return values;
}

export async function readRichValues(file: Package, metadata: string, parts: RichValueParts): Promise<RichValueLookup> {
  try {
    const indexes = await readIndexes(file, metadata);
    const values = await readValues(file, parts);
    return (vm) => {
      const index = vm < indexes.length ? indexes[vm] : Number.NaN;
      return index === undefined ? undefined : (values[index] ?? UNREADABLE);
    };
  } catch (error) {
    // Only the cells that need these parts are in doubt, and each of those gets a warning.
    if (isFaultOfFile(error)) return () => UNREADABLE;
    throw error;
  }
}
