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

const expectText = (frame, text) =>
  expect.poll(() => frame.textContent("p"), { timeout: 20_000 }).toBe(text);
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
});
