import { describe, expect, test } from "vitest";
import { chromiumPath } from "../support/chromium.js";
import { sitePage } from "../support/project.js";
import { draft, translated, useEditor, violationsIn, withEntries } from "./editor.js";

const HEAD = '<title>Shop</title><meta name="description" content="Fine tea">';
const FILES = {
  "site/index.html": sitePage(
    '<h1>Green tea</h1><p>Buy <var>3</var> <a>cups</a></p><input placeholder="Name"><h2>Black tea</h2>',
    HEAD,
  ),
  "site/b.html": sitePage("<h1>Green tea</h1>"),
  "locales/fr.json": {},
};
const prepare = withEntries({
  "Green tea": translated("Grüntee"),
  "Black tea": { state: "outdated", text: "Rottee", previousSource: "Red tea" },
  Shop: draft("Laden"),
  "Buy <<0>> <a>cups</a>": translated("Kaufen"),
});

describe.skipIf(!chromiumPath)("the panel", () => {
  const openEditor = useEditor();

  test("lists every string with its state, searches, filters, and shows progress", async () => {
    const { page, texts } = await openEditor(FILES, { prepare });
    await texts(".row .unseen").toEqual([
      "Draft",
      "Missing",
      "Translated",
      "Refused",
      "Missing",
      "Outdated",
    ]);
    await texts(".row .tag-label").toEqual(["page title", "meta description", "placeholder"]);
    await page.fill("#search", "GRUNTEE");
    await texts(".row .source").toEqual(["Green tea"]);
    await page.fill("#search", "tea");
    await page.click(".filters >> text=Missing");
    await texts(".row .source").toEqual(["Fine tea"]);
    await texts("#pages li").toEqual(["b.html 100%", "index.html 33.3%"]);
    await texts("#locales li").toEqual(["German de33.3%", "French fr0%"]);
  });

  test("lists the strings that only the page's file has", async () => {
    const data = { "@context": "https://schema.org", "@type": "Article", headline: "On tea" };
    const { page, keys, texts, saved } = await openEditor({
      "site/index.html": sitePage(
        `<noscript><p>Turn scripts on</p></noscript><script type="application/ld+json">${JSON.stringify(data)}</script>`,
      ),
      "locales/de.json": {},
    });
    await texts(".row .tag-label").toEqual(["noscript", "JSON-LD headline"]);
    await page.click(".row:has-text('On tea')");
    await keys.type("Tee & mehr\n");
    await saved("On tea").toEqual(translated("Tee & mehr"));
  });

  test("works by keyboard alone", async () => {
    const { page, keys, texts, saved } = await openEditor(FILES, { prepare });
    const tabTo = async (selector, key = "Tab") => {
      for (let count = 0; count < 30; count++) {
        if (await page.locator(`${selector}:focus`).count()) return;
        await keys.press(key);
      }
      throw new Error(`${key} never reaches ${selector}`);
    };
    await tabTo("[popovertarget=locales]");
    for (const key of ["Enter", "ArrowDown", "Enter"]) await keys.press(key);
    await texts(".row.missing").toHaveLength(6);
    await tabTo(".row");
    for (const key of ["End", "ArrowUp", "ArrowUp", "Enter"]) await keys.press(key);
    await page.waitForSelector(".field:focus");
    await tabTo(".palette button:has-text('link')");
    await keys.press("Enter");
    await keys.type("tasses ");
    await keys.press("Control+1");
    await keys.press("Enter");
    await saved("Buy <<0>> <a>cups</a>", "fr.json").toEqual(translated("<a>tasses <<0>></a>"));
    await keys.press("Alt+ArrowDown");
    await texts("#source").toEqual(["Black tea"]);
    await keys.press("Escape");
    await texts(".row:focus .source").toEqual(["Black tea"]);
    await keys.type("/shop\n");
    await texts("#source").toEqual(["Shop"]);
  });

  test.each(["light", "dark"])("passes axe-core in %s colours", async (colorScheme) => {
    const { page, keys, chooseLocale } = await openEditor(FILES, { prepare, colorScheme });
    const check = async () => expect(await violationsIn(page)).toEqual([]);
    await check();
    for (const state of ["outdated", "refused"]) {
      await page.click(`.row.${state}`);
      await check();
    }
    await chooseLocale("French");
    await page.click(".row:has-text('Buy')");
    await keys.type("x");
    await page.click(".row:has-text('Buy')");
    await page.getByRole("button", { name: "Page:" }).click();
    await check();
  });
});
