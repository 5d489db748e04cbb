import { expect, test } from "vitest";
import { checkGlossary } from "../../src/translations/checks/glossary-entries.ts";
import { readGlossaryFile } from "../../src/project/glossary-file.ts";
import { createProject } from "../support/project.js";
import { createSiteWithFunction, paragraphs, SHOUT } from "./site.js";

const read = (content) => readGlossaryFile(createProject({ "g.csv": content }).path("g.csv"));

test.each([
  ["commas", "term,de,pt_BR,note\nAcme,,,Our name\ncart,Korb,cesta,\n"],
  ["a title", "Glossary;;\r\n\r\nde;Term;pt-br\r\n;Acme\r\n Korb ;cart;cesta\r\n;;\r\n"],
  ["UTF-16", Buffer.from("\ufeffterm\tde\tpt-BR\nAcme\ncart\tKorb\ncart\t\tcesta", "utf16le")],
])("a glossary with %s is read", (_, content) => {
  expect(read(content)).toEqual({
    keep: ["Acme"],
    terms: { Acme: {}, cart: { de: "Korb", "pt-BR": "cesta" } },
  });
});

test("a glossary may have names alone", () => {
  expect(read("term\nAcme\n").keep).toEqual(["Acme"]);
});

test.each([
  ["cart,Korb\n", 'g.csv: a glossary needs a header such as "term,de,fr"'],
  ["term,German\n", 'g.csv: the column "German" must be a locale'],
  ["term,de\n,Korb\n", "g.csv:2: this row has no term"],
  ["term,de\nAcme, Inc.,Acme AG\n", 'g.csv:2: "Acme AG" is in a column that has no name'],
  ["term,de\ncart,Korb\ncart,Wagen\n", 'g.csv:3: "cart" has two translations into de'],
])("the glossary %j is refused", (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test.each([[["Acme"]], [{ keep: "Acme" }], [{ terms: { cart: "Korb" } }], [{ names: [] }]])(
  "the configuration's glossary %j is refused",
  (value) => expect(() => checkGlossary(value)).toThrow(/must be/),
);

test("the configuration's glossary is kept to, and a name alone is not sent", async () => {
  const config = 'glossary: { keep: ["Acme"], terms: { cart: { de: "Korb" } } },';
  const site = createSiteWithFunction(paragraphs("Acme", "Your Acme cart"), SHOUT, { config });
  await site.txdom("translate");
  expect(site.texts()).toEqual(["Acme", "YOUR Acme Korb"]);
  expect(site.sentTexts()).toEqual(["Your <1/> <2/>"]);
});
