// The ways in which a small model fails, as the checks see them.

import { expect, test } from "vitest";
import { Checker } from "../../src/translations/checks/checker.ts";
import { codeString } from "../../src/translations/codes/code-string.ts";

function findings(source, text, locale = "de") {
  const coded = codeString(source, { plain: false, placeholder: "<<0>>" });
  return new Checker({ locale, sourceLocale: "en" })
    .findings({ subjectFor: () => ({ coded }) }, text)
    .map(({ check, isSerious }) => check + (isSerious ? "!" : ""));
}

test.each([
  ["Home", "Das Parlament nimmt den Entschließungsantrag an", "invented!"],
  ["See also", "Ich weiß nicht, was ich dazu sagen soll, Herr Präsident.", "invented!"],
  ["Help", "Hilfe - Hilfe", "invented"],
  ["Open the file", "Öffnen Sie die Datei die Datei die Datei die Datei", "loop!"],
  [
    "The shop is closed on Sundays. Orders that arrive then are sent on the next working day.",
    "Der Laden ist sonntags geschlossen.",
    "cut-short",
  ],
])("%s as %s is found", (source, text, check) => {
  expect(findings(source, text)).toContain(check);
});

test.each([
  ["Login", "Melden Sie sich an", "de"],
  ["Privacy", "Politique de confidentialité", "fr"],
  ["GDPR", "Règlement général sur la protection des données", "fr"],
  ["Terms", "Allgemeine Geschäftsbedingungen", "de"],
  ["Books", "Buku-buku", "id"],
  ["Contact", "お問い合わせはこちら", "ja"],
])("%s as %s is not", (source, text, locale) => {
  expect(findings(source, text, locale)).toEqual([]);
});
