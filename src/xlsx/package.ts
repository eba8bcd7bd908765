// An open package: XML parts and the relationships between them.

import type { Limits } from '../container/limits.js';
import type { SizeLimit, Zip } from '../container/zip.js';
import { FidelityError, type Warning } from '../errors.js';
import { PartDecoder } from './decode.js';
import { type XmlHandler, XmlScanner } from './scanner.js';

export interface Package {
  readonly zip: Zip;
  readonly limits: Limits;
  warn(warning: Warning): void;
  /** Throws if the read was aborted or the workbook closed. */
  checkOpen(): void;
}

export interface Relationship {
  /** The last word of the type, which strict and transitional files share. */
  readonly type: string;
  readonly part: string;
}

/** Feeds a part to a handler, pausing after each piece with the share of the part that is done. */
export async function* scanPart(
  file: Package,
  part: string,
  limit: SizeLimit,
  handler: XmlHandler,
): AsyncGenerator<number> {
  const [decoder, scanner] = [new PartDecoder(), new XmlScanner(handler, file.limits)];
  const size = file.zip.sizeOf(part);
  let done = 0;
  for await (const chunk of file.zip.read(part, limit)) {
    done += chunk.length;
    for (const text of decoder.decode(chunk)) {
      file.checkOpen();
      scanner.write(text);
      yield done / size;
    }
  }
  file.checkOpen();
  for (const text of decoder.decode()) scanner.write(text);
  scanner.end();
}

/** Feeds a whole part to a handler. Faults name the part. */
export async function readPart(file: Package, part: string, limit: SizeLimit, handler: XmlHandler): Promise<void> {
  try {
    for await (const _ of scanPart(file, part, limit, handler));
  } catch (error) {
    const isUnplaced = error instanceof FidelityError && (error.code === 'corrupt' || error.code === 'limit-exceeded');
    if (!isUnplaced || error.part) throw error;
    throw new FidelityError(error.code, `${part}: ${error.message}`, { part, cause: error.cause });
  }
}

function resolveTarget(folder: string, target: string): string {
  const path = target.replaceAll('\\', '/');
  const segments: string[] = [];
  for (const segment of (path.startsWith('/') ? path : folder + path).split('/')) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

/** The relationships of a part by id, or of the package itself for the empty name. */
export async function readRelationships(file: Package, from: string): Promise<Map<string, Relationship>> {
  const folder = from.slice(0, from.lastIndexOf('/') + 1);
  const part = `${folder}_rels/${from.slice(folder.length)}.rels`;
  const relationships = new Map<string, Relationship>();
  if (!file.zip.has(part)) return relationships;
  await readPart(file, part, 'metadataBytes', {
    open(name, attributes) {
      if (name !== 'Relationship' || attributes.get('TargetMode') === 'External') return;
      const type = attributes.get('Type')?.split('/').at(-1) ?? '';
      relationships.set(attributes.get('Id') ?? '', {
        type,
        part: resolveTarget(folder, attributes.get('Target') ?? ''),
      });
    },
  });
  return relationships;
}
