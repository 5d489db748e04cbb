import { JSDOM } from "jsdom";
import { describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { build, hosted } from "../support/built-site.js";
import { chromiumPath } from "../support/chromium.js";
import { sitePage } from "../support/project.js";

const CATALOGS = { "l/de.json": { Hello: "Hallo" }, "l/ar.json": { Hello: "مرحبا" } };
const SITE = {
  ...CATALOGS,
  "site/index.html": sitePage('<p>Hello</p><a href="docs/a b.html">1</a>'),
  "site/docs/a b.html": sitePage("<p>Hello</p>"),
};

/** Where each link of the picker leads, from a page that is shown at `path`. */
function pickerOf(html, path) {
  const { document } = new JSDOM(html, { url: `https://x.example${path}` }).window;
  return [...document.querySelectorAll("body .tx-picker a[hreflang]")].map(
    (link) => `${link.hreflang}${link.hasAttribute("aria-current") ? "*" : ""} ${link.pathname}`,
  );
}

test("each page leads to itself in each locale, wherever the site is put", async () => {
  const { read } = await build(SITE, "--picker");
  expect(pickerOf(read("out/index.html"), "/any/")).toEqual([
    "en* /any/",
    "ar /any/ar/",
    "de /any/de/",
  ]);
  expect(pickerOf(read("out/de/docs/a b.html"), "/de/docs/a%20b.html")).toEqual([
    "en /docs/a%20b.html",
    "ar /ar/docs/a%20b.html",
    "de* /de/docs/a%20b.html",
  ]);
  expect(read("out/index.html")).toMatch(/>العربية<\/a>.*>Deutsch<\/a><\/div><\/body><\/html>$/);
  expect(read("out/index.html")).not.toMatch(/<script(?! src="[./]*txdom.picker.js)/);
});

test("links start from the root on a page that may be shown at another address", async () => {
  const pages = {
    "404.html": "",
    "base.html": '<base href="assets/">',
    "app.html": '<script src="/docs/app.js"></script>',
  };
  const files = Object.entries(pages).map(([page, head]) => [`site/${page}`, sitePage("", head)]);
  const { read } = await build(
    { "l/de.json": {}, ...Object.fromEntries(files) },
    "--picker --base-url /docs/",
  );
  for (const page of Object.keys(pages)) {
    expect(pickerOf(read(`out/de/${page}`), "/docs/no/such/page")).toEqual([
      `en /docs/${page}`,
      `de* /docs/de/${page}`,
    ]);
  }
});

test("a marked place takes the picker, even in a sentence or a fragment", async () => {
  const { read } = await build(
    {
      "site/index.html": sitePage("<p>Read in <span data-tx-picker>…</span> now</p>"),
      "site/footer.html": "<footer data-tx-picker></footer>",
      "site/row.html": "<li>Row",
      "l/de.json": { "Read in <<0>> now": "<<0>> jetzt lesen" },
    },
    "--picker",
  );
  const { body } = new JSDOM(read("out/de/index.html")).window.document;
  expect(body.textContent).toBe("English Deutsch jetzt lesen");
  expect(body.querySelectorAll("p > [data-tx-picker] > .tx-picker")).toHaveLength(1);
  expect(read("out/footer.html")).toContain('hreflang="de"');
  expect([read("out/row.html"), read("out/de/row.html")]).toEqual(["<li>Row", "<li>Row"]);
});

test("misnested markup keeps its bytes, and a page needs no end tags", async () => {
  const body = "<b><p>1</b>2<table>3<tr><td>4</table><!-- </body> -->";
  const { read } = await build(
    { ...CATALOGS, "site/index.html": `<!doctype html><meta charset=utf-8><body>${body}` },
    "--picker",
  );
  expect(read("out/index.html")).toContain(`<body>${body}<div class="tx-picker`);
  expect(pickerOf(read("out/de/index.html"), "/de/")).toHaveLength(3);
});

test("a page that the owner translated leads back, and the source is offered once", async () => {
  const own = sitePage("<p>Meine Seite</p>").replace('"en"', '"de"');
  const { read } = await build(
    { ...SITE, "l/en.json": {}, "site/de/index.html": own, "site/de/only.html": own },
    "--picker",
  );
  expect(pickerOf(read("out/de/index.html"), "/de/")).toEqual(["en /", "ar /ar/", "de* /de/"]);
  expect(read("out/de/index.html")).toContain("Meine Seite");
  expect(pickerOf(read("out/de/only.html"), "/de/")).toEqual([
    "en /",
    "ar /ar/",
    "de* /de/only.html",
  ]);
});

describe.skipIf(!chromiumPath)("in Chromium", () => {
  const openSite = useBrowser();
  const THEME = "<style>a, summary { color: #23272f; font-size: 40px; display: block }</style>";

  test("it works by keyboard and without scripts, and mirrors for Arabic", async () => {
    const site = await build(
      { ...SITE, "site/index.html": sitePage("<p>Hello</p>", THEME) },
      "--picker",
    );
    const { page, visit } = await openSite(hosted(site), { javaScriptEnabled: false });
    const box = () => page.locator(".tx-picker").boundingBox();
    await visit();
    expect((await box()).x).toBeGreaterThan(page.viewportSize().width / 2);
    expect((await box()).height).toBeLessThan(50);
    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    await page.waitForURL("**/ar/");
    expect(await page.textContent("p")).toBe("مرحبا");
    expect((await box()).x).toBeLessThan(50);
  });

  test("many locales fold into a list that fits a phone, under a strict policy", async () => {
    const more = ["es", "fr", "it", "ja", "nl", "pl"].map((locale) => [`l/${locale}.json`, {}]);
    const site = await build({ ...SITE, ...Object.fromEntries(more) }, "--picker");
    const { page, visit, messages } = await openSite(hosted(site), {
      viewport: { width: 320, height: 300 },
      headers: { "content-security-policy": "default-src 'self'" },
    });
    await visit("/de/");
    await page.getByText("Deutsch").first().click();
    const list = await page.locator(".tx-picker details > div").boundingBox();
    expect(Math.min(list.x, list.y)).toBeGreaterThanOrEqual(0);
    await page.click("a[hreflang=pl]");
    await page.waitForURL("**/pl/");
    expect(messages).toEqual([]);
  });

  test("a switch keeps the query and the anchor, under a strict policy", async () => {
    const { page, visit, url, messages } = await openSite(hosted(await build(SITE, "--picker")), {
      headers: { "content-security-policy": "default-src 'self'" },
    });
    await visit("/?item=7");
    await page.evaluate(() => (location.hash = "returns"));
    await page.click("a[hreflang=de]");
    await page.waitForURL("**/de/**");
    expect([page.url(), messages]).toEqual([`${url}/de/?item=7#returns`, []]);
  });

  test.each([
    ["", "--picker"],
    ["html, body { height: 100% }", "--picker"],
    ["body { display: flex }", "--picker"],
    ["html, body { height: 100% }", "--picker --live"],
  ])("the last link scrolls clear of it, with %j and %s", async (style, flags) => {
    const body = '<main><p style="height:900px">Hello</p><a id="last" href="/">Legal</a></main>';
    const index = sitePage(body, `<style>${style}</style>`);
    const site = await build({ ...SITE, "l/es-419.json": {}, "site/index.html": index }, flags);
    const { page, visit } = await openSite(hosted(site), { viewport: { width: 320, height: 400 } });
    await visit();
    const picker = await page.locator(".tx-picker").boundingBox();
    await page.evaluate(() => scrollTo(0, 2000));
    const last = await page.locator("#last").boundingBox();
    expect(last.y + last.height).toBeLessThanOrEqual(picker.y);
  });

  test("a missing address is not sent on to a locale's error page", async () => {
    const { read } = await build({ ...SITE, "site/404.html": sitePage("Hello") }, "--redirect");
    expect(read("out/index.html")).toContain("data-links");
    expect(read("out/404.html")).not.toContain("data-links");
  });

  describe("a German browser", () => {
    async function arrive(flags, path) {
      const site = await build(SITE, flags);
      const opened = await openSite(hosted(site), { locale: "de-AT" });
      await opened.visit(path, { waitUntil: "commit" });
      return opened;
    }

    test("stays where it is by default", async () => {
      const { page } = await arrive("--picker", "/");
      expect(await page.textContent("p")).toBe("Hello");
    });

    test("is redirected once, and never against its choice", async () => {
      const { page, url, visit } = await arrive("--picker --redirect", "/?q=1#top");
      await page.waitForURL(`${url}/de/?q=1#top`);
      await visit("/");
      expect(await page.textContent("p")).toBe("Hello");

      const newTab = async () => {
        const tab = await page.context().newPage();
        await tab.goto(url, { waitUntil: "commit" });
        return tab.textContent("p");
      };
      await page.click("a[hreflang=ar]");
      await page.waitForURL(`${url}/ar/`);
      expect(await newTab()).toBe("مرحبا");
      await page.click("a[hreflang=en]");
      await page.waitForURL(`${url}/`);
      expect(await newTab()).toBe("Hello");
    });

    test("stays on a translated page that it was sent to", async () => {
      const { page } = await arrive("--redirect", "/ar/");
      expect(await page.textContent("p")).toBe("مرحبا");
    });
  });
});
