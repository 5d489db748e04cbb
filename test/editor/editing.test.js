import { describe, expect, test } from "vitest";
import { chromiumPath } from "../support/chromium.js";
import { sitePage } from "../support/project.js";
import { draft, translated, useEditor, withEntries } from "./editor.js";

const NEWS = '<p>Hi <var>Kim</var>, read <a href="/news">the news</a></p>';
const NEWS_KEY = 'Hi <<0>>, read <a href="<<1>>">the news</a>';
const siteOf = (body, catalog = {}) => ({
  "site/index.html": sitePage(body),
  "locales/de.json": catalog,
});

describe.skipIf(!chromiumPath)("editing a string", () => {
  const openEditor = useEditor();

  test("a click, typing and chips change the page, and Enter saves", async () => {
    const { page, site, keys, shown, saved, texts, read, errors } = await openEditor(siteOf(NEWS));
    await site.getByText("the news").click();
    await texts("#source").toEqual(["Hi 1Kim, read 2linkthe news2"]);
    await keys.type("Lies ");
    await shown("p").toMatch(/^Lies /);
    await keys.press("Control+2");
    await keys.type("Neues");
    await shown("p").toContain('Lies <a href="/news">Neues</a>');

    await texts(".problem").toEqual([expect.stringContaining("Kim is missing")]);
    await keys.press("Enter");
    await page.waitForSelector(".field[aria-invalid=true]");
    expect(read("locales/de.json")).toBe("{}");

    await keys.press("End");
    await keys.type(", ");
    await page.getByRole("button", { name: "Insert Kim" }).click();
    await keys.type("!\n");
    await saved(NEWS_KEY).toEqual(translated('Lies <a href="<<1>>">Neues</a>, <<0>>!'));
    await page.waitForSelector("text=This page is translated");
    expect(errors).toEqual([]);
  });

  test("a tag wraps the selection, and chips can be deleted, undone, cut and pasted", async () => {
    const { keys, pick, shown, texts } = await openEditor(siteOf("<p>Go <a>on</a></p>"));
    await pick("p");
    await keys.type("nun los");
    for (let count = 0; count < 3; count++) await keys.press("Shift+ArrowLeft");
    await keys.press("Control+1");
    await shown("p").toBe("nun <a>los</a>");
    await keys.press("Backspace");
    await texts(".problem").toEqual([expect.stringContaining("starts but never ends")]);
    await keys.press("Control+z");
    await texts(".problem").toEqual([]);
    for (const key of ["Control+a", "Control+x"]) await keys.press(key);
    await shown("p").toBe("Go <a>on</a>");
    await keys.type("Also ");
    await keys.press("Control+v");
    await shown("p").toBe("Also nun <a>los</a>");
  });

  test("the caret reaches each side of a chip, by key and by click", async () => {
    const { page, keys, pick, shown } = await openEditor(
      siteOf("<p>Go <a>on</a></p>", { "Go <a>on</a>": "<a>x</a>" }),
    );
    await pick("p");
    for (const key of ["Home", "1", "End", "4", "ArrowLeft", "ArrowLeft", "3"])
      await keys.press(key);
    await page.click(".field .chip.open", { position: { x: 4, y: 8 } });
    await keys.type("2");
    await shown("p").toBe("12<a>x3</a>4");
  });

  test("markup that is typed or stored stays text", async () => {
    const markup = "<img src=x onerror=top.ran=1>";
    const { page, site, keys, pick, saved, texts } = await openEditor(
      siteOf("<h1>One</h1><p>Two</p>", { Two: markup }),
    );
    await pick("h1");
    await keys.insertText(markup);
    await keys.press("Control+s");
    await saved("One").toEqual(translated("&lt;img src=x onerror=top.ran=1&gt;"));
    await texts(".row .target").toEqual([markup, markup]);
    await page.click(".row.refused");
    await texts(".notice q").toEqual([markup]);
    expect(await site.locator("body").innerText()).toBe(`${markup}\n\nTwo`);
    expect(await page.evaluate(() => [window.ran, document.images.length])).toEqual([undefined, 1]);
  });

  test("a plural has a field for each of the locale's forms, from right to left in Arabic", async () => {
    const files = { "site/index.html": sitePage("<p>You have <var>3</var> cups</p>") };
    const { page, site, keys, pick, shown, saved, texts } = await openEditor(files, {
      flags: "--locales ar",
    });
    await pick("p");
    await texts(".form-name b").toEqual(["zero", "one", "two", "few", "many", "other"]);
    await keys.press("Control+1");
    await keys.type(" أكواب");
    await shown("p").toBe('<var dir="ltr">3</var> أكواب');
    await texts(".problem").toEqual([expect.stringContaining("Fill in “other”")]);
    await page.getByRole("textbox", { name: "“other”" }).pressSequentially("أكواب كثيرة\n");
    await saved("You have <<0>> cups", "ar.json").toEqual(
      translated("{0, plural, few {<<0>> أكواب} other {أكواب كثيرة}}"),
    );
    await page.click(".row");
    const directed = [site.locator("html"), page.locator(".field").first()];
    expect(await Promise.all(directed.map((each) => each.getAttribute("dir")))).toEqual([
      "rtl",
      "rtl",
    ]);
  });

  test("an attribute in a tag has a field, and a length limit is counted", async () => {
    const body = '<p tx-charlimit="5" tx-comment="Short">See <abbr title="Tea">T</abbr></p>';
    const { page, keys, pick, shown, texts } = await openEditor(siteOf(body));
    await pick("p");
    await page.click("text=Copy source");
    await keys.type("ee");
    await texts(".length.over").toEqual(["7 of 5 characters"]);
    await texts(".notes dd").toEqual(["Tea", "Short"]);
    await page.getByRole("textbox", { name: "title of tag 1" }).pressSequentially('"Tee"');
    await shown("p").toBe('See <abbr title="&quot;Tee&quot;">T</abbr>ee');
  });

  test("Enter accepts a draft and moves on, and an outdated string shows its change", async () => {
    const prepare = withEntries({
      One: draft("Eins"),
      Two: translated("Zwei"),
      "It costs five euros": {
        state: "outdated",
        text: "Vier Euro",
        previousSource: "It costs four euros",
      },
    });
    const { keys, pick, shown, saved, texts } = await openEditor(
      siteOf("<h1>One</h1><h2>Two</h2><p>It costs five euros</p>"),
      { prepare },
    );
    await shown("body").toBe("<h1>Eins</h1><h2>Zwei</h2><p>It costs five euros</p>");
    await pick("h1");
    await keys.press("Enter");
    await saved("One").toEqual(translated("Eins"));
    await texts(".diff del, .diff ins").toEqual(["four", "five"]);
    await keys.press("Enter");
    await saved("It costs five euros").toEqual(translated("Vier Euro"));
    await shown("p").toBe("Vier Euro");
  });

  test("what is typed outlasts a change of string, locale and page", async () => {
    const { page, keys, pick, shown, saved, texts, chooseLocale } = await openEditor({
      ...siteOf("<p>One</p>"),
      "site/b.html": sitePage("<p>Two</p>"),
      "locales/fr.json": { One: "Un" },
    });
    await pick("p");
    await keys.type("Eins");
    await chooseLocale("French");
    await shown("p").toBe("Un");
    await page.getByRole("button", { name: "Page:" }).click();
    await page.click("#pages >> text=b.html");
    await texts(".row .source").toEqual(["Two"]);
    await page.click("text=1 unsaved");
    await texts(".field:focus").toEqual(["Eins"]);
    await keys.press("Enter");
    await saved("One").toEqual(translated("Eins"));
    await saved("One", "fr.json").toEqual(translated("Un"));
  });

  test("the way back to what is typed leads past a page that is slow to start", async () => {
    const { page, keys, pick, shown, texts, url } = await openEditor({
      ...siteOf("<p>One</p>"),
      "site/b.html": sitePage('<p>Two</p><script src="slow.js"></script>'),
    });
    const [script, home] = [Promise.withResolvers(), Promise.withResolvers()];
    await page.route("**/slow.js", (route) => script.promise.then(() => route.fulfill({})));
    await page.route(url, (route) => home.promise.then(() => route.continue()));
    await pick("p");
    await keys.type("Eins");
    await page.getByRole("button", { name: "Page:" }).click();
    await page.click("#pages >> text=b.html");
    await texts(".row .source").toEqual(["Two"]);
    await shown("p").toBe("Two");
    await Promise.all([page.waitForRequest(url), page.click("text=1 unsaved")]);
    script.resolve();
    await page.waitForFunction(() => window.txdomEditor.view);
    home.resolve();
    await texts(".field:focus").toEqual(["Eins"]);
  });
});
