import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { chromiumPath } from "../support/chromium.js";
import { CATALOG_ATTRIBUTES, scriptTag } from "../support/site.js";

const library = (path) =>
  readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), "utf8");

/* global Turbo, htmx */
const ROUTERS = {
  Turbo: {
    script: "@hotwired/turbo/dist/turbo.es2017-umd.js",
    morph: () => Turbo.visit(location.href, { action: "replace" }),
  },
  "htmx 2": { script: "htmx.org/dist/htmx.min.js" },
  "htmx 4": {
    script: "htmx4/dist/htmx.min.js",
    morph: () => void htmx.ajax("GET", "/", { target: "body", swap: "innerMorph" }),
  },
};

const SWAP = 'Pick <a n="1">tea</a> or <a n="2">milk</a>';
const CATALOGS = {
  "/ar.json": { Home: "بيت", Tea: "شاي", [SWAP]: 'خذ <a n="2">لبن</a> أو <a n="1">شاي</a>' },
  "/de.json": { Home: "Start", Tea: "Tee", [SWAP]: '<a n="2">Milch</a>, <a n="1">Tee</a>' },
};

/** The tag is in the body, where routers run it again. A new stylesheet makes Turbo copy early. */
const pageOf = (title, attributes, head = "") => `<!doctype html><html lang="en"><head>
  <title>${title}</title><meta name="turbo-refresh-method" content="morph">${head}
  <script src="/router.js"></script></head><body hx-boost="true" hx-boost:inherited="true">
  <h1>${title}</h1><p>Pick <a href="/tea">tea</a> or <a href="/milk">milk</a></p>
  ${scriptTag(`${CATALOG_ATTRIBUTES} data-lean data-picker ${attributes}`)}</body></html>`;

const stateOf = () =>
  [
    document.documentElement.lang,
    document.dir,
    [...document.querySelectorAll("select")].map(({ value }) => value),
    document.title,
    document.querySelector("h1").innerText,
    document.querySelector("p").innerText,
    [...document.links].filter((link) => link.checkVisibility()).map(({ pathname }) => pathname),
    window.isSameDocument,
  ].join("|");

describe.skipIf(!chromiumPath)("through a router", () => {
  const openSite = useBrowser();
  const cases = Object.keys(ROUTERS).flatMap((name) => [
    [name, ""],
    [name, "data-stand-ins"],
  ]);

  test.each(cases)("%s keeps the language and one picker %s", async (name, attributes) => {
    const { script, morph } = ROUTERS[name];
    const { page, visit, errors } = await openSite({
      "/": pageOf("Home", attributes),
      "/tea": pageOf("Tea", attributes, '<link rel="stylesheet" href="/tea.css">'),
      "/tea.css": "",
      "/router.js": library(script),
      ...CATALOGS,
    });
    const expectState = (state) => expect.poll(() => page.evaluate(stateOf)).toBe(state);
    const arabic = (title) => `ar|rtl|ar|${title}|${title}|خذ لبن أو شاي|/milk,/tea|true`;

    await visit("/?lang=ar");
    await page.evaluate(() => (window.isSameDocument = true));
    await expectState(arabic("بيت"));
    if (morph) {
      await page.evaluate(() => document.querySelector("h1").setAttribute("data-old", ""));
      await page.evaluate(morph);
      await page.waitForSelector("h1:not([data-old])");
      await expectState(arabic("بيت"));
    }
    await page.getByRole("link", { name: "شاي" }).click();
    await expectState(arabic("شاي"));

    await page.selectOption("select", "de");
    await expectState("de||de|Tee|Tee|Milch, Tee|/milk,/tea|true");
    await page.goBack();
    await expectState("de||de|Start|Start|Milch, Tee|/milk,/tea|true");
    await page.selectOption("select", "en");
    await expectState("en||en|Home|Home|Pick tea or milk|/tea,/milk|true");
    expect(await page.locator("p a").count()).toBe(2);
    expect(errors).toEqual([]);
  });
});
