import { createHash } from "node:crypto";
import { buildSync } from "esbuild";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { describe, expect, test } from "vitest";
import { hashedKey } from "../../src/core/keys/hashed-key.ts";
import { useBrowser } from "../support/browser.js";
import { BUILD, build, hosted } from "../support/built-site.js";
import { chromiumPath } from "../support/chromium.js";
import { createProject, ROOT, sitePage } from "../support/project.js";

const HELLO = { "site/index.html": sitePage("<p>Hello</p>"), "l/de.json": { Hello: "Hallo" } };

test("a page gains only the tag, and no locale gets a folder", async () => {
  const { read, list, stdout } = await build(
    { ...HELLO, "site/row.html": "<li>Row" },
    "--live --base-url https://x.example",
  );
  expect(read("out/index.html").replace(/<script src="\.\/txdom\/live\.js.*?<\/script>/, "")).toBe(
    HELLO["site/index.html"],
  );
  expect(read("out/row.html")).toBe("<li>Row");
  expect(list("out").filter((file) => !file.startsWith("txdom/"))).toEqual([
    "index.html",
    "row.html",
  ]);
  expect(stdout).toContain("Search engines see only the source language");
});

test("a function that needs its surroundings is refused, as the browser has none", async () => {
  const { txdom } = createProject({
    ...HELLO,
    "txdom.config.mjs":
      "const PRICE = /\\d+/; export default { variablesParser: (text, variable) => text.replace(PRICE, variable) };",
  });
  expect(await txdom(`${BUILD} --live`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/sends variablesParser to the browser.*PRICE is not defined/),
  });
});

test("a policy that blocks the translations gets a warning", async () => {
  const head = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self'">`;
  const { stderr } = await build({ ...HELLO, "site/index.html": sitePage("", head) }, "--live");
  expect(stderr).toMatch(
    /^warning: site\/index.html: the default-src .* blocks the translations\n$/,
  );
});

describe.skipIf(!chromiumPath)("in Chromium", () => {
  const openSite = useBrowser();
  const shows = (page, text) => page.getByText(text, { exact: true }).waitFor();
  const write = (page, text) =>
    page.evaluate((text) => {
      document.body.appendChild(document.createElement("p")).textContent = text;
    }, text);

  /** Swaps the body for that of a link's page, as a client-side router does. */
  const ROUTER = `addEventListener("click", async (event) => {
    event.preventDefault();
    const html = await (await fetch(event.target.href)).text();
    history.pushState(null, "", event.target.href);
    document.body = new DOMParser().parseFromString(html, "text/html").body;
  });`;

  test("a page without lang is in the configured source language", async () => {
    const files = {
      "site/index.html": "<!doctype html><html><head></head><body><p>Hallo</p>",
      "l/en.json": { Hallo: "Hello" },
      "txdom.config.mjs": 'export default { sourceLocale: "de" };',
    };
    const { page, visit } = await openSite(hosted(await build(files, "--live")), { locale: "en" });
    await visit("/");
    await shows(page, "Hello");
    expect(await page.evaluate(() => TransifexDOM.page.locales)).toEqual(["de", "en"]);
  });

  test("a hundred pages load only what they show, under a sub-path and a strict policy", async () => {
    const sentence = (page, at) => `Sentence ${at} of page ${page} says a few more words.`;
    const files = { "site/router.js": ROUTER };
    const catalog = { "Copied!": "Kopiert!", Next: "Weiter" };
    for (let page = 0; page < 100; page++) {
      const texts = Array.from({ length: 10 }, (_, at) => sentence(page, at));
      for (const text of texts) catalog[text] = text.toUpperCase();
      files[`site/${page}/index.html`] = sitePage(
        `<p>${texts.join("<p>")}<p>No translation<p><a href="../${page + 1}/">Next</a>`,
        '<script src="../router.js"></script>',
      );
    }
    const served = hosted(await build({ ...files, "l/de.json": catalog }, "--live"), "/docs/");
    const { page, visit, requests, errors, messages } = await openSite(served, {
      locale: "de",
      headers: { "content-security-policy": "default-src 'self'" },
    });
    const loaded = () => requests.filter((url) => url.endsWith(".json"));

    await visit("/docs/7/");
    await shows(page, sentence(7, 9).toUpperCase());
    expect(loaded()).toHaveLength(1);
    await page.getByText("Weiter").click();
    await shows(page, sentence(8, 9).toUpperCase());
    expect(loaded()).toHaveLength(3);

    for (let at = 0; at < 20; at++) await write(page, `A visitor's comment, number ${at}`);
    await write(page, "Copied!");
    await write(page, sentence(50, 0));
    await shows(page, "Kopiert!");
    await shows(page, sentence(50, 0).toUpperCase());
    const bytes = loaded().reduce((sum, url) => sum + served[url].length, 0);
    expect(bytes).toBeLessThan(JSON.stringify(catalog).length / 10);
    expect([...errors, ...messages]).toEqual([]);
  });

  test("React hydrates undisturbed, and the choice outlives a reload", async () => {
    const [{ text: script }] = buildSync({
      stdin: {
        contents: `import { createElement, useState } from "react";
          import { hydrateRoot } from "react-dom/client";
          function App() {
            const [text, setText] = useState("Hello");
            onclick = ({ target }) => target.localName === "button" && setText("Thanks");
            return createElement("button", null, text);
          }
          hydrateRoot(document.querySelector("main"), createElement(App));`,
        resolveDir: ROOT,
      },
      define: { "process.env.NODE_ENV": '"production"' },
      bundle: true,
      write: false,
    }).outputFiles;
    const body = `<main>${renderToString(createElement("button", null, "Hello"))}</main>`;
    const site = await build(
      {
        "site/index.html": sitePage(`${body}<script src="/app.js"></script>`),
        "site/app.js": script,
        "l/ar.json": { Hello: "مرحبا", Thanks: "شكرا" },
      },
      "--live --picker",
    );
    const { page, visit, requests, errors } = await openSite(hosted(site));
    await visit();
    await page.waitForSelector(".tx-picker");
    expect(requests.filter((url) => url.endsWith(".json"))).toEqual([]);
    await page.selectOption(".tx-picker", "ar");
    await shows(page, "مرحبا");
    await page.reload();
    await page.getByText("مرحبا").click();
    await shows(page, "شكرا");
    expect([await page.getAttribute("html", "dir"), errors]).toEqual(["rtl", []]);
  });

  test("the browser gets the configuration's options, and a region its base language", async () => {
    const site = await build(
      {
        "site/index.html": sitePage('<p>Pay 5 EUR <a href="/">now</a></p><p class="x">Hello</p>'),
        "l/de.json": {
          [hashedKey("Pay <<0>> <a>now</a>")]: "<a>Jetzt</a> <<0>> zahlen",
          [hashedKey("Hello")]: "Hallo",
          [hashedKey("Bye")]: "Tschüss",
        },
        "l/de-AT.json": { [hashedKey("Hello")]: "Servus" },
        "txdom.config.mjs": `import { hashedKey } from ${JSON.stringify(`${ROOT}/dist/index.js`)};
          export default { key: hashedKey, lean: true, ignoreSelector: ".x",
            variablesParser(text, variable) { return text.replace(/\\d+ EUR/, variable); } };`,
      },
      "--live",
    );
    const { page, visit } = await openSite(hosted(site), { locale: "de-AT" });
    await visit();
    await shows(page, "Jetzt 5 EUR zahlen");
    for (const text of ["Hello", "Bye"]) await write(page, text);
    await shows(page, "Tschüss");
    await shows(page, "Servus");
    expect(await page.textContent(".x")).toBe("Hello");
  });

  const hash = createHash("sha256").update("0").digest("base64");
  test.each([`'sha256-${hash}'`, "'nonce-abc'"])("a page's policy of %s holds", async (source) => {
    const policy = `script-src ${source} 'strict-dynamic'`;
    const head = `<meta http-equiv="Content-Security-Policy" content="${policy}"><script nonce="abc">0</script>`;
    const site = await build(
      { ...HELLO, "site/index.html": sitePage("<p>Hello</p>", head) },
      "--live",
    );
    const { page, visit, messages } = await openSite(hosted(site), { locale: "de" });
    await visit();
    await shows(page, "Hallo");
    expect([site.stderr, messages]).toEqual(["", []]);
  });

  test("strings that fail to load leave the source, and are asked for again", async () => {
    const served = hosted(await build(HELLO, "--live"));
    const path = Object.keys(served).find((file) => file.includes("/de/pages/"));
    let asked = 0;
    const flaky = (_, response) => response.writeHead(asked++ ? 200 : 500).end(served[path]);
    const { page, visit } = await openSite({ ...served, [path]: flaky }, { locale: "de" });
    await visit();
    await page.evaluate(() => TransifexDOM.page.ready);
    expect(await page.textContent("p")).toBe("Hello");
    await page.evaluate(() => TransifexDOM.page.setLocale("de"));
    expect(await page.textContent("p")).toBe("Hallo");
  });
});
