import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { chromiumPath } from "../support/chromium.js";
import { sitePage } from "../support/project.js";
import { draft, translated, useEditor, withEntries } from "./editor.js";

const siteOf = (body) => ({ "site/index.html": sitePage(body), "locales/de.json": {} });

describe.skipIf(!chromiumPath)("typed text", () => {
  const openEditor = useEditor();

  test("follows a rewording, and outlasts its sentence, its folder and a reload", async () => {
    const { page, keys, pick, shown, saved, texts, write, path } = await openEditor(
      siteOf("<p>We ship within three days</p>"),
    );
    await pick("p");
    await keys.type("Wir liefern");
    write("site/index.html", sitePage("<p>We ship within five days</p><input autofocus>"));
    await texts(".diff del, .diff ins").toEqual(["three", "five"]);
    await shown("p").toBe("Wir liefern");
    await keys.type(" bald");
    await texts(".field:focus").toEqual(["Wir liefern bald"]);

    rmSync(path("site"), { recursive: true });
    await texts(".group h3").toEqual([expect.stringContaining("this page has lost")]);
    write("site/index.html", sitePage("<p>Closed</p>"));
    await texts(".problem").toEqual([expect.stringContaining("no longer has this sentence")]);
    write("site/index.html", sitePage("<p>We ship within five days</p>"));
    await shown("p").toBe("Wir liefern bald");
    page.on("dialog", (dialog) => dialog.accept());
    await page.reload();
    await page.click("text=1 unsaved");
    await texts(".field:focus").toEqual(["Wir liefern bald"]);

    // The catalog gets the same text from elsewhere, as when a server dies just after writing.
    write("locales/de.json", { "We ship within five days": "Wir liefern bald" });
    await texts(".row.translated:not(:has(.unsaved)) .target").toEqual(["Wir liefern bald"]);
    await texts(".notice, .banner").toEqual([]);
    await saved("We ship within five days").toEqual(translated("Wir liefern bald"));
  });

  test("a double click accepts one draft, which can be undone", async () => {
    const { page, pick, saved, texts } = await openEditor(siteOf("<h1>One</h1><p>Two</p>"), {
      prepare: withEntries({ One: draft("Eins"), Two: draft("Zwei") }),
    });
    await pick("h1");
    await page.dblclick(".primary", { delay: 40 });
    await saved("One").toEqual(translated("Eins"));
    await page.click("text=Undo");
    await saved("One").toEqual(draft("Eins"));
    await texts(".row.draft .source").toEqual(["One", "Two"]);
  });

  test("what is typed or undone during a slow save is about that save", async () => {
    const { page, keys, pick, saved, texts } = await openEditor(siteOf("<h1>One</h1><p>Two</p>"), {
      prepare: withEntries({ One: translated("Eins") }),
    });
    let held;
    await page.route("**/__txdom/save", (route) => held.promise.then(() => route.continue()));

    held = Promise.withResolvers();
    await pick("h1");
    for (const key of ["x", "Control+s", "Backspace"]) await keys.press(key);
    held.resolve();
    await saved("One").toEqual(translated("Einsx"));
    await texts(".news").toEqual(["Saved in de.json"]);
    await keys.press("Enter");
    await saved("One").toEqual(translated("Eins"));

    held = Promise.withResolvers();
    await keys.type("Zwei\n");
    await page.click("text=Undo");
    held.resolve();
    await texts(".row.missing .source").toEqual(["Two"]);
    await texts(".news").toEqual(["Restored 1 string"]);
    await saved("Two").toEqual({ state: "missing", text: "" });
    await saved("One").toEqual(translated("Eins"));
  });

  test("plural forms come back, a link moves, and the keys work in any layout and place", async () => {
    const body = "<h1><var>3</var> cups</h1><p>Go <a>on</a><br>now</p>";
    const { page, site, keys, pick, saved, texts } = await openEditor(
      { "site/index.html": sitePage(body) },
      { flags: "--locales pl" },
    );
    await pick("h1");
    for (const [form, text] of Object.entries({ one: "kubek", few: "kubki", many: "kubków" }))
      await page.getByRole("textbox", { name: `“${form}”` }).pressSequentially(text);
    await page.click("text=Plural forms");
    await page.click("text=Plural forms");
    await texts(".field").toEqual(["kubek", "kubki", "kubków", ""]);
    await page.dispatchEvent(".field", "keydown", { key: "ы", code: "KeyS", ctrlKey: true });
    await saved("<<0>> cups", "pl.json").toEqual(
      translated("{0, plural, one {kubek} few {kubki} many {kubków} other {kubków}}"),
    );

    await site.locator("html").click({ position: { x: 600, y: 2 } });
    await keys.press("Alt+ArrowDown");
    await page.waitForSelector(".field:focus");
    await keys.press("Control+1");
    await keys.type("idź");
    for (const key of ["End", "Shift+Enter", "x", "Shift+ArrowLeft", "Control+1"])
      await keys.press(key);
    await page.locator(".field").evaluate((field) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "<b>y</b>");
      field.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    });
    await keys.press("Enter");
    await saved("Go <a>on</a><br>now", "pl.json").toEqual(
      translated("idź<br><a>x</a>&lt;b&gt;y&lt;/b&gt;"),
    );
  });

  test("a click chooses what shows, and what scripts wrote is remembered", async () => {
    const { page, site, texts } = await openEditor(
      siteOf(`<input aria-label="Label" placeholder="Hint"><img title="Tip" alt="Cup" width="60" height="40">
        <div style="position: relative"><h2 style="display: inline">Card</h2>
        <a href="#" aria-label="More" style="position: absolute; inset: 0"></a></div>
        <p>See <abbr title="Oolong">O</abbr></p>
        <button onclick="this.textContent = 'Copied!'">Copy</button>`),
    );
    for (const [selector, source] of Object.entries({ input: "Hint", img: "Cup", h2: "Card" })) {
      await site.locator(selector).click({ force: true });
      await texts("#source").toEqual([source]);
    }
    await page.fill("#search", "oolong");
    await texts(".row .source").toEqual([expect.stringContaining("See")]);
    await page.fill("#search", "");
    await page.click("text=Browse");
    await site.locator("button").click();
    await texts(".row:has(.new) .source").toEqual(["Copied!"]);
    await page.reload();
    await texts(".row:has(.new) .source").toEqual(["Copied!"]);

    await page.click(".row:has-text('See')");
    for (const width of [800, 400]) {
      await page.setViewportSize({ width, height: 900 });
      const cutOff = () =>
        [...document.querySelectorAll(".top-bar > button, .switch button, .dock button")]
          .filter((button) => {
            const { right, top, height, width } = button.getBoundingClientRect();
            return (
              width && !button.contains(document.elementFromPoint(right - 4, top + height / 2))
            );
          })
          .map(({ textContent }) => textContent);
      await expect.poll(() => page.evaluate(cutOff)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  });
});
