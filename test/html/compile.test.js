import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileHTML, translateHTML } from "../../src/server.ts";
import rendering from "../cases/rendering.json";
import segmentation from "../cases/segmentation.json";
import { expectAgreement } from "../support/agree.js";
import { pageOf } from "../support/emulators.js";
import { options, page, runs, tagSoup, translator } from "../support/generate.js";
import { realPages } from "../support/real-pages.js";

const quoted = (key) => `«${key}»`;

describe("the server agrees with the DOM", () => {
  test.each(segmentation)("$name", ({ html, head, options }) => {
    for (const style of [{}, { lean: true }, { lean: false, compat: true }])
      expectAgreement(pageOf(html, head), quoted, { ...options, ...style });
  });

  test.each(rendering)("$name", ({ html, catalog, locale, options }) => {
    expectAgreement(pageOf(html), catalog, { ...options, locale });
  });

  for (const { name, html } of realPages) {
    test(name, async () => {
      expectAgreement(html, quoted);
      expectAgreement(html, (await fc.sample(translator, runs(1)))[0]);
    });
  }

  test.each([
    ['<p>Cart <b><span id="n">3</span></b></p>', "Panier", '<p>Panier<span id="n"></span></p>'],
    ['<p>One<br id="b">two</p>', "Un", '<p>Un<br id="b" hidden=""></p>'],
    [
      '<p><var id="n">3</var> cats</p>',
      "{0, plural, other {#}}",
      '<p>3<var id="n" hidden="">3</var></p>',
    ],
  ])("on keeping an element with an id that is left out of %s", (html, text, expected) => {
    expect(expectAgreement(`<!doctype html>${html}`, () => text)).toContain(expected);
  });

  test("on moving the tag that closed a paragraph", () => {
    const html = "<!doctype html><p>1<li></li>Read";
    expect(expectAgreement(html, () => "Lies<li></li>", { compat: true })).toContain(
      "<p>1</p>Lies<li></li>",
    );
  });

  test("on generated pages", async () => {
    await fc.assert(
      fc.property(page, translator, options, (...input) => void expectAgreement(...input)),
      runs(200),
    );
  });

  test("on tag soup", async () => {
    const property = fc.property(tagSoup, fc.oneof(translator, fc.constant(quoted)), (html, t) => {
      expectAgreement(html, t, { isSoup: true });
    });
    await fc.assert(property, runs(300));
  });
});

describe("every other byte stays", () => {
  const upper = (key) =>
    key.replace(/<<\d+>>|<.*?>|&\w+;|([a-z]+)/g, (all, word) => word?.toUpperCase() ?? all);
  const swap = (key) => key.replace(/^(\w+) (<.*>)$/, "$2 $1");

  test.each([
    [
      "<P CLASS=a>\r\n  one <B\n>two</B > &copy; <!-- c -->\r\n</P>",
      upper,
      "<P CLASS=a>\r\n  ONE <B\n>TWO</B > &copy; <!-- c -->\r\n</P>",
    ],
    ["<ul><li>one<li>two</ul>", upper, "<ul><li>ONE<li>TWO</ul>"],
    ["<tr><td>one<td>two</tr>", upper, "<tr><td>ONE<td>TWO</tr>"],
    ["<p><b>one <i>two</b> three</i> four", upper, "<p><b>ONE <i>TWO</b> THREE</i> FOUR"],
    ["<table>one<tr><td>two</table>", upper, "<table>ONE<tr><td>TWO</table>"],
    [
      "<IMG ALT = 'one' title=two SRC=a.png />",
      upper,
      "<IMG ALT = 'ONE' title=\"TWO\" SRC=a.png />",
    ],
    [
      "<pre>\none</pre><template><p>two</template>",
      upper,
      "<pre>\nONE</pre><template><p>TWO</template>",
    ],
    ["<li>\r\n one <A HREF=/x>two</A>\r\n<li>", swap, "<li>\r\n <A HREF=/x>two</A> one\r\n<li>"],
    ["<option>one<option value=2>two", upper, '<option value="one">ONE<option value=2>TWO'],
    [
      "\ufeff<!DOCTYPE html>\n<HTML>\n<body>one\n</body>\n</HTML>\n",
      upper,
      '\ufeff<!DOCTYPE html>\n<HTML lang="ar" dir="rtl">\n<body>ONE\n</body>\n</HTML>\n',
    ],
    [
      "<!doctype html><title>one</title>",
      upper,
      '<!doctype html><html lang="ar" dir="rtl"><title>ONE</title>',
    ],
    [
      "<html lang=ar dir=rtl>\n<head></head>\n<body><p>one <b>two<p>x</b></p>\n</body>\n</html>\n",
      swap,
      "<html lang=ar dir=rtl>\n<head></head>\n<body><p><b>two</b> one<p><b>x</b></p>\n</body>\n</html>\n",
    ],
    ["<!-- <html> --><li>one", upper, "<!-- <html> --><li>ONE"],
  ])("%j", (html, t, expected) => {
    expect(translateHTML(html, "ar", t)).toBe(expected);
  });

  test("without translations, in any tag soup", async () => {
    const property = fc.property(tagSoup, (soup) => {
      const html = soup.replace(">", '><html lang="de">');
      expect(translateHTML(html, "de", {})).toBe(html);
    });
    await fc.assert(property, runs(300));
  });
});

test.each([
  ["<title>x</title>", "</title><script>", "<title>&lt;/title&gt;&lt;script&gt;</title>"],
  ["<img alt='x'>", "' onerror='a\"", "<img alt='&#39; onerror=&#39;a&quot;'>"],
  ["<img alt=x>", "a onerror=b", '<img alt="a onerror=b">'],
  ["<p>x</p>", "&lt;i&gt; &amp;amp; <!-- \r", "<p>&lt;i&gt; &amp;amp; &lt;!-- &#13;</p>"],
  ["<pre>x</pre>", "\ny", "<pre>\n\ny</pre>"],
])("a translation is escaped in %s", (html, translation, expected) => {
  expect(translateHTML(html, "de", () => translation)).toBe(expected);
});

test.each(["&lt;", "&#60;", "&lt", "&amp;", "&notin;"])(
  "a <pre> that begins with a newline and %s keeps the newline",
  (reference) => {
    const translate = (key) => key.replace("one", "eins");
    const html = `<P>1<pre>\n${reference} one</pre>`;
    const written = translateHTML(html, "de", translate);
    expect(written).toMatch(/^<P>1<pre>\n(&lt;|&amp;|∉) eins<\/pre>$/);
  },
);

test("bad input is named", () => {
  expect(() => compileHTML(Buffer.from("<p>"))).toThrow("html must be a string");
  expect(() => compileHTML("<div>".repeat(200_000))).toThrow("limit of 1,024 elements");
  expect(() => compileHTML("<div>".repeat(1025))).toThrow("limit of 1,024 elements");
  expect(() => compileHTML(" ".repeat(2 ** 25 + 1))).toThrow("limit of 32 MiB");
});

test("the deepest page takes the deepest translation", () => {
  const t = () => "<b>".repeat(1024) + "y" + "</b>".repeat(1024);
  expect(translateHTML("<div>".repeat(1024) + "x", "de", t)).toBe("<div>".repeat(1024) + t());
});
