import { describe, expect, test } from "vitest";
import { SCRIPT, useBrowser } from "../support/browser.js";
import { startCDS, TOKEN } from "../support/cds.js";
import { chromiumPath } from "../support/chromium.js";
import {
  CATALOG_ATTRIBUTES,
  held,
  openLocalized,
  scriptTag,
  STRICT_POLICY,
} from "../support/site.js";

const BODY = "<p>Hello</p>";
const CATALOGS = {
  "/de.json": { Hello: "Hallo", Bye: "Tsch&uuml;ss" },
  "/ar.json": { Hello: "مرحبا" },
  "/ja.json": { Hello: "こんにちは" },
};
const ours = (messages) => messages.filter((message) => message.includes("tx-native-dom"));
const setLocale = (page, code) => page.evaluate((code) => TransifexDOM.page.setLocale(code), code);
const opacity = (page) => page.evaluate(() => getComputedStyle(document.documentElement).opacity);

describe.skipIf(!chromiumPath)("in Chromium", () => {
  const openSite = useBrowser();
  const open = (options, files, body = BODY) =>
    openLocalized(openSite, body, { ...CATALOGS, ...files }, options);

  /** Opens a site where each request's deadline comes ten times as soon. */
  async function openHurried(...args) {
    const site = await openSite(...args);
    await site.page.addInitScript(() => {
      const timeout = AbortSignal.timeout.bind(AbortSignal);
      AbortSignal.timeout = (milliseconds) => timeout(milliseconds / 10);
    });
    return site;
  }

  describe("the script tag", () => {
    test.each([
      ["in head", `${scriptTag()}<body>${BODY}`],
      ["at the end of body", `${BODY}${scriptTag()}`],
      ["with defer", `${scriptTag(`defer ${CATALOG_ATTRIBUTES}`)}<body>${BODY}`],
    ])("works %s", async (_, html) => {
      const files = { "/": `<html lang="en">${html}<p id="b">Bye`, ...CATALOGS };
      const { page, visit, errors, messages } = await openSite(files, { headers: STRICT_POLICY });
      await visit("/?lang=de");
      await page.evaluate(() => TransifexDOM.page.ready);
      expect(await page.locator("p").allTextContents()).toEqual(["Hallo", "Tschüss"]);
      expect(
        await page.evaluate(() => [TransifexDOM.page.locale, TransifexDOM.page.locales]),
      ).toEqual(["de", ["en", "de", "ar", "ja"]]);
      expect([...errors, ...messages]).toEqual([]);
    });

    test("without catalogs it only defines the global", async () => {
      const { page, visit, requests, messages } = await openSite({
        "/": scriptTag('data-locales="de" data-picker'),
      });
      await visit("/?lang=de");
      expect(await page.evaluate(() => [typeof TransifexDOM.localize, TransifexDOM.page])).toEqual([
        "function",
        undefined,
      ]);
      expect(requests).toEqual(["/?lang=de", "/browser.dom.min.js"]);
      expect(messages).toEqual([expect.stringContaining("needs data-catalog")]);
    });

    test("a wrong attribute is named", async () => {
      const { visit, messages } = await openSite({ "/": scriptTag('data-catalog="/de.json"') });
      await visit();
      expect(messages).toEqual([expect.stringContaining("catalog must be a URL with {locale}")]);
    });

    test("the constructor's options are attributes, functions by their name", async () => {
      const attributes = `${CATALOG_ATTRIBUTES} data-compat data-ignore-class="x, y" data-key="hashedKey" data-missing-policy="wrap"`;
      const body = '<p>Hi <b class="y">K</b></p><script src="/wrap.js"></script>';
      const { page } = await open(
        { attributes },
        { "/wrap.js": "function wrap(s) { return `[${s}]`; }" },
        body,
      );
      const [keys, hash] = await page.evaluate(() => [
        Object.keys(TransifexDOM.page.getStringsJSON()),
        TransifexDOM.hashedKey("Hi {var0}"),
      ]);
      expect(keys).toEqual([hash]);
      expect(await page.textContent("p")).toBe("[Hi K]");
    });

    test("localize() takes them too, and stop() ends it", async () => {
      const { page, visit } = await openSite({
        "/": `${SCRIPT}${BODY}<h1>Hello</h1>`,
        ...CATALOGS,
      });
      await visit("/?lang=de");
      const texts = await page.evaluate(async () => {
        const options = { locales: ["de"], catalog: "/{locale}.json", picker: true };
        const site = TransifexDOM.localize({ ...options, ignoreTags: ["h1"] });
        await site.ready;
        site.stop();
        document.body.appendChild(document.createElement("p")).append("Bye");
        await new Promise(requestAnimationFrame);
        return [...document.body.children].map((child) => child.textContent);
      });
      expect(texts).toEqual(["Hallo", "Hello", "Bye"]);
    });

    test("a second localize() starts from the source", async () => {
      const { page, visit } = await openSite({ "/": `${SCRIPT}${BODY}`, ...CATALOGS });
      await visit("/?lang=de");
      const seen = await page.evaluate(async () => {
        const options = { locales: ["de"], catalog: "/{locale}.json" };
        const first = TransifexDOM.localize(options);
        await first.ready;
        first.stop();
        const second = TransifexDOM.localize(options);
        await second.ready;
        const translated = document.body.textContent;
        await second.setLocale("en");
        return [...second.locales, translated, document.body.textContent];
      });
      expect(seen).toEqual(["en", "de", "Hallo", "Hello"]);
    });
  });

  describe("choosing the locale", () => {
    test.each([
      ["/?lang=ja", "de-AT", "こんにちは"],
      ["/", "de-AT", "Hallo"],
      ["/", "fr", "Hello"],
      ["/?lang=../secret", "en-GB", "Hello"],
    ])("%s in a browser set to %s", async (path, locale, text) => {
      const { page, requests } = await open({ path, locale });
      expect(await page.textContent("p")).toBe(text);
      expect(requests.slice(2).filter((url) => !(url in CATALOGS))).toEqual([]);
    });

    test("a choice is saved, beats the browser, and yields to ?lang=", async () => {
      const { page, visit } = await open({ path: "/?lang=en", locale: "de" });
      await setLocale(page, "ar");
      for (const [go, locale] of [
        [() => page.reload(), "ar"],
        [() => visit("/"), "ar"],
        [() => visit("/?lang=ja"), "ja"],
      ]) {
        await go();
        await page.evaluate(() => TransifexDOM.page.ready);
        expect(await page.getAttribute("html", "lang")).toBe(locale);
      }
    });

    test("blocked storage is no error", async () => {
      const { page, errors } = await open();
      await page.addInitScript(() =>
        Object.defineProperty(window, "localStorage", { get: () => null.denied }),
      );
      await page.reload();
      await setLocale(page, "ja");
      expect([await page.textContent("p"), errors]).toEqual(["こんにちは", []]);
    });

    test("a locale that is not offered is rejected", async () => {
      await expect(setLocale((await open()).page, "fr")).rejects.toThrow("one of en, de, ar, ja");
    });

    test("the last call wins, each change is announced, and each catalog is fetched once", async () => {
      const slow = held(CATALOGS["/ar.json"]);
      const { page, requests } = await open({}, { "/ar.json": slow });
      await page.evaluate(() => {
        window.changes = [];
        document.addEventListener("txdom:change", ({ detail }) =>
          window.changes.push(detail.locale),
        );
        window.first = TransifexDOM.page.setLocale("ar");
        return TransifexDOM.page.setLocale("ja");
      });
      slow.release();
      await page.evaluate(() => window.first);
      expect(await page.textContent("p")).toBe("こんにちは");
      for (const code of ["ar", "en", "de"]) await setLocale(page, code);
      expect(await page.evaluate(() => window.changes)).toEqual(["ja", "ar", "en", "de"]);
      expect(requests.slice(2).sort()).toEqual(Object.keys(CATALOGS).sort());
    });
  });

  describe("catalogs", () => {
    test("a regional one falls back to its base, and may be UTF-16", async () => {
      const attributes = 'data-locales="de de_AT" data-catalog="/{locale}.json"';
      const utf16 = (_, response) =>
        response.end(Buffer.from('\ufeff{"Hello":"Servus","Bye":""}', "utf16le"));
      const { page } = await open(
        { attributes, path: "/?lang=de-at" },
        { "/de_AT.json": utf16 },
        `${BODY}<p>Bye</p>`,
      );
      expect(await page.locator("p").allTextContents()).toEqual(["Servus", "Tschüss"]);
    });

    test("come from Transifex with their languages, through 202 and a redirect", async () => {
      const cds = await startCDS({ pt_BR: { Hello: "Olá" } });
      cds.source = { Hello: { meta: { tags: ["a", "b"] } } };
      cds.interruptions = { "GET /languages": [202], "GET /content/pt_BR": [202, 202, 302] };
      const attributes = `data-token="${TOKEN}" data-cds-host="${cds.url}/" data-filter-tags="a,b" data-filter-status="reviewed"`;
      const { page } = await open({ attributes, path: "/", locale: "pt-BR", headers: {} });
      expect(await page.textContent("p")).toBe("Olá");
      expect(await page.evaluate(() => TransifexDOM.page.locales)).toEqual(["en", "pt_BR"]);
      expect(cds.requests).toContain(
        "GET /content/pt_BR?filter[tags]=a,b&filter[status]=reviewed 302",
      );
    });

    test.each([
      ["is missing", undefined, "HTTP 404"],
      ["is broken", "{ nope", "JSON"],
      ["is no catalog", [1], "not a JSON object"],
      ["is never ready", (_, response) => response.writeHead(202).end(), "timed out", openHurried],
    ])("one that %s leaves the source, with one message", async (_, file, cause, opener) => {
      const files = { ...CATALOGS, "/de.json": file };
      const { page, messages, errors } = await openLocalized(opener ?? openSite, BODY, files);
      expect([await page.textContent("p"), await opacity(page), errors]).toEqual([
        "Hello",
        "1",
        [],
      ]);
      expect(ours(messages)).toEqual([expect.stringMatching(`catalog /de.json: .*${cause}`)]);
    });
  });

  describe("hiding", () => {
    const RECORD_FRAMES = `window.frames = []; (function record() {
      if (getComputedStyle(document.documentElement).opacity != 0) frames.push(document.body?.innerText);
      requestAnimationFrame(record); })();`;
    const html = `<html lang="en">${scriptTag()}<script src="/frames.js"></script>${BODY}`;

    /** Runs in the page. A paused veil lasts until the script lifts it, however slow the machine. */
    function watchVeils(isPaused) {
      const { animate } = Element.prototype;
      window.hiddenFor = [];
      Element.prototype.animate = function (...args) {
        const veil = animate.apply(this, args);
        window.hiddenFor.push(veil.effect.getTiming().duration);
        if (isPaused) veil.pause();
        return veil;
      };
    }

    async function openRecorded(path, catalog, { isPaused = false } = {}) {
      const site = await openSite(
        { "/": html, "/frames.js": RECORD_FRAMES, "/de.json": catalog },
        { headers: STRICT_POLICY },
      );
      await site.page.addInitScript(watchVeils, isPaused);
      await site.visit(path);
      return site.page;
    }

    test("no frame shows the source", async () => {
      const page = await openRecorded("/?lang=de", CATALOGS["/de.json"], { isPaused: true });
      await page.evaluate(() =>
        TransifexDOM.page.ready.then(() => new Promise(requestAnimationFrame)),
      );
      expect(new Set(await page.evaluate(() => window.frames))).toEqual(new Set(["Hallo"]));
    });

    test("ends within a second, and a late catalog still applies", async () => {
      const slow = held(CATALOGS["/de.json"]);
      const page = await openRecorded("/?lang=de", slow);
      const [duration] = await page.evaluate(() => window.hiddenFor);
      expect(duration).toBeLessThanOrEqual(1000);
      await expect.poll(() => opacity(page)).toBe("1");
      slow.release();
      await page.evaluate(() => TransifexDOM.page.ready);
      expect(await page.textContent("p")).toBe("Hallo");
    });

    test("does not happen to a reader of the source", async () => {
      expect(await (await openRecorded("/")).evaluate(() => window.hiddenFor)).toEqual([]);
    });
  });

  describe("the picker", () => {
    test("is labelled, names each language in itself, and works by keyboard", async () => {
      const attributes = `${CATALOG_ATTRIBUTES} data-picker data-missing-policy="pseudo"`;
      const { page, messages } = await open({ attributes });
      const picker = page.getByRole("combobox", { name: "Language" });
      expect(await picker.locator("option").allTextContents()).toEqual([
        "English",
        "Deutsch",
        "العربية",
        "日本語",
      ]);
      expect(await picker.inputValue()).toBe("de");
      await page.keyboard.press("Tab");
      await page.keyboard.press("ArrowDown");
      await page.waitForSelector("html[dir=rtl]");
      expect(await page.evaluate(() => Object.keys(TransifexDOM.page.getStringsJSON()))).toEqual([
        "Hello",
      ]);
      expect(messages).toEqual([]);

      await page.evaluate(() => document.body.replaceWith(document.createElement("body")));
      expect(await picker.inputValue()).toBe("ar");
    });

    test("fills the owner's place, and goes back when a catalog fails", async () => {
      const files = { "/de.json": { "Read in <<0>>": "<<0>> lesen" }, "/ja.json": undefined };
      const { page } = await open({}, files, "<p>Read in <span data-tx-picker></span></p>");
      expect(await page.textContent("p")).toMatch(/ lesen$/);
      await page.selectOption("p select.tx-picker", "ja");
      await expect.poll(() => page.inputValue("select")).toBe("de");
    });
  });
});
