import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { BUNDLE, SCRIPT, useBrowser } from "../support/browser.js";
import { BROWSERS, useTab } from "../support/browsers/tabs.js";
import { chromiumPath } from "../support/chromium.js";
import { serve } from "../support/serve.js";
import { openLocalized } from "../support/site.js";
import { COMPONENTS, FIRST_STATE, UPDATES } from "./twin/components.js";
import { bundle, bundleApp, FRAMEWORKS, SOLID } from "./twin/frameworks.js";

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

  test.each([
    [1, "solid1", "solid1/web"],
    [2, "solid-js", "@solidjs/web"],
  ])(
    "Solid %i without events is known by the empty container that it renders into",
    async (version, core, web) => {
      const app = SOLID[version](`import { createSignal } from "${core}";
      import { render } from "${web}";
      const [flag, setFlag] = createSignal(true);
      window.setFlag = setFlag;
      render(
        () => <p>{flag() ? <>Read <u>this</u> and <b>that</b></> : <>Nothing <i>here</i></>}</p>,
        document.querySelector("div"),
      );`);
      const { page, errors } = await openLocalized(
        openSite,
        '<div></div><script type="module" src="/app.js"></script>',
        {
          "/app.js": await bundle(app),
          "/de.json": { "Read <u>this</u> and <b>that</b>": "<b>Das</b> und <u>dies</u> lesen" },
        },
        { headers: {} },
      );
      const shown = [await page.innerText("p")];
      for (const flag of [false, true]) {
        await page.evaluate((flag) => window.setFlag(flag), flag);
        shown.push(await page.innerText("p"));
      }
      expect(shown).toEqual(["Das und dies lesen", "Nothing here", "Das und dies lesen"]);
      expect(errors).toEqual([]);
    },
  );
});

describe.each(BROWSERS.filter((name) => name !== "chromium"))("in %s", (name) => {
  const tab = useTab(name);

  test("Lit comes to no harm", async () => {
    const scripts = [readFileSync(BUNDLE, "utf8"), await bundleApp("lit"), IN_PAGE];
    const server = await serve(({ url }, response) => {
      const script = scripts[url.slice(1)];
      response.setHeader("content-type", `text/${script ? "javascript" : "html"}; charset=utf-8`);
      response.end(
        script ?? `<body>${scripts.map((_, at) => `<script src="/${at}"></script>`).join("")}`,
      );
    });
    onTestFinished(server.close);
    await tab.goto(server.url);
    const input = [["branchInSentence", "twoLinks", "field"], FIRST_STATE, UPDATES];
    const runs = await tab.run("(input) => runAllTwins(...input)", input);
    expect(runs.map(({ faults }) => faults)).toEqual(Array(15).fill([]));
  });
});
