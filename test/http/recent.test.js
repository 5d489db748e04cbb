import { expect, test } from "vitest";
import { Recent } from "../../src/http/recent.ts";

test("the values that were used last stay, within the size", () => {
  const recent = new Recent(10);
  const kept = () => [..."abcd"].filter((key) => recent.get(key)).join("");
  recent.set("a", 1, 4);
  recent.set("b", 1, 4);
  recent.get("a");
  recent.set("c", 1, 4);
  expect(kept()).toBe("ac");
  recent.set("c", 2, 6);
  recent.set("d", 1, 11);
  expect(kept()).toBe("ac");
  recent.set("b", 1, 10);
  expect(kept()).toBe("b");
});
