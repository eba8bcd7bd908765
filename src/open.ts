import type { FileSource } from './container/source.js';
import { BOOK, type Book, type BookHolder, bookOf } from './sheet/book.js';
import type { OpenOptions } from './sheet/options.js';
import { XlsxBook } from './xlsx/book.js';

/** A path or `file:` URL (Node only), bytes, a Blob or File, a Node or web stream, or an open or adapted workbook. */
export type WorkbookSource = FileSource | BookHolder;

export const isOpen = (source: WorkbookSource): source is BookHolder => BOOK in Object(source);

/** The one way from what a caller hands us to a `Book` of its own. */
export async function openBook(source: WorkbookSource, options: OpenOptions = {}): Promise<Book> {
  return isOpen(source) ? bookOf(source).reopen(options) : XlsxBook.open(source, options);
}
