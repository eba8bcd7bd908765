import type { WorkbookSource } from './container/source.js';
import type { Book } from './sheet/book.js';
import type { OpenOptions } from './sheet/options.js';
import { XlsxBook } from './xlsx/book.js';

/** The one way from what a caller hands us to a `Book`. */
export function openBook(source: WorkbookSource, options: OpenOptions = {}): Promise<Book> {
  return XlsxBook.open(source, options);
}
