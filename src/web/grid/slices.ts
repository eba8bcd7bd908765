// Long work in a page is done in slices, between which the page can paint and answer.

/** In milliseconds: the longest that the page is held up. */
export const SLICE = 6;
const ITEMS_PER_LOOK = 256;

/** A timer would be slowed to a crawl in a tab that is out of sight. */
export function pause(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** Says whether it got to the end while the result was still wanted. */
export async function inSlices<Item>(
  items: Iterable<Item>,
  visit: (item: Item) => void,
  isWanted: () => boolean,
): Promise<boolean> {
  let pausedAt = performance.now();
  let count = 0;
  for (const item of items) {
    visit(item);
    if (++count % ITEMS_PER_LOOK > 0 || performance.now() - pausedAt < SLICE) continue;
    await pause();
    if (!isWanted()) return false;
    pausedAt = performance.now();
  }
  return isWanted();
}
