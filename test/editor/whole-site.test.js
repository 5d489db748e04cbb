import { describe, expect, test } from "vitest";
import { chromiumPath } from "../support/chromium.js";
import { sitePage } from "../support/project.js";
import { draft, startDev, translated, useEditor, violationsIn, withEntries } from "./editor.js";

const FILES = {
  "site/index.html": sitePage("<h1>Your cart</h1><p>Welcome</p>"),
  "site/shop.html": sitePage(
    '<h1>Empty the cart</h1><p style="margin-top: 200vh">The cart holds 30 items</p>',
  ),
};
const prepare = withEntries({
  "Your cart": translated("Ihr Korb"),
  "Empty the cart": draft("Korb leeren"),
  "The cart holds 30 items": translated("Der Korb fasst 90 Artikel"),
});

test("a search follows saves, other writers and edited pages, and a bulk change spares newer texts", async () => {
  const { ask, write, catalog } = await startDev(FILES, "", prepare);
  const reply = async (name, request) =>
    (await ask(name, { locale: "de", limit: 9, ...request })).json();
  const found = async (filter) =>
    (await reply("search", { query: "", ...filter })).hits.map(({ key }) => key);
  expect(await found({ query: "korb", status: "draft" })).toEqual(["Empty the cart"]);
  expect(await found({ finding: "number" })).toEqual(["The cart holds 30 items"]);
  expect(await reply("search", { query: "cart", limit: 1 })).toMatchObject({
    total: 3,
    hits: [{ page: { file: "index.html", path: "/" } }],
  });

  const { changes } = await reply("preview", { find: "Korb", replace: "Wagen" });
  const other = catalog();
  other.set("Your cart", "Ihre Tasche");
  other.save();
  expect(await reply("put", { changes })).toEqual({ conflicts: ["Your cart"] });
  expect(await found({ query: "tasche" })).toEqual(["Your cart"]);
  expect(await found({ query: "wagen" })).toEqual(["Empty the cart", "The cart holds 30 items"]);

  write("site/shop.html", sitePage("<p>No cart</p>"));
  await reply("save", {
    key: "Welcome",
    string: "Welcome",
    meta: {},
    text: "Hallo",
    base: { state: "missing", text: "" },
  });
  expect(await found({ query: "hallo" })).toEqual(["Welcome"]);
  await expect
    .poll(() => reply("stamps").then(() => found({ query: "cart" })))
    .toEqual(["Your cart", "No cart"]);
});

describe.skipIf(!chromiumPath)("the whole site in the editor", () => {
  const openEditor = useEditor();

  test("a search leads to other pages, and a replacement keeps states and can be undone", async () => {
    const { page, site, keys, shown, saved, texts, errors } = await openEditor(FILES, { prepare });
    await page.fill("#search", "korb");
    await page.click("text=Show 3 strings on all pages");
    await texts(".row .target").toEqual(["Ihr Korb", "Korb leeren", "Der Korb fasst 90 Artikel"]);
    await page.press("#search", "Enter");
    await page.waitForSelector(".field:focus");
    await keys.press("Enter");
    await texts("#source").toEqual(["Empty the cart"]);
    await keys.press("Alt+ArrowDown");
    await keys.type("!\n");
    await saved("The cart holds 30 items").toEqual(translated("Der Korb fasst 90 Artikel!"));
    await page.click(".row:has-text('holds')");
    await page.waitForSelector(".outline.chosen");
    expect(await site.locator("html").evaluate(() => [location.pathname, scrollY > 0])).toEqual([
      "/shop.html",
      true,
    ]);

    await page.click("text=Replace…");
    await page.getByLabel("Replace with").fill("wagen");
    await texts(".changes ins").toEqual(["Wagen", "Wagen", "Wagen"]);
    expect(await violationsIn(page)).toEqual([]);
    await page.uncheck(".changes input >> nth=0");
    await page.click("text=Replace in 2 strings");
    await saved("Empty the cart").toEqual(draft("Wagen leeren"));
    await saved("Your cart").toEqual(translated("Ihr Korb"));
    await shown("p").toBe("Der Wagen fasst 90 Artikel!");
    await page.click("text=Undo");
    await saved("Empty the cart").toEqual(draft("Korb leeren"));
    await shown("p").toBe("Der Korb fasst 90 Artikel!");
    expect(errors).toEqual([]);
  });

  test("terms, findings, similar strings, drafts and overflow help beside the field", async () => {
    const narrow = 'style="width: 60px; overflow: hidden; white-space: nowrap"';
    const files = {
      ...FILES,
      "site/index.html": sitePage(
        `<h1>The cart holds 40 items</h1><h2>Welcome</h2><p ${narrow}>Buy</p><div ${narrow}>Too long in any language</div>`,
      ),
      "txdom.config.mjs": `export default {
        glossary: { terms: { cart: { de: "Korb" } } },
        engine: (texts) => texts.map(() => "Willkommen"),
      };`,
    };
    const { page, keys, pick, saved, texts } = await openEditor(files, {
      prepare: (project) => {
        prepare(project);
        withEntries({
          Buy: translated("Zahlungspflichtig bestellen"),
          "Too long in any language": translated("In jeder Sprache zu lang"),
        })(project);
      },
    });
    await texts(".row:has(.finding) :is(.source, .finding)").toEqual(["Buy", "overflow"]);
    await pick("h1");
    await texts(".terms").toEqual(["cart → Korb"]);
    await page.click(".similar >> text=Use");
    await texts(".finding-line span").toEqual(["number 40 became 90"]);
    expect(await violationsIn(page)).toEqual([]);
    await page.click("text=Dismiss");
    await saved("The cart holds 40 items").toEqual({
      ...translated("Der Korb fasst 90 Artikel"),
      dismissed: ["number"],
    });
    await texts(".finding-line").toEqual([]);

    await pick("h2");
    await page.click("text=Get a draft");
    await texts(".field:focus").toEqual(["Willkommen"]);
    await saved("Welcome").toEqual(draft("Willkommen"));
    await keys.press("Enter");
    await saved("Welcome").toEqual(translated("Willkommen"));
  });
});
