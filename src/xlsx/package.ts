// An open package: XML parts and the relationships between them.
import type { Limits } from '../container/limits.js';
import type { SizeLimit, Zip } from '../container/zip.js';
import { FidelityError } from '../errors.js';
import type { XmlScanner } from '../xml/scanner.js';
import { type Visitor, XmlWalker } from '../xml/walker.js';

export interface Package {
  readonly zip: Zip;
  readonly limits: Limits;
  /** Throws if the read was aborted or the workbook closed. */
  checkOpen(): void;
}

export interface Relationship {
  /** The last word of the type, which strict and transitional files share. */
  readonly type: string;
  readonly part: string;
}

/** The cells of a piece this short die young, which is cheap for the garbage collector. */
const PIECE_LENGTH = 64 * 1024;

/** Walks a part, pausing after each piece with the share of the part that is done. */
export async function* walkPart(file: Package, part: string, limit: SizeLimit, visit: Visitor): AsyncGenerator<number> {
  const walker = new XmlWalker(visit, file.limits);
  const size = file.zip.sizeOf(part);
  let done = 0;
  for await (const chunk of file.zip.read(part, limit)) {
    done += chunk.length;
    for (let at = 0; at < chunk.length; at += PIECE_LENGTH) {
      file.checkOpen();
      walker.write(chunk.subarray(at, at + PIECE_LENGTH));
      yield done / size;
    }
  }
  file.checkOpen();
  walker.end();
}

/** Walks a whole part. Faults name the part. */
export async function readPart(file: Package, part: string, limit: SizeLimit, visit: Visitor): Promise<void> {
  try {
    for await (const _ of walkPart(file, part, limit, visit));
  } catch (error) {
    if (!isFaultOfFile(error) || error.part) throw error;
    throw new FidelityError(error.code, `${part}: ${error.message}`, { part, cause: error.cause });
  }
}

export function isFaultOfFile(error: unknown): error is FidelityError {
  return error instanceof FidelityError && (error.code === 'corrupt' || error.code === 'limit-exceeded');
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

/**
 * The relationships of a part by id, or of the package itself for the empty name. Those that lead `outside` are read
 * only on request, and their `part` is an address as the file has it.
 */
export async function readRelationships(
  file: Package,
  from: string,
  where: 'inside' | 'outside' = 'inside',
): Promise<Map<string, Relationship>> {
  const folder = from.slice(0, from.lastIndexOf('/') + 1);
  const part = `${folder}_rels/${from.slice(folder.length)}.rels`;
  const relationships = new Map<string, Relationship>();
  if (!file.zip.has(part)) return relationships;
  await readPart(file, part, 'metadataBytes', (name, _, xml) => {
    if (name !== 'Relationship' || (xml.attribute('TargetMode') === 'External') !== (where === 'outside')) return;
    const target = xml.attribute('Target') ?? '';
    relationships.set(xml.attribute('Id') ?? '', {
      type: xml.attribute('Type')?.split('/').at(-1) ?? '',
      part: where === 'outside' ? target : resolveTarget(folder, target),
    });
  });
  return relationships;
}

/** The `r:id`, under whatever prefix. */
export function relationshipId(xml: XmlScanner): string | undefined {
  for (let index = 0; index < xml.attributeCount; index++)
    if (/(^|(?<!^xmlns):)id$/.test(xml.attributeName(index))) return xml.value(index);
  return undefined;
}
