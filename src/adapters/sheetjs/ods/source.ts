// An .ods as the `source` of an adapter.
import { resolveLimits } from '../../../container/limits.js';
import { toByteSource } from '../../../container/source.js';
import { Zip } from '../../../container/zip.js';
import { isOpen, type WorkbookSource } from '../../../open.js';
import type { OpenOptions } from '../../../sheet/options.js';
import type { LoadedWorkbook } from '../workbook.js';
import { readOds } from './content.js';
import { checkUnedited, pairSheets } from './pairing.js';
import { restoreOds } from './restore.js';

/** Restores the workbook if the source is an .ods. Any other source is given back, since a stream is used up by then. */
export async function useOdsSource(
  workbook: LoadedWorkbook,
  source: WorkbookSource,
  options: OpenOptions,
): Promise<WorkbookSource | undefined> {
  if (isOpen(source)) return source;
  const limits = resolveLimits(options.limits);
  const bytes = await toByteSource(source, limits, options.signal);
  const content = await readOds(await Zip.open(bytes, limits, () => {}), options);
  if (!content) return bytes.read(0, bytes.size);
  const pairs = pairSheets(workbook, content);
  checkUnedited(workbook, pairs);
  restoreOds(workbook, content, pairs);
  return undefined;
}
