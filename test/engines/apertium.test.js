import { chmodSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { createApertium } from "../../src/translations/engines/apertium/apertium.ts";
import { chooseMode } from "../../src/translations/engines/apertium/modes.ts";
import { readNotation, writeNotation } from "../../src/translations/codes/notation.ts";
import { programPath } from "../support/programs.js";
import { createSite, paragraphs, TRANSLATE } from "./site.js";

const LINE = `${TRANSLATE} --engine apertium --locales es`;

describe.skipIf(!programPath("apertium"))("the real Apertium", () => {
  const SENTENCES = {
    "tags follow their words": ["The <1>red</1> car", "El coche <1>rojo</1>"],
    "a pair that is split is joined": [
      "Buy <1>a <2>red</2> car</1>",
      /<1>un coche <2>rojo<\/2><\/1>$/,
    ],
    "a variable is part of the sentence": ["<1/> is a good name.", "<1/> es un nombre bueno."],
    "a variable may touch a word": ["The house<1/> and <2/><3/>", "La casa<1/> y <2/><3/>"],
    "the page's numbers are no variables": [
      "Between 7900, 79900 and <1/>",
      "Entre 7900, 79900 y <1/>",
    ],
    "identifiers stay": [
      "For red_car, /etc/red/car, --red and https://example.com/car?a=1&b=2.",
      "Para red_car, /etc/red/car, --red y https://example.com/car?a=1&b=2.",
    ],
    "signs stay": ["Cars & <p> [1] ^ $ @ \\ * # {2} 😀", "Coches & <p> [1] ^ $ @ \\ * # {2} 😀"],
    "a small first letter stays": ["a red car", "un coche rojo"],
    "a name gives no capital to the next word": ["Zorp is a program.", "Zorp es un programa."],
  };
  let results;
  beforeAll(async () => {
    const { signal } = new AbortController();
    const translate = await createApertium(100).open({ sourceLocale: "en", locale: "es" }, signal);
    const texts = Object.values(SENTENCES).map(([text]) => text);
    const passages = texts.map((text) => ({ tokens: readNotation(text), codes: [], hints: {} }));
    const answers = await translate(passages, signal);
    results = new Map(answers.map(([{ tokens }], at) => [texts[at], writeNotation(tokens)]));
  });

  test.each(Object.entries(SENTENCES))("%s", (_, [text, expected]) => {
    if (typeof expected === "string") expect(results.get(text)).toBe(expected);
    else expect(results.get(text)).toMatch(expected);
  });

  test("drafts a page, with a second try where a link is lost", async () => {
    const site = createSite(
      paragraphs(
        'The <a href="/r" title="A house">red</a> car of Red Hat<br>and a dog',
        'The house <a href="/w">will have</a> a door',
        'He <a href="/d">does</a> not eat',
      ),
      { "g.csv": "term,es\nRed Hat,\n" },
    );
    const { stdout } = await site.txdom(`${LINE} --glossary g.csv --json`);
    expect(JSON.parse(stdout).locales[0]).toMatchObject({ drafted: 3, retried: 1 });
    await site.txdom("build site --catalogs locales --out out");
    const page = site.read("out/es/index.html");
    expect(page).toContain('El coche <a href="/r" title="Una casa">rojo</a> de Red Hat<br>y un');
    expect(page).toMatch(/<a href="\/d">\w+<\/a> no/);
  });
});

test("without Apertium, the error names the packages", async () => {
  const site = createSite("One");
  const { status, stderr } = await site.txdom(LINE, { PATH: site.path("site") });
  expect(status).toBe(2);
  expect(stderr).toContain("apt-get install apertium transfuse apertium-eng-spa");
});

test.skipIf(process.platform === "win32").each([
  ["exit 0", "failed: Apertium failed: no output"],
  [`echo "couldn't find Transfuse's tf-extract"; exit 1`, "Apertium needs Transfuse"],
  ['echo "<p id=s9>Uno</p>" > "$6"', "failed: Apertium left it out"],
  ["sleep 600", "Apertium did not finish within 3 seconds"],
])("an Apertium that does %j is reported", async (script, message) => {
  const site = createSite("One", {
    "bin/apertium": `#!/bin/sh\n[ "$1" = -l ] && echo eng-spa && exit\n${script}\n`,
  });
  chmodSync(site.path("bin/apertium"), 0o755);
  const PATH = `${site.path("bin")}:${process.env.PATH}`;
  const { stdout, stderr } = await site.txdom(`${LINE} --engine-timeout 3`, { PATH });
  expect(stdout + stderr).toContain(message);
});

test("a mode is chosen by language, and the package of a missing one is named", () => {
  const modes = ["eng-spa-tagger", "eng-spa", "spa-eng", "spa-eng_US", "en-gl"];
  const choose = (sourceLocale, locale) => chooseMode(modes, { sourceLocale, locale });
  expect([choose("en-GB", "es-MX"), choose("es", "en-US"), choose("en", "gl")]).toEqual([
    "eng-spa",
    "spa-eng_US",
    "en-gl",
  ]);
  expect(() => choose("en", "ca")).toThrow("apt-get install apertium-eng-cat");
});
