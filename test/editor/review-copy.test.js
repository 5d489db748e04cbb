import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { mediaTypeOf } from "../../src/project/serving/media-types.ts";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { useBrowser } from "../support/browser.js";
import { BROWSERS, useTab } from "../support/browsers/tabs.js";
import { chromiumPath } from "../support/chromium.js";
import { createProject, sitePage } from "../support/project.js";
import { serve } from "../support/serve.js";
import { draft, translated, violationsIn, withEntries } from "./editor.js";

const EXPORT = "export site --catalogs locales --format review --to copy";
const IMPORT = "import back.csv --site site --catalogs locales";
const STYLE = '<link rel="stylesheet" href="/site.css">';
const FILES = {
  "site/index.html": sitePage(
    '<h1>Green tea</h1><h2>Black tea</h2><p>We ship within three days</p><nav><a href="/shop/">Shop</a></nav>',
    STYLE,
  ),
  "site/shop/index.html": sitePage(
    '<h1>More tea</h1><p><var>3</var> <abbr title="Large">L</abbr> cups</p>',
    STYLE,
  ),
  "site/site.css": "h1 { color: rgb(0, 128, 0); background: url(/leaf.svg) }",
  "site/leaf.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
};

function createReviewed(files = FILES) {
  const project = createProject(files);
  const catalog = () => new EditableCatalog(project.path("locales/de.json"));
  withEntries({
    "Green tea": draft("Grüner Tee"),
    "Black tea": translated("Schwarzer Tee"),
    "More tea": draft("Mehr Tee"),
  })({ catalog });
  return { ...project, catalog };
}

/** The plainest of hosts: it serves files below one path, and knows no index pages. */
async function host({ path }, root = "/some/where/") {
  const missing = [];
  const { url, close } = await serve((request, response) => {
    const file = request.url.startsWith(root) && path(`copy/${request.url.slice(root.length)}`);
    if (file && statSync(file, { throwIfNoEntry: false })?.isFile())
      return response.writeHead(200, { "content-type": mediaTypeOf(file) }).end(readFileSync(file));
    if (request.url !== "/favicon.ico") missing.push(request.url);
    response.writeHead(404).end();
  });
  onTestFinished(close);
  return { link: `${url}${root}index.html`, missing };
}

/** A host with clean addresses, such as `npx serve`: it redirects `shop/index.html` to `shop`. */
async function hostWithoutSlashes({ path }) {
  const { url, close } = await serve((request, response) => {
    const location = request.url.replace(/\/(index\.html)?$/, "");
    if (location !== request.url) return response.writeHead(301, { location }).end();
    const file = [location, `${location}/index.html`]
      .map((name) => path(`.${name}`))
      .find((each) => statSync(each, { throwIfNoEntry: false })?.isFile());
    if (!file) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": mediaTypeOf(file) }).end(readFileSync(file));
  });
  onTestFinished(close);
  return `${url}/copy`;
}

/** The page can be translated before its stylesheet has come. */
const expectStyled = (site) =>
  expect
    .poll(() => site.locator("h1").evaluate((h1) => getComputedStyle(h1).color))
    .toBe("rgb(0, 128, 0)");

test("a review copy is marked noindex, and holds nothing of the project's own", async () => {
  const { txdom, snapshot, path } = createProject({
    "index.html": sitePage("<p>Only $5 a cup</p>"),
    "old/gone.html": "<p>Old",
    "locales/de.json": { Unused: "SECRET" },
    "locales/de.states.json": { version: 1, entries: { Unused: { source: "SECRET" } } },
    "terms.csv": "term,de\ncup,Tasse\nSECRET,GEHEIM\n",
    ".env": "SECRET",
    "docs/.htpasswd": "SECRET",
    "members/.htaccess": "Require valid-user",
    "members/index.html": "<p>SECRET",
    CNAME: "SECRET",
    "txdom.config.mjs": `export default {
      site: ".", catalogs: "locales", glossary: "terms.csv", exclude: ["old/**"], engine: () => ["SECRET"],
      variablesParser: (text, variable) => text.replace(/\\$\\d+|SECRET/g, variable),
    };`,
  });
  const other = createProject({});
  expect((await txdom("export --format review --to copy")).stderr).toContain("lies in the site");
  expect(await txdom(`export --format review --to ${other.path("copy")}`)).toMatchObject({
    status: 0,
  });
  const copy = other.snapshot("copy");
  expect(JSON.stringify(copy)).not.toMatch(/SECRET|GEHEIM/);
  expect(JSON.stringify(copy)).not.toContain(path("."));
  expect(copy["txdom-review/site.json"]).toContain("Tasse");
  const pages = Object.keys(copy).filter((file) => file.endsWith(".html"));
  expect(pages.sort()).toEqual(["index.html", "old/gone.html", "txdom-review/index.html"]);
  for (const page of pages) expect(copy[page]).toContain('<meta name="robots" content="noindex');
  expect(snapshot("locales")["de.json"]).not.toContain("cup");
});

test("an export renews its own copy, and replaces nothing else", async () => {
  const { txdom, write, read, path } = createReviewed();
  const refusal = (file) => ({ status: 2, stderr: expect.stringContaining(`holds ${file},`) });
  write("copy/notes.txt", "Mine");
  expect(await txdom(EXPORT)).toMatchObject(refusal("notes.txt"));
  rmSync(path("copy"), { recursive: true });
  await txdom(EXPORT);
  write("copy/notes.txt", "Mine");
  rmSync(path("site/shop"), { recursive: true });
  expect((await txdom(EXPORT)).status).toBe(0);
  expect([existsSync(path("copy/shop")), read("copy/notes.txt")]).toEqual([false, "Mine"]);
  write("copy/site.css", "Edited");
  expect(await txdom(EXPORT)).toMatchObject(refusal("site.css"));
  expect(read("copy/site.css")).toBe("Edited");
  await txdom("build site --catalogs locales --out built");
  expect((await txdom(EXPORT.replace("copy", "built"))).status).toBe(2);
});

test("remarks in a sheet are printed, and a row that is marked unread stays a draft", async () => {
  const { txdom, write, read, catalog } = createReviewed();
  await txdom("export site --catalogs locales --format csv --to out --all");
  const sheet = read("out/de.csv")
    .replace('"Grüner Tee","draft"', '"Grüner Chai","unread"')
    .replace('"Mehr Tee","draft"', '"Mehr Tee","wrong"')
    .replace('"translated","","",""', '"translated","","","Too\n\u001b[2Jdark"');
  write("back.csv", sheet);
  const { stdout } = await txdom(IMPORT);
  expect(stdout).toContain('remark on "Black tea": Too [2Jdark\n');
  expect(stdout).toContain('remark on "More tea": wrong\n');
  expect(catalog().entry("Green tea")).toEqual(draft("Grüner Chai"));
});

describe.skipIf(!chromiumPath)("a reviewer", () => {
  const openSite = useBrowser();

  test("works under a sub-path over two visits, and the download goes into the catalogs", async () => {
    const project = createReviewed();
    const { txdom, write, catalog } = project;
    await txdom(EXPORT);
    const { link, missing } = await host(project);
    const { page, errors } = await openSite({}, { viewport: { width: 1024, height: 768 } });
    const { keyboard: keys } = page;
    const site = page.frameLocator("iframe");
    const choose = async (source) => {
      await page.click(`.row:has-text("${source}")`);
      await page.waitForSelector(".field:focus");
    };
    await page.goto(link);
    await page.waitForSelector("text=Review the German translation");
    await expectStyled(site);
    await site.getByText("Grüner Tee").click({ position: { x: 9, y: 15 } });
    await page.fill(".remark", '=Is it "green"?');
    await page.press(".field", "Enter");
    await page.waitForSelector("#source:has-text('We ship')");
    await keys.type("Wir liefern in drei Tagen\n");
    await choose("Black tea");
    await keys.type("!\n");
    expect(await violationsIn(page)).toEqual([]);

    await page.goto("about:blank");
    await page.goto(link);
    await expect.poll(() => site.locator("h2").textContent()).toBe("Schwarzer Tee!");
    await page.click("text=Replace…");
    await page.getByLabel("Find", { exact: true }).fill("Mehr");
    await page.getByLabel("Replace with").fill("Noch mehr");
    await page.click("text=Replace in 1 string");
    await page.click("text=Browse");
    await site.locator("a").click();
    await choose("cups");
    await page.getByRole("textbox", { name: "“one”" }).pressSequentially("Eine ");
    await keys.press("Control+2");
    await keys.type("G");
    await page.getByRole("textbox", { name: "“other”" }).click();
    await page.click("text=Copy source");
    await page.getByRole("textbox", { name: "title of tag 2" }).pressSequentially("Groß");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(".download")]);
    write("back.csv", readFileSync(await download.path()));
    expect([download.suggestedFilename(), missing, errors]).toEqual(["review-de.csv", [], []]);

    // Meanwhile the owner has edited a sentence and a translation.
    write("site/index.html", FILES["site/index.html"].replace("three", "five"));
    withEntries({ "Black tea": translated("Schwarztee") })({ catalog });
    const { stdout, status } = await txdom(IMPORT);
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(
        /remark on "Green tea": =Is it "green"\?\n.*2 translated, 1 draft, 1 outdated, 1 conflict, 1 remark/,
      ),
    ]);
    const keysNow = [
      "Green tea",
      "Black tea",
      "More tea",
      "We ship within five days",
      '<<0>> <abbr title="Large">L</abbr> cups',
    ];
    expect(keysNow.map((key) => catalog().entry(key))).toMatchObject([
      translated("Grüner Tee"),
      translated("Schwarztee"),
      draft("Noch mehr Tee"),
      { state: "outdated", text: "Wir liefern in drei Tagen" },
      translated(
        '{0, plural, one {Eine <abbr title="Groß">G</abbr>} other {<<0>> <abbr title="Groß">L</abbr> cups}}',
      ),
    ]);

    await txdom(EXPORT);
    await page.goto("about:blank");
    await page.goto(link);
    await expect.poll(() => site.locator("h2").textContent()).toBe("Schwarztee");
  });

  test("types while the page still loads, and then sees the text on it", async () => {
    const project = createReviewed();
    await project.txdom(EXPORT);
    const { link } = await host(project);
    const { page } = await openSite({});
    const typed = Promise.withResolvers();
    await page.route("**/frame*.js", (route) => typed.promise.then(() => route.continue()));
    await page.goto(link.replace("index.html", "txdom-review/index.html"), { waitUntil: "commit" });
    await page.click(".row.missing");
    await page.waitForSelector(".field:focus");
    await page.keyboard.type("Wir liefern");
    const paragraph = page.frameLocator("iframe").locator("p");
    expect(await paragraph.count()).toBe(0);
    typed.resolve();
    await expect.poll(() => paragraph.textContent()).toBe("Wir liefern");
    await page.keyboard.type(" bald");
    await expect.poll(() => paragraph.textContent()).toBe("Wir liefern bald");
  });

  test("works on a host that takes the slash off a folder's address", async () => {
    const project = createReviewed();
    await project.txdom(EXPORT);
    const { page } = await openSite({});
    const site = page.frameLocator("iframe");
    await page.goto(await hostWithoutSlashes(project));
    await expect.poll(() => site.locator("h1").textContent()).toBe("Grüner Tee");
    await page.click("text=Browse");
    await site.locator("a").click();
    await expect.poll(() => page.url()).toMatch(/\/copy\/txdom-review\/#shop\/$/);
    await page.reload();
    await expect.poll(() => site.locator("h1").textContent()).toBe("Mehr Tee");
    await expectStyled(site);
  });

  test("sees what to do with the download on a tablet that lies on its side", async () => {
    const project = createReviewed();
    await project.txdom(EXPORT);
    const { page } = await openSite({}, { viewport: { width: 1024, height: 768 } });
    await page.goto((await host(project)).link);
    await page.click("text=Start with the first");
    await page.press(".field", "Enter");
    await page.click(".download.is-due");
    await page.waitForSelector("text=Now send review-de.csv back");
    const cutOff = () =>
      [...document.querySelectorAll(".top-bar :is(.news, .select .name)")]
        .filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth)
        .map(({ textContent }) => textContent);
    expect(await page.evaluate(cutOff)).toEqual([]);
  });
});

describe.each(BROWSERS.filter((name) => name !== "chromium"))(
  "the review copy in %s",
  (browser) => {
    const { goto, run } = useTab(browser);

    test("takes a translation from the field to the page, and through a download to the catalog", async () => {
      const project = createReviewed();
      await project.txdom(EXPORT);
      const { link } = await host(project);
      await goto(link.replace("index.html", "txdom-review/index.html"));
      const sheet = await run(async () => {
        const when = async (find) => {
          while (!find()) await new Promise((resolve) => setTimeout(resolve, 50));
          return find();
        };
        const one = (selector) => when(() => document.querySelector(selector));
        (await one(".row.missing")).click();
        const field = await one(".field");
        await when(() => document.activeElement === field);
        document.execCommand("insertText", false, "Wir liefern bald");
        // The list can be ready before the page in the frame has a body.
        const shown = () => frames[0].document.querySelector("p")?.textContent;
        await when(() => shown() === "Wir liefern bald");
        field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
        const file = new Promise((resolve) => {
          HTMLAnchorElement.prototype.click = function () {
            resolve(fetch(this.href).then((response) => response.text()));
          };
        });
        (await one(".download.is-due")).click();
        return file;
      });
      project.write("back.csv", sheet);
      await project.txdom(IMPORT);
      expect(project.catalog().entry("We ship within three days")).toEqual(
        translated("Wir liefern bald"),
      );
    });
  },
);
