import { describe, expect, test } from "vitest";
import { compileHTML, translateHTML } from "../../src/server.ts";

const keysOf = (html, options) => Object.keys(compileHTML(html, options).getStringsJSON());

describe("noscript", () => {
  const html =
    '<!doctype html><html lang=en><head><noscript><link rel=stylesheet href="a.css"></noscript></head>\r\n' +
    "<body><NOSCRIPT>\r\n<p title=Map>The map needs <A HREF=/js>scripts</A></p>\r\n</NOSCRIPT><p>After";
  const key = 'The map needs <a href="<<0>>">scripts</a>';

  test("yields its strings, but not under compat", () => {
    expect(keysOf(html)).toEqual(["Map", key, "After"]);
    expect(keysOf(html, { compat: true })).not.toContainEqual(expect.stringContaining("map"));
  });

  test("is translated in place, with its link", () => {
    const catalog = { Map: "Karte", [key]: '<a href="<<0>>">Skripte</a> braucht die Karte' };
    expect(translateHTML(html, "de", catalog)).toBe(
      html
        .replace("lang=en", 'lang="de"')
        .replace("title=Map", 'title="Karte"')
        .replace(/The map.*<\/A>/, "<A HREF=/js>Skripte</A> braucht die Karte"),
    );
  });

  test.each([
    ["<noscript>x</noscript>", "<noscript>&lt;/noscript&gt;&lt;img&gt;</noscript>"],
    ["<noscript><p>x</noscript>", "<noscript><p>&lt;/noscript&gt;&lt;img&gt;</noscript>"],
    [
      "<noscript><img alt=x></noscript>",
      '<noscript><img alt="&lt;/noscript&gt;&lt;img&gt;"></noscript>',
    ],
  ])("cannot be ended by a translation in %s", (page, expected) => {
    expect(translateHTML(page, "de", { x: "&lt;/noscript&gt;&lt;img&gt;" })).toBe(expected);
  });

  test("is left alone where the owner says so", () => {
    expect(keysOf('<noscript translate="no">One</noscript>')).toEqual([]);
    expect(keysOf("<noscript>One</noscript>", { ignoreTags: ["noscript"] })).toEqual([]);
    expect(keysOf("<noscript><p>One</noscript>", { ignoreSelector: "noscript p" })).toEqual([]);
  });
});

describe("JSON-LD", () => {
  const pageOf = (data) =>
    `<!doctype html><html lang="en-GB"><script type="application/ld+json">${data}</script>`;
  const dataIn = (html) => JSON.parse(/json">(.*)<\/script>$/s.exec(html)[1]);
  const article = {
    "@context": { description: "schema:description" },
    "@type": "Article",
    headline: "Rye & wheat",
    description: 'A "short" guide',
    inLanguage: "en",
    datePublished: "2024-05-01",
    image: ["/rye.png"],
    author: { "@type": "Person", name: "Anonymous" },
    citation: { "@type": "Book", inLanguage: "fr" },
    breadcrumb: [{ "@type": "ListItem", item: { "@id": "/", name: "Home" } }],
  };
  const html = pageOf(JSON.stringify(article, null, 2));

  test("yields its prose, but not under compat", () => {
    expect(keysOf(html)).toEqual(["Rye & wheat", 'A "short" guide', "Home"]);
    expect(keysOf(html, { compat: true })).toEqual([]);
  });

  test("changes only the translated values and the language", () => {
    const output = translateHTML(html, "de_AT", { "Rye & wheat": "Roggen & Weizen" });
    expect(output).toBe(
      html
        .replace("en-GB", "de-AT")
        .replace('"en"', '"de-AT"')
        .replace("Rye & wheat", "Roggen & Weizen"),
    );
  });

  test("keeps a translation inside its string and its script", () => {
    const hostile = '"},\\ </script><!--<script>\n\u2028';
    const output = translateHTML(html, "de", { "Rye & wheat": hostile });
    expect(output.match(/<\/?script|<!--/g)).toEqual(["<script", "</script"]);
    expect(dataIn(output)).toEqual({ ...article, headline: hostile, inLanguage: "de" });
  });

  test("starts from the source for each locale", () => {
    const compiled = compileHTML(html);
    compiled.render("de", () => "Eins");
    expect(dataIn(compiled.render("fr", {}).html)).toEqual({ ...article, inLanguage: "fr" });
  });

  test.each(['{"headline": "One",}', '{"headline": "O\\qne"}', "", "[".repeat(5000)])(
    "is copied if it is no JSON (%#)",
    (data) => {
      expect(translateHTML(pageOf(data), "en-GB", () => "Eins")).toBe(pageOf(data));
    },
  );
});

test("a named submit button keeps the label that it sends", () => {
  const html = '<input type="submit" name="do" value="Delete"><input type="submit" value="Delete">';
  expect(translateHTML(html, "de", { Delete: "Löschen" })).toBe(
    '<input type="submit" name="do" value="Delete"><input type="submit" value="Löschen">',
  );
});
