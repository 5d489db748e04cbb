import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, symlinkSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { useBrowser } from "./support/browser.js";
import { chromiumPath } from "./support/chromium.js";
import { createProject, ROOT } from "./support/project.js";

function copyOfExamples(files) {
  const project = createProject({ "package.json": { type: "module" }, ...files });
  cpSync(`${ROOT}/examples`, project.path("examples"), { recursive: true });
  symlinkSync(`${ROOT}/dist`, project.path("dist"));
  return {
    ...project,
    start: (...args) => project.run(process.execPath, ["examples/start.js", ...args]),
  };
}

test("npm start builds the example site, whose catalogs are complete", async () => {
  const { start, read, txdom } = copyOfExamples();
  expect(await start()).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringContaining("Good tea takes"),
  });
  expect(read("out/example/ar/index.html")).toContain('<html lang="ar" dir="rtl">');
  expect(
    (await txdom("check examples/site --catalogs examples/locales --min-coverage 100")).status,
  ).toBe(0);
});

test("npm start takes the user's own page", async () => {
  const { start, read } = copyOfExamples({ "page.html": "<!doctype html><p>Mine" });
  expect((await start("page.html")).stdout).toContain("page.html:1  Mine");
  expect(read("out/yours/pseudo/page.html")).toContain("ííñéé");
});

describe.skipIf(!chromiumPath)("npm run demo", () => {
  const openSite = useBrowser();

  async function openDemo(path) {
    const demo = spawn(process.execPath, [`${ROOT}/examples/demo.js`], { env: { PORT: "0" } });
    onTestFinished(() => demo.kill());
    const [origin] = /http:\/\/[\d.:]+/.exec(await once(demo.stdout, "data"));
    const site = await openSite({});
    await site.page.goto(origin + path);
    return site;
  }

  test("the picker's choice lasts from page to page", async () => {
    const { page, messages } = await openDemo("/");
    await page.selectOption(".tx-picker", "de");
    await page.click("text=unsere Preise");
    await page.waitForSelector("text=1 Minute");
    expect(messages).toEqual([]);
  });

  test("the playground lists, highlights, applies and refuses, and runs no script", async () => {
    const { page, errors } = await openDemo("/playground/");
    await page.fill(
      "#source",
      '<p>Hi <b>you</b></p><script>top.ran = 1</script><img src="x" onerror="top.ran = 1">',
    );
    await page.waitForSelector("text=Strings (1)");
    await page.fill("li textarea", "<b>Du</b>, hallo");
    const highlighted = () =>
      page.frames()[1].evaluate(() => [...CSS.highlights.get("current")].join());
    expect([await page.textContent("output"), await highlighted()]).toEqual([
      "Applied",
      expect.stringContaining("Du, hallo"),
    ]);
    await page.fill("li textarea", "<b>Du");
    expect(await page.textContent("output")).toBe("Refused (unbalanced): <b> is not closed");
    expect([await page.evaluate(() => window.ran), errors]).toEqual([undefined, []]);
  });
});
