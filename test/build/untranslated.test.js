import { expect, test } from "vitest";
import { recordCrawl } from "../../src/translations/catalogs/extra-strings.ts";
import { createBuilder } from "../rebuild/builder.js";
import { createProject, sitePage } from "../support/project.js";

const FEED = "<rss><channel><title>Tea</title></channel></rss>";
const files = (body, more) => ({
  "site/index.html": sitePage(`<p>Tea</p>${body}`),
  "l/de.json": { Tea: "Tee" },
  ...more,
});

test.each([
  ['<input type="submit" name="go" value="Send">', {}, {}, ["form-label"]],
  ['<input type="submit" value="Send">', {}, {}, []],
  ['<input type="hidden" name="_next" value="/index.html">', {}, {}, ["form-address"]],
  ['<input type="hidden" name="_next" value="/" tx-attrs="value">', {}, {}, []],
  ['<input type="hidden" name="token" value="/abc">', {}, {}, []],
  ['<time datetime="2026-03-04">March 4</time>', {}, {}, ["dates"]],
  ['<time datetime="2026-03-04">March 4</time>', {}, { dates: true }, []],
  ['<time datetime="2026-03-04">yesterday</time>', {}, { dates: true }, ["dates"]],
  ['<time datetime="2026-03-04"><b>4</b> March</time>', {}, { dates: true }, ["dates"]],
  ["<p>Since <time>March 4</time></p>", {}, { dates: true }, ["dates"]],
  ['<time datetime="19:00">19:00</time>', {}, { dates: true }, []],
  ['<p translate="no"><time>March 4</time></p>', {}, { dates: true }, []],
  ['<script src="app.js"></script>', {}, {}, ["scripts"]],
  ['<script src="https://other.example/count.js"></script>', {}, {}, []],
  ['<script type="application/ld+json">{}</script>', {}, {}, []],
  ["", { "site/search.json": [] }, {}, ["search"]],
  ["", { "site/feed.xml": FEED }, {}, ["feed"]],
  ["", { "site/feed.xml": FEED }, { feeds: true }, ["feed"]],
  ["", { "site/feed.xml": FEED }, { feeds: true, baseUrl: "https://tea.example" }, []],
])("a build names what is left of %s %j %j", async (body, more, options, kinds) => {
  const { build } = createBuilder(files(body, more));
  const { untranslated } = await build(options);
  expect(untranslated.map(({ kind }) => kind)).toEqual(kinds);
  expect((await build(options)).untranslated).toEqual(untranslated);
});

test("the command ends with the list, until the scripts were crawled", async () => {
  const script = "\n<script>greet()</script>";
  const { txdom, path } = createProject(files(script, { "site/z.html": sitePage(script) }));
  const line = "build site --catalogs l --out out";
  expect((await txdom(line)).stdout).toBe(`out/de: 2 pages, 100% translated

Still in the source language:
- site/index.html:3: Scripts may write text here that is in no catalog. The same holds for 1 more page.
  Run: npx txdom extract --crawl
`);
  expect(JSON.parse((await txdom(`${line} --json`)).stdout).untranslated).toMatchObject([
    { kind: "scripts", path: "site/index.html", line: 3 },
  ]);
  recordCrawl(path("l"));
  expect((await txdom(line)).stdout).toBe("out/de: 2 pages, 100% translated\n");
});
