import { JSDOM } from "jsdom";
import { describe, expect, test } from "vitest";
import { check } from "../../src/commands/check/check.ts";
import { createBuilder } from "../rebuild/builder.js";
import { projectWith } from "../support/open-project.js";
import { sitePage } from "../support/project.js";

const HOST = "https://tea.example";
const OPTIONS = { feeds: true, lean: true, baseUrl: HOST };

const RSS = `<?xml version="1.0" encoding="utf-8"?>
<?xml-stylesheet href="feed.xsl" type="text/xsl"?>
<rss version="2.0" xmlns:a="http://www.w3.org/2005/Atom"><channel>
<title>Tea &amp; more</title><link>${HOST}/</link><language>en</language>
<a:link rel="self" href="${HOST}/blog/rss.xml"/>
<item><title>Green tea</title><link>${HOST}/blog/green.html</link>
<guid>${HOST}/blog/green.html</guid><pubDate>Wed, 04 Mar 2026 00:00:00 GMT</pubDate>
<description><![CDATA[<p>Drink it <a href="/blog/green.html">hot</a>.</p><img src="/cup.png">]]></description></item>
<item><guid isPermaLink="false">17</guid><title>Café</title></item>
</channel></rss>`;

const ATOM = `<feed xmlns="http://www.w3.org/2005/Atom"><id>urn:tea</id><title>Tea &amp; more</title>
<entry><id>tag:tea,2026:green</id><link href="${HOST}/blog/green.html" title="Green tea"/>
<link hreflang="en" href="${HOST}/blog/green.html"/>
<content type="xhtml" xml:base="${HOST}/blog/"><div xmlns="http://www.w3.org/1999/xhtml"><p>Drink it <a href="green.html">hot</a>.</p><hr/></div></content>
</entry></feed>`;

const MANIFEST = {
  name: "Tea shop",
  id: "/",
  start_url: "./?from=app",
  scope: "/",
  icons: [{ src: "cup.png" }],
  shortcuts: [{ name: "Green tea", url: "/blog/green.html" }],
};

const HEAD = `<link rel="alternate" type="application/rss+xml" title="News" href="/blog/rss.xml"><link rel="manifest" href="/app.webmanifest">`;

const GERMAN = {
  "Green tea": "Grüner Tee",
  "Drink it <a>hot</a>.": "Trink ihn <a>heiß</a>.",
  "Tea &amp; more": "Tee &amp; ]]&gt; &lt;b&gt;",
  "Tea shop": 'Der "Teeladen"',
  News: "Neues",
  Café: "Kaffeehaus",
};

function site(more) {
  return createBuilder({
    "site/index.html": sitePage("<p>Green tea</p>", HEAD),
    "site/blog/green.html": sitePage('<p>Drink it <a href="#">hot</a>.</p>', HEAD),
    "site/blog/index.html": sitePage(""),
    "site/blog/rss.xml": RSS,
    "site/atom.xml": ATOM,
    "site/app.webmanifest": MANIFEST,
    "site/cup.png": "",
    "site/.vite/manifest.json": { "main.js": { name: "main" } },
    "site/data.xml": "<list><title>No feed</title></list>",
    "l/de.json": GERMAN,
    ...more,
  });
}

const open = ({ path }, options = OPTIONS) =>
  projectWith({ site: path("site"), catalogs: path("l"), ...options });

/** JSDOM throws on XML that is not well-formed. */
function xml(text) {
  const { document } = new JSDOM(text, { contentType: "text/xml" }).window;
  const texts = (selector) =>
    [...document.querySelectorAll(selector)].map((one) => one.textContent);
  return { document, texts };
}

describe("a feed", () => {
  test("in RSS has the pages' translations, as text, and leads to the locale", async () => {
    const { build, read } = site();
    await build(OPTIONS);
    const text = read("out/de/blog/rss.xml");
    const { texts } = xml(text);
    expect(texts("title")).toEqual(["Tee & ]]> <b>", "Grüner Tee", "Kaffeehaus"]);
    expect(texts("description")).toEqual([
      '<p>Trink ihn <a href="/de/blog/green.html">heiß</a>.</p><img src="/cup.png">',
    ]);
    expect(texts("language, item link, guid")).toEqual([
      "de",
      `${HOST}/de/blog/green.html`,
      `${HOST}/de/blog/green.html`,
      "17#de",
    ]);
    expect(text).toContain(`<a:link rel="self" href="${HOST}/de/blog/rss.xml"/>`);
    expect(text).toContain('<?xml-stylesheet href="../../blog/feed.xsl"');
    expect(read("out/blog/rss.xml")).toBe(RSS);
  });

  test("in Atom has its own ids, and XHTML becomes HTML", async () => {
    const { build, read } = site();
    await build(OPTIONS);
    const { document, texts } = xml(read("out/de/atom.xml"));
    expect(document.documentElement.getAttribute("xml:lang")).toBe("de");
    expect(texts("id")).toEqual(["urn:tea#de", "tag:tea,2026:green#de"]);
    expect(texts("content[type=html]")).toEqual([
      '<p>Trink ihn <a href="../de/blog/green.html">heiß</a>.</p><hr>',
    ]);
    const [own, named] = document.querySelectorAll("link");
    expect(own.getAttribute("title")).toBe("Grüner Tee");
    expect(own.getAttribute("href")).toBe(`${HOST}/de/blog/green.html`);
    expect(named.getAttribute("href")).toBe(`${HOST}/blog/green.html`);
  });

  test.each([
    ["ISO-8859-1", Buffer.from(RSS.replace("utf-8", "ISO-8859-1"), "latin1")],
    ["UTF-16", Buffer.from(`\ufeff${RSS.replace("utf-8", "UTF-16")}`, "utf16le")],
    ["CRLF, after an empty line", `\n${RSS}`.replaceAll("\n", "\r\n")],
  ])("in %s gives the same", async (_, bytes) => {
    const { build, read } = site({ "site/blog/rss.xml": bytes });
    await build(OPTIONS);
    const text = read("out/de/blog/rss.xml");
    expect(text).toMatch(/^<\?xml version="1.0" encoding="utf-8"\?>/i);
    expect(xml(text).texts("item title")).toEqual(["Grüner Tee", "Kaffeehaus"]);
  });

  test("takes no markup from a translation", async () => {
    const forged = { ...GERMAN, "Drink it <a>hot</a>.": "<script>x()</script><a>heiß</a>" };
    const { build, read } = site({ "l/de.json": forged });
    const { messages } = await build(OPTIONS);
    expect(read("out/de/blog/rss.xml")).not.toContain("x()");
    expect(messages.join("\n")).toMatch(/rss\.xml:8: refused the de translation/);
  });

  test("that is not well-formed is copied, and stops a prune", async () => {
    const broken = RSS.replace("Green tea", "Green&nbsp;tea");
    const builder = site({ "site/blog/rss.xml": broken });
    const { messages } = await builder.build(OPTIONS);
    expect(messages.join("\n")).toMatch(/rss\.xml:6: this is not well-formed XML/);
    expect(builder.read("out/de/blog/rss.xml")).toBe(broken);
    expect(open(builder).read().isComplete).toBe(false);
  });

  test("of the owner's own stays", async () => {
    const { build, read } = site({ "site/de/blog/rss.xml": "<rss>own</rss>" });
    await build(OPTIONS);
    expect(read("out/de/blog/rss.xml")).toBe("<rss>own</rss>");
  });
});

test("a manifest is translated, and starts in its locale", async () => {
  const { build, json } = site();
  await build(OPTIONS);
  expect(json("out/de/app.webmanifest")).toEqual({
    name: 'Der "Teeladen"',
    id: "/",
    start_url: "./?from=app",
    scope: "/de/",
    icons: [{ src: "../cup.png" }],
    shortcuts: [{ name: "Grüner Tee", url: "/de/blog/green.html" }],
    lang: "de",
    dir: "ltr",
  });
});

test.each([
  [{}, "de/", "/de/blog/", "/de/"],
  [{ localeAssets: true }, "de/", "/de/blog/", "/de/"],
  [{ paths: { de: { "/blog/": "/neues/" } } }, "de/", "/de/neues/", "/de/"],
  [{ domains: { de: "https://tee.example" } }, "tee.example/", "/blog/", "/"],
])("pages link to their locale's files with %j", async (options, folder, blog, home) => {
  const { build, read } = site();
  await build({ ...OPTIONS, ...options });
  const page = read(`out/${folder}index.html`);
  expect(page).toContain(`title="Neues" href="${blog}rss.xml"`);
  expect(page).toContain(`href="${home}app.webmanifest"`);
  const host = options.domains?.de ?? HOST;
  const feed = read(`out/${folder}${blog.slice(home.length)}rss.xml`);
  expect(xml(feed).texts("item link")).toEqual([`${host}${blog}green.html`]);
});

describe("their strings", () => {
  test.each([{}, { live: true }])("count alike for check and build with %j", async (mode) => {
    const builder = site({ "l/de.json": { "Green tea": "Grüner Tee", News: "Neues" } });
    expect([...open(builder).read().strings.keys()].sort()).toEqual(Object.keys(GERMAN).sort());
    const [checked] = check(open(builder)).locales;
    const [built] = (await builder.build({ ...OPTIONS, ...mode })).locales;
    expect(checked).toMatchObject({ translated: 2, total: 6 });
    expect(built.coverage).toBe(checked.coverage);
  });

  test("are none without the option, or of a file that is excluded", async () => {
    const builder = site();
    expect(open(builder, { lean: true }).read().strings.size).toBe(2);
    const { strings } = open(builder, { ...OPTIONS, exclude: ["*.webmanifest"] }).read();
    expect(strings.has("Tea shop")).toBe(false);
    await builder.build({ lean: true });
    expect(builder.list("out/de")).toEqual(["blog/green.html", "blog/index.html", "index.html"]);
  });
});

test("a rebuild and shards give the files of a fresh build", async () => {
  const { build, write, bytesIn } = site();
  await build(OPTIONS);
  write("l/de.json", { ...GERMAN, "Tea shop": "Teehaus", News: "Aktuelles" });
  write("site/second.atom", ATOM);
  await build(OPTIONS);
  await build({ ...OPTIONS, out: "fresh" });
  for (const index of [1, 2]) await build({ ...OPTIONS, out: "parts", shard: { index, count: 2 } });
  expect(bytesIn("fresh")["de/app.webmanifest"]).toContain("Teehaus");
  expect(bytesIn("out")).toEqual(bytesIn("fresh"));
  expect(bytesIn("parts")).toEqual(bytesIn("fresh"));
});
