import { expect, test } from "vitest";
import { directionOf, languageTag } from "../../src/core/locale/tag.ts";

test.each([
  ["pt_br", "pt-BR"],
  ["sr_RS@latin", "sr-Latn-RS"],
  ["sr@ijekavianlatin", "sr-Latn-ijekavsk"],
  ["sr_BA@ijekavian", "sr-BA-ijekavsk"],
  ["sr_RS@Cyrl", "sr-Cyrl-RS"],
  ["sr-Latn@latin", "sr-Latn"],
  ["fr_FR@euro", "fr-FR"],
  ["ks_IN.UTF-8@devanagari", "ks-Deva-IN"],
  ["ca_ES@valencia", "ca-ES-valencia"],
  ["ru@petr1708", "ru-petr1708"],
  ["en@boldquote", "en"],
  ["de-DE-u-co-phonebk", "de-DE-u-co-phonebk"],
])("%s is the valid tag %s", (locale, tag) => {
  expect(languageTag(locale)).toBe(tag);
  expect(() => Intl.getCanonicalLocales(tag)).not.toThrow();
});

test.each([
  ["ur-Aran", "rtl"],
  ["az-Arab", "rtl"],
  ["syr-Syrn", "rtl"],
  ["dv", "rtl"],
  ["sd@devanagari", "ltr"],
  ["pseudo", undefined],
])("%s runs %s", (locale, direction) => {
  expect(directionOf(locale)).toBe(direction);
});
