import { expect, test } from "vitest";
import { createProject, sitePage } from "../support/project.js";
import { createBuilder } from "./builder.js";

const NO_INDEX = '<meta name="robots" content="noindex">';
const numbered = Array.from({ length: 12 }, (_, at) => [
  `site/docs/${at}.html`,
  sitePage(`<p>One</p><a href="/docs/${at + 1}"></a><img src="../i.png">`),
]);
const FILES = {
  ...Object.fromEntries(numbered),
  "site/index.html": sitePage("<p>Two</p>", '<link rel="canonical" href="/index.html">'),
  "site/early.html": sitePage("<p>One</p>", NO_INDEX),
  "site/late.html": sitePage(`<p>One</p>${NO_INDEX}`),
  "site/quoted.html": sitePage("", `<script>"</head>"</script>${NO_INDEX}`),
  "site/fragment.html": "<p>One</p>",
  "site/de/docs/3.html": sitePage("<p>Von Hand</p>"),
  "site/i.png": "i",
  "site/s.css": "p {}",
  "l/de.json": { One: "Eins" },
  "l/ar.json": { Two: "اثنان" },
};

const shardsOf = (count) => Array.from({ length: count }, (_, at) => ({ index: at + 1, count }));

test.each([
  [1, {}],
  [2, { baseUrl: "https://x.example", picker: true }],
  [5, { baseUrl: "https://x.example", localeAssets: true, pseudo: true }],
  [25, { baseUrl: "https://x.example" }],
])("%i shards with %j make up a whole build, each file once", async (count, flags) => {
  const { build, bytesIn } = createBuilder(FILES);
  const whole = await build(flags);
  const files = [];
  let pages = 0;
  for (const shard of shardsOf(count)) {
    const out = `part${shard.index}`;
    pages += (await build({ ...flags, shard, out })).pages;
    files.push(...Object.entries(bytesIn(out)));
  }
  expect(Object.fromEntries(files)).toEqual(bytesIn("out"));
  expect([files.length, pages]).toEqual([Object.keys(bytesIn("out")).length, whole.pages]);
});

test("shards may share a folder, each with its own cache and --clean", async () => {
  const { build, rebuild, bytesIn } = createBuilder(FILES);
  for (const shard of shardsOf(3)) await build({ shard });
  for (const shard of shardsOf(3)) {
    const again = await rebuild({ shard, clean: true });
    expect(again).toMatchObject({ reused: again.pages, removed: 0, touched: [] });
    expect(again.pages).toBeGreaterThan(1);
  }
  await build({ out: "whole" });
  expect(bytesIn("out")).toEqual(bytesIn("whole"));
});

test("the command shards a live site", async () => {
  const { txdom, snapshot } = createProject(FILES);
  await txdom("build site --catalogs l --live --out whole");
  for (const part of ["1/2", "2/2"])
    await txdom(`build site --catalogs l --live --out out --shard ${part}`);
  expect(snapshot("out")).toEqual(snapshot("whole"));
});

test.each(["0/2", "3/2", "2"])("--shard %s is refused", async (part) => {
  const { status, stderr } = await createProject(FILES).txdom(`build site --shard ${part}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining("a part such as 2/5")]);
});
