import { expect, test } from "vitest";
import { LruCache } from "../../src/serve/http/lru-cache.ts";

test("the values that were used last stay, within the size", () => {
  const cache = new LruCache(10);
  const kept = () => [..."abcd"].filter((key) => cache.get(key)).join("");
  cache.set("a", 1, 4);
  cache.set("b", 1, 4);
  cache.get("a");
  cache.set("c", 1, 4);
  expect(kept()).toBe("ac");
  cache.set("c", 2, 6);
  cache.set("d", 1, 11);
  expect(kept()).toBe("ac");
  cache.set("b", 1, 10);
  expect(kept()).toBe("b");
});
