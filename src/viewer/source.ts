import type { WorkbookSource } from '../open.js';
import { CopiedBook } from '../sheet/copied-book.js';
import { COPY_TYPE } from '../sheet/copy.js';

/** In place of a file that it has read through SheetJS, the command sends a copy of its cells. */
export async function sourceOf(file: Blob): Promise<WorkbookSource> {
  return file.type === COPY_TYPE ? new CopiedBook(JSON.parse(await file.text()), {}) : file;
}
