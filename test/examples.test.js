import { spawn } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { addressFrom } from "./editor/editor.js";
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

  test("opens the editor on a copy that has a string in each state", async () => {
    const { path, read } = copyOfExamples();
    const demo = spawn(process.execPath, [path("examples/demo.js")], { env: { PORT: "0" } });
    onTestFinished(() => demo.kill());
    const { page, errors } = await openSite({});
    await page.goto(await addressFrom(demo));
    for (const state of ["missing", "draft", "outdated", "translated"]) {
      await page.waitForSelector(`.row.${state}`);
    }
    await page.click(".row.missing:has-text('First and last name')");
    await page.keyboard.type("Voller Name\n");
    await page.waitForSelector("text=Saved in de.json");
    expect(read("out/demo/locales/de.json")).toContain("Voller Name");
    expect([read("examples/locales/de.json").includes("Voller Name"), errors]).toEqual([false, []]);
  });
});
