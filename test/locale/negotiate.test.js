import { expect, test } from "vitest";
import { baseOf, chooseLocale } from "../../src/locale/negotiate.ts";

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

test("a base language is in the same script", () => {
  expect(["de_AT", "zh-TW", "zh-CN", "de"].map((locale) => baseOf(locale, ["de", "zh"]))).toEqual([
    "de",
    undefined,
    "zh",
    undefined,
  ]);
});
