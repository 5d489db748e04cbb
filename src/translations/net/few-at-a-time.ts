const AT_A_TIME = 4;

/** Like `Promise.all` over `items.map(work)`. After a failure, no more work starts. */
export async function fewAtATime<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let next = 0;

  async function takeTurns(): Promise<void> {
    try {
      while (next < items.length) {
        const at = next++;
        results[at] = await work(items[at]);
      }
    } finally {
      next = items.length;
    }
  }

  await Promise.all(Array.from({ length: AT_A_TIME }, takeTurns));
  return results;
}
