import { describe, expect, test } from "vitest";
import { exercisePage } from "./support/exercise.js";
import { useHosts } from "./support/hosts.js";
import { realPages } from "./support/real-pages.js";

describe.skipIf(!process.env.REAL_PAGES)("real pages", () => {
  const { jsdom, chromium } = useHosts();

  // Without pages the tests below do not exist, so this is the one that is counted as skipped.
  test("REAL_PAGES has pages", () => expect(realPages).not.toEqual([]));

  test.each(realPages)("$name is unharmed, with the same keys in Chromium", async ({ html }) => {
    const result = await jsdom(exercisePage, html, {});
    expect(result.faults).toEqual([]);
    if (chromium) expect(await chromium(exercisePage, html, {})).toEqual(result);
  });

  test.each(realPages)("$name has the keys of @transifex/dom", async ({ html, compatKeys }) => {
    const { keys, faults } = await jsdom(exercisePage, html, { options: { compat: true } });
    expect(keys.sort()).toEqual([...compatKeys].sort());
    expect(faults).toEqual([]);
  });
});
