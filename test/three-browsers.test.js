import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { BUNDLE } from "./support/browser.js";
import { BROWSERS, useTab } from "./support/browsers/tabs.js";
import { serve } from "./support/serve.js";
import { scriptTag, STRICT_POLICY } from "./support/site.js";

const CATALOGS = {
  de: {
    Hello: "Hallo",
    Bye: "Tsch&uuml;ss",
    "Type <<0>> or <b>leave</b>": "<b>Geh</b> oder tippe <<0>>",
    "Read <b>this</b>": '<b onclick="alert(1)">Dies</b> lesen<img src="x">',
  },
  ar: { Hello: "مرحبا" },
  pl: { "<<0>> files": "{0, plural, one {# plik} few {# pliki} many {# plików} other {# pliku}}" },
};

const TAG = 'data-locales="de,ar,pl" data-catalog="/{locale}.json"';

describe.each(BROWSERS)("the script tag in %s", (browser) => {
  const { goto, run } = useTab(browser);
  const textsOf = (css) =>
    run((css) => [...document.querySelectorAll(css)].map((node) => node.textContent), css);
  const setLocale = (code) => run((code) => TransifexDOM.page.setLocale(code), code);

  async function visit(url) {
    await goto(url);
    await run(() => TransifexDOM.page.ready.then(() => {}));
  }

  /** Each page has an origin of its own, so that no saved choice outlives its test. */
  async function open(body, { locale = "de", attributes = "" } = {}) {
    const { url, close } = await serve(({ url }, response) => {
      const send = (type, content) =>
        response.writeHead(200, { "content-type": type, ...STRICT_POLICY }).end(content);
      if (url.endsWith(".js")) send("text/javascript", readFileSync(BUNDLE));
      else if (url.endsWith(".json"))
        send("application/json", JSON.stringify(CATALOGS[url.slice(1, 3)]));
      else {
        const head = `<!doctype html><html lang="en">${scriptTag(`${TAG} ${attributes}`)}`;
        send("text/html; charset=utf-8", `${head}<body>${body}`);
      }
    });
    onTestFinished(close);
    await visit(`${url}/?lang=${locale}`);
    return url;
  }

  test("translates under a strict policy, and brings the source back", async () => {
    const body = "<p>Hello</p><p>Bye</p>";
    await open(body);
    expect(await textsOf("p")).toEqual(["Hallo", "Tschüss"]);
    expect(await run(() => getComputedStyle(document.documentElement).opacity)).toBe("1");
    await setLocale("en");
    expect(await run(() => document.body.innerHTML)).toBe(body);
  });

  test("lets no translation add markup", async () => {
    await open("<p>Read <b>this</b></p>");
    expect(await run(() => document.body.innerHTML)).toBe("<p>Read <b>this</b></p>");
  });

  test("switches by the picker, turns the direction, and keeps the choice", async () => {
    const url = await open("<p>Hello</p>", { attributes: "data-picker" });
    expect(await textsOf("option")).toHaveLength(4);
    await run(() => {
      const picker = document.querySelector("select");
      picker.value = "ar";
      picker.dispatchEvent(new Event("change", { bubbles: true }));
      return new Promise((done) => document.addEventListener("txdom:change", () => done()));
    });
    const root = () => run(() => [document.documentElement.lang, document.dir]);
    expect([await textsOf("p"), await root()]).toEqual([["مرحبا"], ["ar", "rtl"]]);
    await visit(url);
    expect([await textsOf("p"), await root()]).toEqual([["مرحبا"], ["ar", "rtl"]]);
  });

  test("keeps the focus and the selection in a sentence that it reorders", async () => {
    await open('<p>Type <input value="words"> or <b>leave</b></p>', { locale: "en" });
    await run(() => {
      document.querySelector("input").focus();
      document.querySelector("input").setSelectionRange(1, 3);
    });
    await setLocale("de");
    expect(await textsOf("p")).toEqual(["Geh oder tippe "]);
    const focus = await run(() => {
      const { localName, selectionStart, selectionEnd } = document.activeElement;
      return [localName, selectionStart, selectionEnd];
    });
    expect(focus).toEqual(["input", 1, 3]);
  });

  test("translates text and shadow roots that come later", async () => {
    await open("<p>Hello</p>");
    await run(() => {
      const host = document.createElement("div");
      host.attachShadow({ mode: "open" }).append("Hello");
      document.body.append(host);
      document.querySelector("p").textContent = "Bye";
    });
    const shadowText = await run(() => document.querySelector("div").shadowRoot.textContent);
    expect([await textsOf("p"), shadowText]).toEqual([["Tschüss"], "Hallo"]);
  });

  test("picks plural forms", async () => {
    const body = [1, 3, 5].map((count) => `<p><var>${count}</var> files</p>`).join("");
    await open(body, { locale: "pl" });
    expect(await textsOf("p")).toEqual(["1 plik", "3 pliki", "5 plików"]);
  });
});
