import { spawn } from "node:child_process";
import axe from "axe-core";
import { expect, onTestFinished } from "vitest";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { useBrowser } from "../support/browser.js";
import { createProject, TXDOM } from "../support/project.js";

export function addressFrom(child) {
  return new Promise((resolve, reject) => {
    let output = "";
    child.stderr.on("data", (chunk) => (output += chunk));
    child.stdout.on("data", (chunk) => {
      const address = /http:\/\/127\S+/.exec(chunk);
      if (address) resolve(address[0]);
    });
    child.on("close", () => reject(new Error(`txdom dev ended: ${output}`)));
  });
}

/** A project with `site` and `locales`, and `txdom dev` running in it. */
export async function startDev(files, flags = "", prepare = () => {}) {
  const project = createProject(files);
  const catalog = (file = "de.json") => new EditableCatalog(project.path(`locales/${file}`));
  await prepare({ ...project, catalog });
  const args = `dev site --catalogs locales --port 0 ${flags}`.trim().split(" ");
  const child = spawn(process.execPath, [TXDOM, ...args], { cwd: project.path(".") });
  onTestFinished(() => child.kill());
  const url = await addressFrom(child);
  const ask = (name, body, headers = { origin: new URL(url).origin }) =>
    fetch(new URL(`/__txdom/${name}`, url), {
      method: "POST",
      headers,
      body: JSON.stringify(body),
    });
  return { ...project, url, ask, catalog, stop: () => child.kill() };
}

/** For `prepare`: stores entries with their states. */
export const withEntries =
  (entries, file) =>
  ({ catalog }) => {
    const opened = catalog(file);
    for (const [key, entry] of Object.entries(entries)) {
      opened.describe(key, { string: key, meta: {} });
      opened.put(key, entry);
    }
    opened.save();
  };

/** Starts Chromium for the enclosing suite. */
export function useEditor() {
  const openSite = useBrowser();
  return async function openEditor(files, { flags, prepare, ...contextOptions } = {}) {
    const dev = await startDev(files, flags, prepare);
    const viewport = { width: 1366, height: 768 };
    const { page, errors } = await openSite({}, { viewport, ...contextOptions });
    await page.goto(dev.url);
    await page.waitForFunction(() => window.txdomEditor?.view && !window.txdomEditor.isLoading);
    const site = page.frameLocator("iframe");
    return {
      ...dev,
      page,
      errors,
      site,
      keys: page.keyboard,
      shown: (selector) => expect.poll(() => site.locator(selector).innerHTML()),
      saved: (key, file) => expect.poll(() => dev.catalog(file).entry(key)),
      texts: (selector) => expect.poll(() => page.locator(selector).allTextContents()),
      /** Clicks an element's first words. */
      async pick(selector) {
        const position = await site.locator(selector).evaluate((element) => {
          const range = new Range();
          range.selectNodeContents(element);
          const [words, box] = [range.getClientRects()[0], element.getBoundingClientRect()];
          return { x: words.x - box.x + 4, y: words.y - box.y + 4 };
        });
        // A string can be chosen only once its entry has come, and then it lights up.
        const pointAtIt = async () => {
          await site.locator(selector).hover({ position });
          return page.evaluate(() => window.txdomEditor.hovered);
        };
        await expect.poll(pointAtIt).toBeDefined();
        await site.locator(selector).click({ position });
        await page.waitForSelector(".field:focus");
      },
      async chooseLocale(name) {
        await page.getByRole("button", { name: "Locale:" }).click();
        await page.click(`#locales button:has-text("${name}")`);
        await page.waitForSelector(`.select:has-text("${name}")`);
      },
    };
  };
}

export const translated = (text) => ({ state: "translated", text });
export const draft = (text) => ({ state: "draft", text });

/** Lists what axe-core finds in the editor. The page in the frame is the owner's. */
export async function violationsIn(page) {
  if (!(await page.evaluate(() => !!window.axe))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ iframes: false }));
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
