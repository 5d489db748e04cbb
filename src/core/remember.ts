const MAX_REMEMBERED = 500;

/** Memoizes `compute`. The cache is bounded, because the texts may come from visitors. */
export function remember<T>(compute: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    let result = results.get(text);
    if (!result) {
      if (results.size > MAX_REMEMBERED) results.clear();
      result = compute(text);
      results.set(text, result);
    }
    return result;
  };
}
