import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { acceptWithoutPage } from "../../src/translations/codes/from-forms.ts";
import { readNotation, writeNotation } from "../../src/translations/codes/notation.ts";
import { toForms } from "../../src/translations/codes/to-forms.ts";
import { Template } from "../../src/hosts/html/template.ts";
import { createSettings } from "../../src/core/segment/options.ts";
import { body, runs, translator } from "../support/generate.js";
import { sitePage } from "../support/project.js";
import { readSite, stringOf, typed } from "./site.js";

const notationsOf = (strings) => strings.map((string) => writeNotation(string.code().tokens));

describe.each([{}, { compat: true }, { lean: true }])("with %j", (options) => {
  test("a source comes back from its words and codes as it is", async () => {
    const property = fc.property(body, (html) => {
      for (const string of readSite([html], options)) {
        const coded = string.code();
        expect(readNotation(writeNotation(coded.tokens))).toEqual(coded.tokens);
        expect(string.accept([{ tokens: coded.tokens }], "de")).toBe(string.string);
      }
    });
    await fc.assert(property, runs(100));
  });

  test("a string refuses what its page refuses, and can show in codes what it takes", async () => {
    const property = fc.property(body, translator, (html, translate) => {
      const strings = readSite([html], options);
      const template = new Template(sitePage(html), createSettings(options));
      const { report } = template.check({ locale: "de", lookUp: translate });
      const refused = strings.filter((string) => string.check(translate(string.key), "de"));
      expect(new Set(refused.map(({ key }) => key))).toEqual(
        new Set(report.errors.map(({ key }) => key)),
      );
      for (const string of strings.filter((each) => !refused.includes(each))) {
        expect(toForms(translate(string.key), string.code())).toBeInstanceOf(Array);
      }
    });
    await fc.assert(property, runs(100));
  });
});

test.each([{}, { lean: true }])("with %j, titles, noscript and JSON-LD are words", (options) => {
  const strings = readSite(
    [
      '<div title="Q&amp;A"></div><noscript>Turn <b>it</b> on &amp; go</noscript>' +
        '<script type="application/ld+json">{"@type":"Article","headline":"R&D \\"now\\""}</script>',
    ],
    options,
  );
  expect(notationsOf(strings)).toEqual(["Q&A", "Turn <1>it</1> on & go", 'R&D "now"']);
  expect(strings[2].accept(typed("F&E <jetzt>"), "de")).toBe("F&E <jetzt>");
});

test("an icon's code may be left out, also where the page is not at hand", () => {
  const string = stringOf('<p>Tap <svg></svg> or <a href="/"><svg></svg></a> <font>now</font></p>');
  const coded = string.code();
  expect(coded.codes.map(({ isOptional }) => isOptional)).toEqual([true, true, true, true]);
  expect(string.accept(typed("Tippe"), "de")).toBe("Tippe");
  expect(acceptWithoutPage(typed("Tippe"), coded, "de")).toBe("Tippe");
});
