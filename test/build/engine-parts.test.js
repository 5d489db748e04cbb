import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { keepParts, OPTIONAL_PARTS } from "../../src/browser/page-scripts/optional-parts.ts";
import { enginePartsOf } from "../../src/commands/build/site/engine-parts.ts";
import { createSettings } from "../../src/core/segment/options.ts";
import { TxNativeDOM } from "../../src/index.ts";
import rendering from "../cases/rendering.json";
import segmentation from "../cases/segmentation.json";
import { createBuilder } from "../rebuild/builder.js";
import { readBundle } from "../support/built-bundles.js";
import { pageOf, parseWindowless } from "../support/emulators.js";
import { exerciseCase } from "../support/exercise.js";
import { options, page, runs, translator } from "../support/generate.js";
import { projectWith } from "../support/open-project.js";
import { createProject, sitePage } from "../support/project.js";

const PLURAL = "{0, plural, one {# Datei} other {# Dateien}}";
const COUNTED = "<p><var>3</var> files</p>";

const codeWith = (parts) => keepParts(readBundle("engine"), parts);
const engines = new Map();

function engineWith(parts) {
  const load = () => Function(`${codeWith(parts)};return exported`)().TxNativeDOM;
  return engines.getOrInsertComputed(parts.join(), load);
}

/** Gives a function that tells the parts for a catalog, as JSON or as a file's content. */
function prepareSite(name = "de.json") {
  const { path, write } = createProject({ [`l/${name}`]: "", "site/index.html": sitePage("") });
  const project = projectWith({ site: path("site"), catalogs: path("l") });
  return (catalog, options) => {
    write(`l/${name}`, catalog);
    return enginePartsOf(project, createSettings(options));
  };
}

const outcome = (Engine, html, input) => exerciseCase(Engine, parseWindowless(html), input);

/** By part, sites that need it. */
const USES = [
  ["dates", '<p><time datetime="2024-03-05">March 5, 2024</time></p>', { dates: true }],
  ["icu", COUNTED, {}, { "<<0>> files": PLURAL }],
  ["icu", COUNTED, {}, { "<<0>> files": "{0, number, percent} Dateien" }],
  ["icu", COUNTED, { missingPolicy: () => PLURAL }],
  ["pseudo", "<p>Hello</p>", { missingPolicy: "pseudo" }],
  ["selectors", "<p id=a>Hello</p>", { ignoreSelector: "#a" }],
  ["variables", COUNTED, { compat: true }],
  ["variables", COUNTED, { compat: true, placeholder: "<<0>>" }],
  ["variables", COUNTED, { placeholder: "{{0}}" }],
  [
    "variables",
    "<p>3 files</p>",
    { variablesParser: (text, variable) => text.replace(/\d/, variable) },
  ],
];

describe("a site's engine", () => {
  test("has a test for each optional part", () => {
    expect(new Set(USES.map(([part]) => part))).toEqual(new Set(Object.keys(OPTIONAL_PARTS)));
  });

  test.each(USES)("has %s where %s needs it, with %j", (part, body, options, catalog = {}) => {
    const [html, input] = [pageOf(body), { options, catalog }];
    const whole = outcome(TxNativeDOM, html, input);
    expect(prepareSite()(catalog, options)).toEqual([part]);
    expect(outcome(engineWith([part]), html, input)).toEqual(whole);
    expect(outcome(engineWith([]), html, input)).not.toEqual(whole);
    expect(codeWith([part]).length).toBeGreaterThan(codeWith([]).length + 500);
  });

  test("gives the library's result in every case of segmentation and rendering", () => {
    const partsFor = prepareSite();
    for (const { name, html, head, ...input } of [...segmentation, ...rendering]) {
      const Engine = engineWith(partsFor(input.catalog ?? {}, input.options));
      const source = pageOf(html, head);
      expect(outcome(Engine, source, input), name).toEqual(outcome(TxNativeDOM, source, input));
    }
  });

  test("gives the library's result on any page, in either direction", async () => {
    const partsFor = prepareSite();
    const locale = fc.constantFrom("de", "ar");
    const property = fc.property(page, options, translator, locale, (html, options, t, locale) => {
      const { keys } = outcome(TxNativeDOM, html, { options });
      const catalog = Object.fromEntries(keys.map((key) => [key, t(key)]));
      const input = { options, catalog, locale };
      const Engine = engineWith(partsFor(catalog, options));
      expect(outcome(Engine, html, input)).toEqual(outcome(TxNativeDOM, html, input));
    });
    await fc.assert(property, runs(60));
  });

  test("shows the source if it meets the plural of a later build", () => {
    const input = { catalog: { "<<0>> files": "{0, plural, other {<<0>> Dateien}}" } };
    const { reasons, shape } = outcome(engineWith([]), pageOf(COUNTED), input);
    expect([reasons, shape]).toEqual([["syntax"], outcome(TxNativeDOM, pageOf(COUNTED), {}).shape]);
  });
});

test.each([
  ["de.json", "words that ICU uses", { "{var0}, select a number": "{var0}, plural" }, []],
  ["de.json", "line breaks", { a: "{\n0,\n\tselect, other {b}}" }, ["icu"]],
  ["de.json", "a mistyped plural", { a: "{0 Plural other {b}}" }, ["icu"]],
  ["de.json", "escapes", String.raw`{"a": "\u007b0, plural, other \u007bb}}"}`, ["icu"]],
  ["de.json", "UTF-16", Buffer.from(`\ufeff{"a": "${PLURAL}"}`, "utf16le"), ["icu"]],
  ["de.po", "plain text", 'msgid "Select"\nmsgstr ""\n"Wäh"\n"len"\n', []],
  ["de.po", "a wrapped plural", 'msgid "a"\nmsgstr "{0, plu"\r\n"ral, other {b}}"\n', ["icu"]],
  ["de.po", "gettext's plural", 'msgid "a"\nmsgid_plural "b"\nmsgstr[0] "c"\n', ["icu"]],
])("the parts for %s with %s", (name, _, catalog, parts) => {
  expect(prepareSite(name)(catalog)).toEqual(parts);
});

test.each([
  ["engine.js", { live: true }],
  ["runtime.js", {}],
])("a rebuild gives %s a part when the site starts to use it", async (script, flags) => {
  const { build, bytesIn, read, write } = createBuilder({
    "site/index.html": sitePage(`${COUNTED}<script src="app.js"></script>`),
    "site/other.html": sitePage('<p>Hello</p><script src="app.js"></script>'),
    "l/extra-strings.json": { Hello: { string: "Hello" }, Bye: { string: "Bye" } },
    "l/de.json": { Hello: "Hallo", Bye: "Tschüss" },
  });
  async function expectParts(parts, more) {
    await build({ ...flags, ...more });
    expect(read(`out/txdom/${script}`).includes(codeWith(parts))).toBe(true);
    // Every page names the script by its version, also one whose own strings are as they were.
    const out = `fresh-${parts.length}`;
    await build({ ...flags, ...more, out });
    expect(bytesIn("out")).toEqual(bytesIn(out));
  }
  await expectParts([]);
  write("l/de.json", { Hello: "Hallo", Bye: "Tschüss", "<<0>> files": PLURAL });
  await expectParts(["icu"]);
  await expectParts(["dates", "icu", "pseudo"], { dates: true, pseudo: true });
});
