import { expect, test } from "vitest";
import { baseOf, chooseLocale } from "../../src/core/locale/negotiate.ts";

test.each([
  ["de-AT", "en de-CH de", "de"],
  ["DE_at", "de de-AT", "de-AT"],
  ["de", "de-CH de-DE", "de-DE"],
  ["pt", "pt_PT pt_BR", "pt_BR"],
  ["zh-TW", "zh zh-CN zh-Hans", undefined],
  ["zh-TW", "zh zh-Hant", "zh-Hant"],
  ["zh-HK", "zh_CN zh_TW", "zh_TW"],
  ["sr-Latn", "sr sr@latin", "sr@latin"],
  ["fr de", "en de", "de"],
  ["../x * __proto__", "en de", undefined],
])("%s among %s gives %s", (wishes, offered, chosen) => {
  expect(chooseLocale(wishes.split(" "), offered.split(" "))).toBe(chosen);
});

test.each([
  ["es-MX", "es-ES es-419", "es-419"],
  ["es-AR", "es es-MX es-419", "es-419"],
  ["es-GQ", "es-419 es-ES", "es-ES"],
  ["pt-AO", "pt-BR pt-PT", "pt-PT"],
  ["pt-AO", "pt pt-MZ pt-PT", "pt-PT"],
  ["en-AU", "en en-IN en-GB", "en-GB"],
  ["en-CA", "en-GB en-US", "en-US"],
  ["zh-MO", "zh-TW zh-HK", "zh-HK"],
  ["nb-NO", "no en", "no"],
  ["no", "nb nn", "nb"],
  ["nb-NO", "no nb", "nb"],
  ["fr-BE", "fr-CA fr-FR", "fr-FR"],
  ["ca-ES", "ca-valencia ca", "ca"],
  ["ca-ES-valencia", "ca@valencia ca", "ca@valencia"],
  ["iw", "he ar", "he"],
])("%s among %s, in either order, gives %s", (wish, offered, chosen) => {
  expect(chooseLocale([wish], offered.split(" "))).toBe(chosen);
  expect(chooseLocale([wish], offered.split(" ").reverse())).toBe(chosen);
});

test("a base language is in the same script", () => {
  expect(["de_AT", "zh-TW", "zh-CN", "de"].map((locale) => baseOf(locale, ["de", "zh"]))).toEqual([
    "de",
    undefined,
    "zh",
    undefined,
  ]);
});
