import { expect, test } from "vitest";
import { build } from "../support/built-site.js";

const page = (attribute) => `<!doctype html><html ${attribute}><head></head><body><p>Hallo</p>`;
const CATALOGS = { "l/en.json": { Hallo: "Hello" }, "l/fr.json": {} };
const FLAGS = "--picker --base-url https://x.example";
const OPTION = { "txdom.config.mjs": 'export default { sourceLocale: "de" };' };

test.each([
  ["sourceLocale, on a page without lang", { ...OPTION, "site/a.html": page("") }],
  ["sourceLocale, whatever the page's lang", { ...OPTION, "site/a.html": page("lang=en") }],
  ["the other pages' lang", { "site/a.html": page(""), "site/b.html": page("lang=de") }],
])("the picker and hreflang follow %s", async (_, files) => {
  const { read } = await build({ ...CATALOGS, ...files }, FLAGS);
  for (const html of [read("out/a.html"), read("out/en/a.html")]) {
    expect(html).toContain('hreflang="de" href="https://x.example/a.html"');
    expect(html).toContain('hreflang="en" href="https://x.example/en/a.html"');
    expect(html).toMatch(/<a href="\.+\/a.html" hreflang="de"[^>]*>Deutsch/);
    expect(html).toMatch(/<a href="\.+\/en\/a.html" hreflang="en"[^>]*>English/);
  }
});
