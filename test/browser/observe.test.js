import { describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { chromiumPath } from "../support/chromium.js";
import { openLocalized } from "../support/site.js";

const CATALOG = {
  Hello: "Hallo",
  Bye: "Tschüss",
  "Hello <b>you</b>": "<b>Du</b>, hallo",
  "You have <<0>> items": "{0, plural, one {Ein Stück} other {<<0>> Stücke}}",
  'Type <<0>> and <a href="<<1>>">send</a>': '<a href="<<1>>">Sende</a> <em>nach <<0>></em>',
};

describe.skipIf(!chromiumPath)("observing, in Chromium", () => {
  const openSite = useBrowser();

  /** Makes each change in turn, and gives what `read` sees in the frame that follows it. */
  async function afterEach(body, changes, read = () => document.body.innerText.trim()) {
    const { page, errors } = await openLocalized(openSite, body, { "/de.json": CATALOG });
    await page.evaluate("window.$ = (css) => document.querySelector(css)");
    const seen = [];
    for (const change of changes) {
      seen.push(
        await page.evaluate(
          `(${change})(); new Promise((done) => requestAnimationFrame(() => done((${read})())))`,
        ),
      );
    }
    expect(errors).toEqual([]);
    return seen;
  }
  /* global $ */

  test("added nodes, changed text, a template's clone and a new body", async () => {
    const changes = [
      () => ($("p").firstChild.data = "Bye"),
      () => ($("p").textContent = "Hello "),
      () => $("p").appendChild(document.createElement("b")).append("you"),
      () => $("p").replaceWith($("template").content.cloneNode(true)),
      () => (document.body = Object.assign(document.createElement("body"), { innerText: "Hello" })),
    ];
    expect(await afterEach("<p>Hello</p><template><h1>Bye</h1></template>", changes)).toEqual([
      "Tschüss",
      "Hallo",
      "Du, hallo",
      "Tschüss",
      "Hallo",
    ]);
  });

  test("attributes, directives among them", async () => {
    const changes = [
      () => ($("img").alt = "Bye"),
      () => ($("div").translate = false),
      () => ($("div").translate = true),
    ];
    expect(await afterEach('<div><img alt="Hello"></div>', changes, () => $("img").alt)).toEqual([
      "Tschüss",
      "Bye",
      "Tschüss",
    ]);
  });

  test("shadow roots, also of an element that is defined later", async () => {
    const changes = [
      () =>
        customElements.define(
          "x-late",
          class extends HTMLElement {
            connectedCallback() {
              this.attachShadow({ mode: "open" }).append("Hello");
            }
          },
        ),
      () => $("x-late").shadowRoot.replaceChildren("Bye"),
      () => $("x-late").replaceWith(document.createElement("x-late")),
    ];
    const read = () => $("x-late").shadowRoot.textContent;
    expect(await afterEach("<x-late></x-late>", changes, read)).toEqual([
      "Hallo",
      "Tschüss",
      "Hallo",
    ]);
  });

  test("a variable picks its plural form again, even from outside the sentence", async () => {
    const changes = [
      () => ((window.count = $("var")).textContent = "1"),
      () => (window.count.firstChild.data = "7"),
      () => (window.count.dataset.value = "1"),
    ];
    expect(await afterEach("<p>You have <var>3</var> items</p>", changes)).toEqual([
      "Ein Stück",
      "7 Stücke",
      "Ein Stück",
    ]);
  });

  test("a listener, focus, the caret and typed text survive a reordering", async () => {
    const body = '<p>Type <input> and <a href="#go">send</a></p>';
    const { page } = await openLocalized(openSite, body, { "/de.json": CATALOG }, { path: "/" });
    await page.evaluate(() =>
      document.querySelector("a").addEventListener("click", () => (document.title = "clicked")),
    );
    await page.locator("input").pressSequentially("ac");
    await page.keyboard.press("ArrowLeft");
    await page.evaluate(() => TransifexDOM.page.setLocale("de"));
    await page.keyboard.type("b");
    await page.click("a:first-child");
    expect([await page.inputValue("em input"), await page.title()]).toEqual(["abc", "clicked"]);
  });

  test("removed nodes are released", async () => {
    const { page } = await openLocalized(openSite, "<p>Hello <b>you</b></p><p>Bye</p>", {
      "/de.json": CATALOG,
    });
    await page.evaluate(() => {
      window.removed = new WeakRef(document.querySelector("p"));
      window.removed.deref().remove();
    });
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await expect
      .poll(() => page.requestGC().then(() => page.evaluate(() => !window.removed.deref())))
      .toBe(true);
  });
});
