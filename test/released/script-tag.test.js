import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { startCDS, TOKEN } from "../support/cds.js";
import { chromiumPath } from "../support/chromium.js";
import { CATALOG_ATTRIBUTES, openLocalized } from "../support/site.js";
import { built, isSince, library, recorded, RELEASES } from "./release.js";

const FUNCTIONS = `
  window.prices = (text, variable) => text.replace(/\\$\\d+/g, (price) => variable(price));
  window.shout = (string) => string.toUpperCase();
  window.note = ({ reason }) => (window.noted = reason);`;

describe.skipIf(!chromiumPath)("the released script tag", () => {
  const openSite = useBrowser();

  async function open(attributes, body, catalog = {}, options = {}) {
    const files = {
      "/browser.dom.min.js": FUNCTIONS + readFileSync(built("browser.dom.min.js"), "utf8"),
      "/de.json": catalog,
      "/ar.json": {},
    };
    const { page } = await openLocalized(openSite, body, files, { attributes, ...options });
    return page;
  }
  const openWith = (attributes, ...rest) => open(`${CATALOG_ATTRIBUTES} ${attributes}`, ...rest);

  test.each([
    ['data-ignore-tags="u, s"', "<p>A <s>b</s>", "A <<0>>"],
    ['data-ignore-class="x"', '<p>A <b class="x">b</b>', "A <<0>>"],
    ['data-parse-attr="data-hint"', '<p data-hint="A hint">', "A hint"],
    ['data-omit-attr="class"', '<p>A <b class="x">b</b>', "A <b>b</b>"],
    ["data-compat", '<p>A <a href="/">b</a>', 'A <a href="{var0}">b</a>'],
    ["data-ignore-databind", '<p class="ng-scope">A <b>b</b>', "A <b>b</b>"],
    ['data-placeholder="{{0}}"', "<p>A <var>b</var>", "A {{0}}"],
    ['data-key="hashedKey"', "<p>Tea", library.hashedKey("Tea")],
    ['data-key="sourceKey"', "<p>Tea", "Tea"],
    ['data-key="shout"', "<p>Tea", "TEA"],
    ['data-variables-parser="prices"', "<p>Only $5", "Only <<0>>"],
    ...(isSince("1.1.0")
      ? [
          ["data-lean", '<p>A <a href="/">b</a>', "A <a>b</a>"],
          ['data-ignore-selector="p > b"', "<p>A <b>b</b>", "A <<0>>"],
        ]
      : []),
  ])("shapes keys with %s", async (attributes, body, key) => {
    const page = await openWith(attributes, body);
    expect(await page.evaluate(() => TransifexDOM.page.getStringsJSON())).toHaveProperty([key]);
  });

  test.each([
    ["source", /^Tea$/],
    ["pseudo", /é/],
    ["shout", /^TEA$/],
  ])("follows data-missing-policy=%s", async (policy, text) => {
    const page = await openWith(`data-missing-policy="${policy}"`, "<p>Tea</p>");
    expect(await page.textContent("p")).toMatch(text);
  });

  test("tells data-on-error of a refusal", async () => {
    const page = await openWith('data-on-error="note"', "<p>Tea", { Tea: "<b>Tee" });
    expect(await page.evaluate(() => window.noted)).toBe("unbalanced");
  });

  test.each([
    ["", "Tee"],
    ['data-observe="false"', "Tea"],
  ])("with [%s] shows added text as %s", async (attributes, text) => {
    const page = await openWith(attributes, "<p></p>", { Tea: "Tee" });
    await page.evaluate(() => document.querySelector("p").append("Tea"));
    expect(await page.textContent("p")).toBe(text);
  });

  test.each([
    ["data-picker", "", ".tx-picker-corner"],
    ["", "<span data-tx-picker></span>", "[data-tx-picker]"],
  ])("has a picker with [%s] %s", async (attributes, body, place) => {
    const page = await openWith(`${attributes} data-picker-label="Tongue"`, body);
    const picker = page.locator(`${place} select.tx-picker, select.tx-picker${place}`);
    expect(await picker.getAttribute("aria-label")).toBe("Tongue");
  });

  test("keeps its global, its event and the visitor's saved choice", async () => {
    const storageOf = () => localStorage.getItem("txdom-locale");
    const page = await openWith("", "<p>Tea", { Tea: "Tee" }, { path: "/" });
    expect(await page.evaluate(() => Object.keys(TransifexDOM))).toEqual(
      expect.arrayContaining([
        ...RELEASES.flatMap((release) => recorded(release, "names").library),
        "page",
      ]),
    );
    const detail = await page.evaluate(async () => {
      let last;
      document.addEventListener("txdom:change", (event) => (last = event.detail));
      await TransifexDOM.page.setLocale("de");
      return last;
    });
    expect(detail).toMatchObject({ locale: "de", report: { translated: 1, errors: [] } });
    expect(await page.evaluate(storageOf)).toBe("de");
  });

  test("reaches a Transifex project", async () => {
    const cds = await startCDS({ de: { Tea: "Tee" } });
    cds.source = { Tea: { meta: { tags: ["a"] } } };
    const attributes = `data-token="${TOKEN}" data-cds-host="${cds.url}"
      data-filter-tags="a" data-filter-status="reviewed"`;
    const page = await open(attributes, "<p>Tea</p>", {}, { headers: {} });
    expect(await page.textContent("p")).toBe("Tee");
    expect(cds.requests).toContain("GET /content/de?filter[tags]=a&filter[status]=reviewed 200");
  });
});
