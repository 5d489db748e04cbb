import { createElement, Suspense } from "react";
import { renderToString } from "react-dom/server";
import { describe, expect, test } from "vitest";
import { createSSRApp, h } from "vue";
import { renderToString as renderVue } from "vue/server-renderer";
import { useBrowser } from "../support/browser.js";
import { chromiumPath } from "../support/chromium.js";
import { CATALOG_ATTRIBUTES, scriptTag } from "../support/site.js";
import { bundle, runOnServer, SOLID } from "./twin/frameworks.js";

/** Each app hydrates at `steps.root()`, and a lazy part of it at `steps.part()`. */
const STEPS = `window.steps = {};
  const after = (name) => new Promise((resolve) => (steps[name] = resolve));
  const [root, part] = [after("root"), after("part")];
  const container = document.querySelector("#app");`;

/** It has no handler and no comment, so only its elements' keys tell that it hydrates. */
const solidApp = (generate, code) =>
  SOLID[2](`const App = () => <><h1>Hello</h1><p>Bye</p></>; ${code}`, {
    generate,
    hydratable: true,
  });

const APPS = {
  React: {
    render: () =>
      renderToString([
        createElement("h1", { key: 1 }, "Hello"),
        createElement(Suspense, { key: 2 }, createElement("p", null, "Bye")),
      ]),
    script: `import { createElement as h, Fragment, lazy, Suspense } from "react";
      import { hydrateRoot } from "react-dom/client";
      ${STEPS}
      const Part = lazy(() => part.then(() => ({ default: () => <p>Bye</p> })));
      root.then(() => hydrateRoot(container, <><h1>Hello</h1><Suspense><Part /></Suspense></>));`,
  },
  Vue: {
    render: () => renderVue(createSSRApp(() => [h("h1", "Hello"), h("p", "Bye")])),
    script: `import { createSSRApp, defineAsyncComponent, h } from "vue";
      ${STEPS}
      const Part = defineAsyncComponent(() => part.then(() => ({ render: () => h("p", "Bye") })));
      root.then(() => createSSRApp(() => [h("h1", "Hello"), h(Part)]).mount(container));`,
  },
};

describe.skipIf(!chromiumPath)("the tag", () => {
  const openSite = useBrowser();

  /** The page's clock stands still, but for `pass`, so that a slow machine meets no deadline. */
  async function open(html, script, attributes = "") {
    const site = await openSite({
      "/": `<!doctype html><html lang="en">${scriptTag(`${CATALOG_ATTRIBUTES} data-picker ${attributes}`)}
        <div id="app">${html}</div><script src="/app.js"></script>`,
      "/app.js": script,
      "/de.json": { Hello: "Hallo", Bye: "Tschüss" },
    });
    const { page } = site;
    await page.addInitScript(() => {
      window.now = 0;
      performance.now = () => window.now;
    });
    await Promise.all([
      page.waitForEvent("requestfinished", (r) => /json/.test(r.url())),
      site.visit("/?lang=de"),
    ]);
    /** Lets the tag look at the page several times, and gives what shows then. */
    const pass = (ms = 0) =>
      page.evaluate(async (ms) => {
        for (let turn = 0; turn < 6; turn++) {
          await new Promise((resolve) => setTimeout(resolve, 20));
          if (turn === 2) window.now += ms;
        }
        return `${document.querySelector("#app").textContent} ${document.querySelectorAll("select").length}`;
      }, ms);
    const whenReady = () => page.evaluate(() => TransifexDOM.page.ready).then(() => pass());
    return { ...site, pass, whenReady };
  }

  test.each(Object.keys(APPS))("waits until %s has hydrated every part", async (name) => {
    const { render, script } = APPS[name];
    const { page, pass, whenReady, errors, messages } = await open(
      await render(),
      await bundle(script),
    );
    expect(await pass(2000)).toBe("HelloBye 0");
    await page.evaluate(() => window.steps.root());
    expect(await pass(4000)).toBe("HelloBye 0");
    await page.evaluate(() => window.steps.part());
    expect(await whenReady()).toBe("HalloTschüss 1");
    expect([...errors, ...messages]).toEqual([]);
  });

  test("waits until Solid 2 has hydrated, and no longer", async () => {
    const html = await runOnServer(
      solidApp(
        "ssr",
        `import { generateHydrationScript, renderToString } from "@solidjs/web";
        export default renderToString(App) + generateHydrationScript();`,
      ),
    );
    const [markup, setUp] = html.split(/<\/?script[^>]*>/);
    const app = solidApp(
      "dom",
      `import { hydrate } from "@solidjs/web";
      ${STEPS} root.then(() => hydrate(App, container));`,
    );
    const { page, pass, whenReady, errors, messages } = await open(
      markup,
      `${setUp};${await bundle(app)}`,
    );
    expect(await pass(2000)).toBe("HelloBye 0");
    await page.evaluate(() => window.steps.root());
    expect(await whenReady()).toBe("HalloTschüss 1");
    expect([...errors, ...messages]).toEqual([]);
  });

  // These set what the frameworks set as they hydrate.
  test.each([
    [
      "Angular",
      '<app-root ngh="0" ng-server-context="ssg"><x-page ngh="1"><p>Hello</p></x-page></app-root>',
      'const root = document.querySelector("app-root"); root.removeAttribute("ngh"); root.__ngContext__ = 0',
      'document.querySelector("x-page").removeAttribute("ngh")',
    ],
    [
      "Lit",
      "<!--lit-part AEmR7W+R0Ak=--><p>Hello</p><!--/lit-part-->",
      "window.litHtmlVersions = []",
      'void (document.querySelector("#app")._$litPart$ = {})',
    ],
  ])("waits for %s", async (_, html, begin, finish) => {
    const { page, pass, whenReady } = await open(html, "");
    expect(await pass(1000)).toBe("Hello 0");
    await page.evaluate(begin);
    expect(await pass(1000)).toBe("Hello 0");
    await page.evaluate(finish);
    expect(await whenReady()).toBe("Hallo 1");
  });

  test.each([
    ["HTML that nothing hydrates", "", 3000],
    ["an app whose script fails", "self.__next_f = []", 10_000],
  ])("gives up on %s", async (_, script, deadline) => {
    const { pass, whenReady } = await open("<!--$--><p>Hello</p><!--/$-->", script);
    expect(await pass(deadline - 1)).toBe("Hello 0");
    await pass(2);
    expect(await whenReady()).toBe("Hallo 1");
  });

  test.each([
    ["a page without signs", "<!-- note --><p>Hello</p>", ""],
    ["an island that waits to be seen", '<astro-island ssr client="visible"><!--[-->Hello', ""],
    ["data-start=now", "<!--[--><p>Hello</p>", 'data-start="now"'],
  ])("does not wait for %s", async (_, html, attributes) => {
    expect(await (await open(html, "", attributes)).whenReady()).toBe("Hallo 1");
  });

  test("with data-start=manual, waits for start()", async () => {
    const { page, pass } = await open("<p>Hello</p>", "", 'data-start="manual"');
    expect(await pass(60_000)).toBe("Hello 0");
    await page.evaluate(() => TransifexDOM.page.start());
    expect(await pass()).toBe("Hallo 1");
  });
});
