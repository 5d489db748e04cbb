import { build } from "esbuild";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SCRIPT, useBrowser } from "../support/browser.js";
import { chromiumPath } from "../support/chromium.js";
import { runs } from "../support/generate.js";
import { STRICT_POLICY } from "../support/site.js";

const change = fc.record(
  {
    isNew: fc.boolean(),
    isBold: fc.boolean(),
    count: fc.nat(3),
    list: fc.shuffledSubarray(["a", "b", "c", "d"]),
  },
  { requiredKeys: [] },
);

/** One item leaves and another comes, at places that only the translation made neighbours. */
const CHANCE_MEETING = [{ list: ["d", "a"] }, { list: ["a", "c"] }];

/** Runs in the page. Every sentence is reversed, and with `nests` its elements change parents too. */
function translatePage(nests) {
  window.translate = (key) => {
    const parts = key.match(/<<\d>>|<(\w+).*?<\/\1>|[^<]+/g).reverse();
    if (nests && parts.length > 2) parts.push(`<em>${parts.splice(-2).join("")}</em>`);
    const text = parts.join("|");
    return key.startsWith("You") ? `{0, plural, one {one} other {${text}}}` : text;
  };
  window.txdom = new TransifexDOM.TxNativeDOM({ onError: console.error });
  window.txdom.attachDOM(document);
  window.txdom.toLanguage("de", window.translate);
  window.txdom.observe();
}

describe.skipIf(!chromiumPath).each(["react", "vue"])("%s", (framework) => {
  const openSite = useBrowser();

  async function openApp() {
    const { outputFiles } = await build({
      entryPoints: [`${import.meta.dirname}/apps/${framework}.js`],
      bundle: true,
      write: false,
      define: { "process.env.NODE_ENV": '"production"' },
    });
    const html = `<html lang="en">${SCRIPT}<div id="app"></div><script src="/app.js"></script>`;
    const site = await openSite(
      { "/": html, "/app.js": outputFiles[0].text },
      { headers: STRICT_POLICY },
    );
    await site.visit();
    return site;
  }

  test.each([false, true])("stays right through changes, nested anew: %s", async (nests) => {
    const [live, twin] = [await openApp(), await openApp()];
    const htmlOf = ({ page }) => page.innerHTML("main");
    await live.page.evaluate(translatePage, nests);
    for (const state of [...fc.sample(change, runs(40)), ...CHANCE_MEETING]) {
      for (const { page } of [live, twin]) await page.evaluate((state) => window.set(state), state);
      // The twin is translated only between its changes, so it shows what is right.
      await twin.page.evaluate(translatePage, nests);
      expect(await htmlOf(live), JSON.stringify(state)).toBe(await htmlOf(twin));
      await twin.page.evaluate(() => (window.txdom.toSource(), window.txdom.detachDOM(document)));
    }
    await live.page.evaluate(() => window.txdom.toSource());
    expect(await htmlOf(live)).toBe(await htmlOf(twin));
    expect([...live.errors, ...live.messages]).toEqual([]);
  });

  test("a controlled input keeps its focus and text", async () => {
    const { page, errors } = await openApp();
    await page.evaluate(translatePage, true);
    await page.focus("input");
    await page.keyboard.type("Kim");
    expect(await page.inputValue("input")).toBe("Kim");
    expect(await page.textContent("p:last-child")).toBe("Kim| or |Call me ");
    expect(errors).toEqual([]);
  });
});
