import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BUNDLE } from "../support/browser.js";
import { chromiumPath } from "../support/chromium.js";
import { sitePage } from "../support/project.js";
import { useEditor } from "./editor.js";

const siteOf = (body, head, catalog = {}) => ({
  "site/index.html": sitePage(body, head),
  "locales/de.json": catalog,
});

describe.skipIf(!chromiumPath)("the page in the editor", () => {
  const openEditor = useEditor();

  test("gets no node and no style of the editor's, and gives it none, whatever its policy", async () => {
    const head = `<meta http-equiv="Content-Security-Policy" content="script-src 'none'">
      <style>* { font-size: 40px !important }</style>`;
    const body = '<button class="primary">One</button>';
    const { page, site, pick } = await openEditor(siteOf(body, head));
    await pick("button");
    await page.waitForSelector(".outline.chosen");
    expect(await site.locator("html").innerHTML()).toBe(
      `<head><meta charset="utf-8">${head}</head>\n<body>${body}</body>`,
    );
    const styleOf = (element) =>
      `${getComputedStyle(element).fontSize} ${getComputedStyle(element).fontWeight}`;
    expect(await site.locator("button").evaluate(styleOf)).toBe("40px 400");
    expect(await page.locator(".primary").evaluate(styleOf)).toBe("13px 600");
  });

  test("a click finds loose text, attributes, options, controls and shadow roots", async () => {
    const { page, site, texts } = await openEditor(
      siteOf(`<div><b id="a">Loose</b> start<p>Block</p>loose <b id="b">end</b></div>
        <label>Name <input placeholder="Yours"></label>
        <select><option>First<option selected>Second</select>
        <p><button disabled style="padding: 30px"><span>Off</span></button></p>
        <div><template shadowrootmode="open"><h2 style="display: inline">Inner</h2></template></div>`),
    );
    for (const [selector, source] of [
      ["#b", "loose 1boldend1"],
      ["#a", "1boldLoose1 start"],
      ["input", "Yours"],
      ["select", "Second"],
      ["h2", "Inner"],
    ]) {
      await site.locator(selector).click();
      await texts("#source").toEqual([source]);
    }
    await page.getByRole("button", { name: "Desktop width" }).click();
    await expect.poll(() => site.locator("html").evaluate(() => innerWidth)).toBe(1440);
    const { x, y } = await page.locator("iframe").boundingBox();
    const scale = (await page.locator("iframe").boundingBox()).width / 1440;
    const box = await site
      .locator("button")
      .evaluate((button) => button.getBoundingClientRect().toJSON());
    await page.mouse.click(x + (box.x + 6) * scale, y + (box.y + 6) * scale);
    await texts("#source").toEqual(["Off"]);
  });

  test("links and routers work when browsing, and the address and the list follow", async () => {
    const router = `<button onclick="history.pushState(0, '', '/c'); document.body.innerHTML = '<p>Third</p>'">Route</button>`;
    const { page, site, shown, texts, url } = await openEditor({
      ...siteOf('<a href="b.html?x=1">Next</a>', "", { Third: "Dritte" }),
      "site/b.html": sitePage(router),
      "site/c.html": sitePage("<p>Third</p>"),
    });
    await page.click("text=Browse");
    await site.locator("a").click();
    await texts(".row .source").toEqual(["Route"]);
    await expect.poll(() => page.url()).toBe(`${url}b.html?x=1`);
    await site.locator("button").click();
    await texts(".row .source").toEqual(["Third"]);
    await shown("p").toBe("Dritte");
    await page.reload();
    await shown("p").toBe("Dritte");
    expect(page.url()).toBe(`${url}c`);
    await site.locator("p").evaluate((element) => {
      history.pushState(0, "", "/no-file");
      element.textContent = "Fourth";
    });
    await texts(".row .source").toEqual(["Fourth"]);
  });

  test("a sentence that stand-ins reorder can be picked, and one that cannot move says so", async () => {
    const body = "<p>Go <a>left</a> or <var>up</var></p><h2><input> to <select></select></h2>";
    const catalog = {
      "Go <a>left</a> or <<0>>": "<<0>> oder <a>links</a>",
      "<<0>> to <<1>>": "<<1>> von <<0>>",
    };
    const config = "export default { standIns: true }";
    const { page, site, texts } = await openEditor({
      ...siteOf(body, "", catalog),
      "txdom.config.mjs": config,
    });
    await site.locator("[data-tx-stand-in]").click();
    await texts("#source").toEqual([expect.stringContaining("left")]);
    await page.keyboard.press("Alt+ArrowDown");
    await texts(".notice").toEqual([expect.stringContaining("cannot move")]);
  });

  test("the site's own script tag does not translate beside the editor", async () => {
    const tag = '<script src="/tx.js" data-locales="fr" data-catalog="/{locale}.json"></script>';
    const files = {
      ...siteOf("<p>One</p>", tag, { One: "Eins" }),
      "site/tx.js": readFileSync(BUNDLE),
      "site/fr.json": { One: "Un" },
    };
    const { site, shown } = await openEditor(files, { locale: "fr" });
    await shown("body").toBe("<p>Eins</p>");
    expect(await site.locator("html").evaluate(() => typeof TransifexDOM.page)).toBe("undefined");
  });

  test("a page in a legacy encoding and a regional locale show as they would be built", async () => {
    const html =
      '<HTML><HEAD><META charset="windows-1252"></HEAD><BODY><H1>Café</H1><P>Thé</P></BODY></HTML>';
    const { shown, texts } = await openEditor(
      { "site/index.html": Buffer.from(html, "latin1"), "locales/de.json": { Café: "Kaffee" } },
      { flags: "--locales de-AT" },
    );
    await shown("body").toBe("<h1>Kaffee</h1><p>Thé</p>");
    await texts(".row.missing .source").toEqual(["Café", "Thé"]);
  });
});
