import { describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { chromiumPath } from "../support/chromium.js";
import { scriptTag } from "../support/site.js";

const pageOf = (body) => `<!doctype html><html lang="en">${scriptTag()}<p>Hello</p>${body}`;
const FILES = {
  "/": pageOf('<a href="/prices">1</a>'),
  "/prices": pageOf('<iframe src="/frame"></iframe>'),
  "/frame": pageOf(""),
  "/de.json": { Hello: "Hallo" },
  "/ja.json": { Hello: "こんにちは" },
};

const expectText = (frame, text) => expect.poll(() => frame.textContent("p")).toBe(text);
const ready = (page) => page.evaluate(() => TransifexDOM.page.ready);

describe.skipIf(!chromiumPath)("one choice", () => {
  const openSite = useBrowser();

  test("?lang= lasts for the visit, and a choice reaches frames, tabs and the way back", async () => {
    const { page, visit, url, errors } = await openSite(FILES);
    await visit("/?lang=de");
    await page.click("a");
    await page.waitForURL("**/prices");
    await expectText(page, "Hallo");
    await expectText(page.frames()[1], "Hallo");

    const otherVisit = await page.context().newPage();
    await otherVisit.goto(url);
    await ready(otherVisit);
    expect(await otherVisit.textContent("p")).toBe("Hello");

    await page.evaluate(() => TransifexDOM.page.setLocale("ja"));
    for (const frame of [page.frames()[1], otherVisit]) await expectText(frame, "こんにちは");
    await page.goBack();
    await expectText(page, "こんにちは");
    expect(errors).toEqual([]);
  });

  const withPicker = (body = '<a href="/next">1</a>') => pageOf(`<p data-tx-picker></p>${body}`);
  const PICKERS = { ...FILES, "/": withPicker(), "/next": withPicker() };

  test("a choice whose catalog is slow shows as loading, and holds on the next page", async () => {
    let isFirst = true;
    const slowly = (_, response) =>
      isFirst ? (isFirst = false) : response.end('{"Hello":"Hallo"}');
    const { page, visit } = await openSite({ ...PICKERS, "/de.json": slowly });
    await visit();
    await page.selectOption("select", "de");
    await expect.poll(() => isFirst).toBe(false);
    expect(await page.textContent("option:checked")).toBe("Deutsch …");
    await page.click("a");
    await page.waitForURL("**/next");
    await expectText(page, "Hallo");
  });

  test("a choice whose catalog fails is marked, and is not kept", async () => {
    const { page, visit } = await openSite({ ...PICKERS, "/de.json": undefined });
    await visit();
    await page.evaluate(() =>
      TransifexDOM.page.ready.then(() => TransifexDOM.page.setLocale("de")),
    );
    expect(await page.textContent("option[value=de]")).toBe("Deutsch ⚠");
    expect(await page.inputValue("select")).toBe("en");
    expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
  });

  test("after Back, the picker shows the language of the page", async () => {
    const { page, visit } = await openSite(PICKERS);
    await visit();
    await page.selectOption("select", "de");
    await expectText(page, "Hallo");
    await page.click("a");
    await page.waitForURL("**/next");
    await page.selectOption("select", "en");
    await expectText(page, "Hello");
    await page.goBack();
    await ready(page);
    expect([await page.textContent("p"), await page.inputValue("select")]).toEqual(["Hello", "en"]);
  });

  test.each([
    ['<input name="q">', "Hallo"],
    ['<input type="hidden" name="next">', "Hello"],
  ])("a form with lang=en and %s leads to %s", async (field, text) => {
    const form = `<form action="/next"><input name="lang" value="en">${field}<button>1</button></form>`;
    const { page, visit } = await openSite({ ...PICKERS, "/": withPicker(form) });
    await visit("/?lang=de");
    await ready(page);
    await page.click("button");
    await page.waitForURL("**/next?*");
    await ready(page);
    expect(await page.textContent("p")).toBe(text);
  });

  test("the console tells of a lean catalog that the tag does not expect", async () => {
    const { page, visit, messages } = await openSite({
      ...FILES,
      "/de.json": { "Go <a>on</a>": "" },
    });
    await visit("/?lang=de");
    await ready(page);
    expect(messages).toEqual([expect.stringContaining("add data-lean")]);
  });
});
