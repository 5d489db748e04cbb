import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { sitePage } from "../support/project.js";
import { createBuilder, LARGE_FILE } from "./builder.js";

const STRINGS = ["One", "Two", "Six", "Go <b>on</b>"];
const PAGES = ["index.html", "a.html", "docs/index.html", "docs/b.html", "de/a.html"];
const LINKS = ["/", "/a", "/docs/", "b.html", "../a.html", "/i.png"];
const oneOf = (values) => fc.constantFrom(...values);

const pages = fc
  .tuple(fc.subarray(STRINGS), fc.subarray(LINKS), oneOf(["", "", "noindex", "deep", "latin1"]))
  .map(([strings, links, quirk]) => {
    if (quirk === "deep") return "<div>".repeat(1100);
    const body =
      strings.map((string) => `<p>${string}</p>`).join("") +
      links.map((url) => `<div><a href="${url}"></a></div>`).join("");
    if (quirk === "latin1") return Buffer.from(`${body}<!--é-->`, "latin1");
    return sitePage(body, quirk && '<meta name="robots" content="noindex">');
  });

/** The texts are of one length, so that a file's size does not give an edit away. */
const translations = oneOf(["Abc", "Xyz", "", "<a>", "<b>é</b>", 7]);

/** Stands for whatever a function of the configuration reads from outside itself. */
const outside = { word: "One" };

const FLAGS = {
  baseUrl: ["https://x.example", "/sub/"],
  picker: [true],
  pseudo: [true],
  localeAssets: [true],
  lean: [true],
  exclude: [["a.html"]],
  ignoreTags: [["b"]],
  key: [(string) => (string === outside.word ? "Six" : string)],
  missingPolicy: ["pseudo", (_, locale) => `${locale} ${outside.word}`],
  variablesParser: [(text, variable) => text.replace(outside.word, (word) => variable(word))],
};

/** Changes one of a folder's files, or its bytes, in place. */
function harm({ path, list }, folder, pick, how) {
  const files = existsSync(path(folder)) ? list(folder) : [];
  const harmless = files.filter((file) => !/files\.json$|\.mp4$/.test(file));
  if (!harmless.length) return;
  const file = path(`${folder}/${harmless[pick % harmless.length]}`);
  const bytes = readFileSync(file);
  if (how === "remove") return rmSync(file);
  bytes[(pick * 7) % bytes.length] ^= 1;
  writeFileSync(file, how === "cut" ? bytes.subarray(0, bytes.length >> 1) : bytes);
}

const change = (name, values, apply) =>
  fc.tuple(...values).map((chosen) => ({
    apply: (site) => apply(site, ...chosen),
    toString: () => `${name} ${JSON.stringify(chosen)}`,
  }));

const translate = change(
  "translate",
  [oneOf(["de", "de", "de-AT", "ar"]), oneOf(STRINGS), translations],
  ({ path, json, write }, locale, key, text) => {
    const file = `l/${locale}.json`;
    write(file, { ...(existsSync(path(file)) && json(file)), [key]: text });
  },
);
const writePage = change("write", [oneOf(PAGES), pages], (site, page, html) =>
  site.write(`site/${page}`, html),
);

const changes = fc.oneof(
  { weight: 4, arbitrary: translate },
  { weight: 3, arbitrary: writePage },
  change(
    "remove",
    [oneOf([...PAGES.slice(1).map((page) => `site/${page}`), "l/ar.json"])],
    (site, file) => rmSync(site.path(file), { force: true }),
  ),
  change(
    "copy",
    [oneOf(["i.png", "robots.txt"]), oneOf(["a", "b", "User-agent: *\nDisallow: /a"])],
    (site, file, text) => site.write(`site/${file}`, text),
  ),
  change("set", [oneOf(Object.keys(FLAGS)), fc.nat(2)], ({ flags }, name, at) => {
    if (at < FLAGS[name].length) flags[name] = FLAGS[name][at];
    else delete flags[name];
  }),
  change("outside", [oneOf(STRINGS)], (_, word) => (outside.word = word)),
  change("harm", [oneOf(["out", ".txdom"]), fc.nat(999), oneOf(["remove", "cut", "flip"])], harm),
);

const starts = fc.subarray(Object.keys(FLAGS), { maxLength: 3 });

test.each([
  ["small", {}, 25],
  ["large", LARGE_FILE, 8],
])("after any changes to a %s site, a rebuild equals a fresh build", async (_, more, numRuns) => {
  let reused = 0;
  const rounds = fc.array(fc.array(changes, { minLength: 1, maxLength: 2 }), { minLength: 6 });
  const property = fc.property(starts, rounds, async (names, steps) => {
    const site = createBuilder({
      ...more,
      "site/index.html": sitePage('<p>One</p><a href="/docs/"></a>'),
      "site/a.html": sitePage("<p>Two</p>"),
      "site/docs/b.html": sitePage("<p>Six</p><p>Go <b>on</b></p>"),
      "site/search/search_index.json": {
        config: { lang: ["en"] },
        docs: ["", "a.html", "docs/"].map((location) => ({ location, title: "One", text: "Two" })),
      },
      "l/de.json": { One: "Abc" },
      "l/de-AT.json": {},
      "l/fr.po": 'msgid "Two"\nmsgstr "Deux"\n',
    });
    site.flags = Object.fromEntries(names.map((name) => [name, FLAGS[name].at(-1)]));
    outside.word = "One";
    await site.build(site.flags);
    for (const step of steps) {
      for (const { apply } of step) apply(site);
      const before = site.bytesIn("out");
      const again = await site.rebuild(site.flags);
      rmSync(site.path("fresh"), { recursive: true, force: true });
      // Only the site's history tells that a source has changed under the owner's page. That is no cache.
      const history = ".txdom/out.own-pages.json";
      if (existsSync(site.path(history))) site.write(`fresh/${history}`, site.read(history));
      const fresh = await site.build({ ...site.flags, out: "fresh/out", cache: false });
      const expected = site.bytesIn("fresh/out");
      expect(site.bytesIn("out")).toMatchObject(expected);
      expect([again.locales, again.messages]).toEqual([fresh.locales, fresh.messages]);
      expect(again.touched.filter((file) => before[file] === expected[file])).toEqual([]);
      reused += again.reused;
    }
    rmSync(site.path("."), { recursive: true });
  });
  await fc.assert(property, { seed: 17, numRuns });
  expect(reused).toBeGreaterThan(4 * numRuns);
});
