/**
 * Gives `kept` in their own order, with each of `added` behind the key that it follows in `model`.
 * Two branches that edit different parts of a site then change different lines. A key that `model`
 * lacks goes to the end.
 */
export function placeBeside(
  kept: readonly string[],
  added: ReadonlySet<string>,
  model: readonly string[],
): string[] {
  const isKept = new Set(kept);
  const leading: string[] = [];
  const followers = new Map<string, string[]>();
  let group = leading;
  for (const key of model) {
    if (added.has(key)) group.push(key);
    else if (isKept.has(key)) followers.set(key, (group = []));
  }
  const [first] = followers.keys();
  const placed = kept.flatMap((key) => [
    ...(key === first ? leading : []),
    key,
    ...(followers.get(key) ?? []),
  ]);
  return [...new Set([...placed, ...leading, ...added])];
}

/** The order of a catalog's keys once `added` are in place. A catalog that was sorted stays sorted. */
export function arrangeKeys(
  keys: readonly string[],
  added: ReadonlySet<string>,
  siteOrder: readonly string[],
): string[] {
  const kept = keys.filter((key) => !added.has(key));
  const isKept = new Set(kept);
  const wasSorted = isSorted(kept) && !isSorted(siteOrder.filter((key) => isKept.has(key)));
  if (wasSorted) return keys.toSorted();
  return placeBeside(kept, new Set(keys.filter((key) => added.has(key))), siteOrder);
}

function isSorted(keys: readonly string[]): boolean {
  return keys.every((key, at) => !at || keys[at - 1] < key);
}
