import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { SCRIPT, useBrowser } from "../support/browser.js";
import { chromiumPath } from "../support/chromium.js";
import { COMPONENTS, FIRST_STATE, UPDATES } from "./twin/components.js";
import { bundleApp, FRAMEWORKS } from "./twin/frameworks.js";

const IN_PAGE = readFileSync(new URL("twin/in-page.js", import.meta.url), "utf8");

describe.skipIf(!chromiumPath)("beside an untranslated twin", () => {
  const openSite = useBrowser();

  test.each(FRAMEWORKS)("%s comes to no harm, and is translated", async (framework) => {
    const scripts = '<script src="/app.js"></script><script src="/twin.js"></script>';
    const { page, visit, errors, messages } = await openSite({
      "/": `<!doctype html><html lang="en"><body>${SCRIPT}${scripts}`,
      "/app.js": await bundleApp(framework),
      "/twin.js": IN_PAGE,
    });
    await visit();
    const runs = await page.evaluate(
      (input) => window.runAllTwins(...input),
      [Object.keys(COMPONENTS), FIRST_STATE, UPDATES],
    );
    expect(runs.flatMap(({ faults }) => faults.slice(0, 1))).toEqual([]);
    expect([...errors, ...messages]).toEqual([]);

    // Only two fields that change places cannot be shown.
    const refused = runs.filter(({ refusals }) => refusals.length);
    for (const { name, kind, refusals } of refused) {
      expect(`${name}, ${kind}: ${refusals}`).toMatch(/^twoFields, (swap|nest): unsafe-move$/);
    }
    const swapped = runs.filter(({ kind }) => kind === "swap" || kind === "nest").length;
    console.info(`${framework}: ${swapped - refused.length} of ${swapped} swaps are translated`);
  });
});
