/**
 * The items of each batch, one at a time. An async generator would do the same, but takes several turns of the
 * promise queue for each item, where this takes one. `check` runs before each item and may throw.
 */
export function flatten<Item>(batches: AsyncGenerator<Iterable<Item>>, check: () => void): AsyncIterableIterator<Item> {
  const nothing: Iterator<Item> = [][Symbol.iterator]();
  let items = nothing;
  /** Set while a batch is awaited, so that calls which overlap stay in order. */
  let refilling: Promise<IteratorResult<Item>> | undefined;

  const finish = async (): Promise<IteratorResult<Item>> => {
    items = nothing;
    await batches.return(undefined);
    return { done: true, value: undefined };
  };
  const fail = (error: unknown): Promise<never> => finish().then(() => Promise.reject(error));

  const refill = async (): Promise<IteratorResult<Item>> => {
    try {
      for (let batch = await batches.next(); !batch.done; batch = await batches.next()) {
        items = batch.value[Symbol.iterator]();
        const result = items.next();
        if (!result.done) return result;
      }
      return await finish();
    } catch (error) {
      return await fail(error);
    } finally {
      refilling = undefined;
    }
  };

  const next = (): Promise<IteratorResult<Item>> => {
    if (refilling) return refilling.then(next, next);
    try {
      const result = items.next();
      if (result.done) refilling = refill();
      else check();
      return refilling ?? Promise.resolve(result);
    } catch (error) {
      return fail(error);
    }
  };

  const iterator: AsyncIterableIterator<Item> = { next, return: finish, [Symbol.asyncIterator]: () => iterator };
  return iterator;
}
