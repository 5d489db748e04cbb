import { describe, expect, test } from "vitest";
import { chromiumPath } from "../support/chromium.js";
import { sitePage } from "../support/project.js";
import { translated, useEditor } from "./editor.js";

const PAGE = { "site/index.html": sitePage("<h1>One</h1><p>Two</p>") };

describe.skipIf(!chromiumPath)("the editor and the files", () => {
  const openEditor = useEditor();

  test("a PO file changes only in the entry that was saved", async () => {
    const po = `msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\\n"

# Kim's note
#: old.html:9
msgid "One"
msgstr ""

msgid   "Two"
msgstr  "Zwei"
`;
    const { keys, pick, saved, read } = await openEditor({ ...PAGE, "locales/de.po": po });
    await pick("h1");
    await keys.type("Eins\n");
    await saved("One", "de.po").toEqual(translated("Eins"));
    expect(read("locales/de.po")).toBe(po.replace('msgstr ""', 'msgstr "Eins"'));
  });

  test("a change on disk shows, and is not overwritten unless the person says so", async () => {
    const { page, keys, pick, shown, saved, texts, write } = await openEditor({
      ...PAGE,
      "locales/de.json": {},
    });
    await pick("h1");
    await keys.type("Meins");
    write("locales/de.json", { One: "Ihres", Two: "Zwei" });
    await keys.press("Control+s");
    await texts(".notice q").toEqual(["Ihres"]);
    await shown("body").toBe("<h1>Meins</h1><p>Zwei</p>");
    await saved("One").toEqual(translated("Ihres"));
    await page.click("text=Save mine");
    await saved("One").toEqual(translated("Meins"));
    await saved("Two").toEqual(translated("Zwei"));
  });

  test("an edited page reloads, and its translation can be carried over", async () => {
    const before = "We sell green tea from small gardens";
    const link = '<link rel="stylesheet" href="a.css">';
    const { page, site, shown, texts, write } = await openEditor({
      "site/index.html": sitePage(`<p>${before}</p>`, link),
      "site/a.css": "",
      "locales/de.json": { [before]: "Wir verkaufen Tee" },
    });
    await shown("p").toBe("Wir verkaufen Tee");
    write("site/index.html", sitePage("<p>We sell black tea from small gardens</p>", link));
    await page.click("text=Update the catalogs");
    await texts(".row.outdated .target").toEqual(["Wir verkaufen Tee"]);
    write("site/a.css", "p { display: none }");
    await site.locator("p").waitFor({ state: "hidden" });
  });

  test("a broken catalog and a stopped server are told, and nothing typed is lost", async () => {
    const { page, keys, pick, texts, write, stop } = await openEditor({
      ...PAGE,
      "locales/de.json": {},
    });
    await pick("h1");
    await keys.type("Eins");
    write("locales/de.json", "{");
    await texts(".banner").toEqual([expect.stringContaining("de.json:1: this is not valid JSON")]);
    write("locales/de.json", {});
    await texts(".banner").toEqual([]);
    stop();
    await texts(".banner").toEqual([expect.stringContaining("does not answer")]);
    await keys.type("\nZw");
    await texts(".banner").toEqual([expect.stringContaining("Not saved: One")]);
    await keys.type("ei");
    await texts(".field:focus").toEqual(["Zwei"]);
    await page.click("text=Go back to it");
    await texts(".problem").toEqual([expect.stringContaining("Not saved")]);
    await texts(".field:focus").toEqual(["Eins"]);
  });

  test("strings that scripts write are listed, can be added, and survive --prune", async () => {
    const script = `document.body.append(Object.assign(document.createElement("p"), { textContent: "Ready" }));
      document.querySelector("button").onclick = ({ target }) => { target.textContent = target.textContent === "Copy" ? "Copied!" : "Copy" }`;
    const { page, site, keys, pick, shown, saved, texts, txdom, catalog } = await openEditor({
      "site/index.html": sitePage(`<button>Copy</button><script>${script}</script>`),
      "locales/de.json": {},
      "locales/fr.json": {},
    });
    await pick("p");
    await keys.type("Bereit\n");
    await saved("Ready").toEqual(translated("Bereit"));
    await page.click("text=Browse");
    await site.locator("button").click();
    await texts(".row:has(.new) .source").toEqual(["Copied!"]);
    await site.locator("button").click();
    await shown("button").toBe("Copy");
    await site
      .locator("body")
      .evaluate((body) => body.insertAdjacentHTML("beforeend", "<h2>A <mark>hit</mark></h2>"));
    await page.click("text=Clear 1");
    await texts(".row .source").toEqual(["Copy", "Ready"]);
    await site.locator("button").click();
    await page.click("text=Add 1 to catalogs");
    await expect.poll(() => catalog("fr.json").has("Copied!")).toBe(true);

    expect((await txdom("extract site --catalogs locales --prune")).status).toBe(0);
    expect([catalog().keys().sort(), catalog().get("Ready")]).toEqual([
      ["Copied!", "Copy", "Ready"],
      "Bereit",
    ]);
    await page.reload();
    await page.click("text=Show 1");
    await texts(".row .source").toEqual(["Copy", "Ready", "Copied!"]);
  });

  test("the configuration's functions make the keys, for what scripts write too", async () => {
    const config = `import { basename } from "node:path";
      export default {
        key: (string) => basename("/" + string.toUpperCase()),
        variablesParser: (text, variable) => text.replace(/\\$\\d+/g, variable),
      };`;
    const { keys, pick, shown, saved } = await openEditor({
      "txdom.config.mjs": config,
      "site/index.html": sitePage(
        `<h1>Only $5</h1><p></p><script>document.querySelector("p").append("Save $2")</script>`,
      ),
      "locales/de.json": { "ONLY <<0>>": "Nur <<0>>" },
    });
    await shown("h1").toBe("Nur $5");
    await pick("p");
    await keys.type("Spare ");
    await keys.press("Control+1");
    await keys.press("Enter");
    await saved("SAVE <<0>>").toEqual(translated("Spare <<0>>"));
  });
});
