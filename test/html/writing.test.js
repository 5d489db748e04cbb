import { describe, expect, test } from "vitest";
import { translateHTML } from "../../src/server.ts";

test("xml:lang on the root follows the locale", () => {
  expect(translateHTML('<html lang="en" xml:lang="en"><p>x', "de", {})).toBe(
    '<html lang="de" xml:lang="de"><p>x',
  );
});

describe("from right to left", () => {
  const catalog = { "שלום <<0>>": "Hello <<0>>" };
  const body = "<p>שלום <var>דן!</var></p><p>תודה.</p>";
  const translated = '<p>Hello <var dir="rtl">דן!</var></p><p dir="rtl">תודה.</p>';

  test("with the direction on the root", () => {
    expect(translateHTML(`<html lang="he" dir="rtl">${body}`, "en", catalog)).toBe(
      `<html lang="en" dir="ltr">${translated}`,
    );
  });

  test("with the direction on the body alone", () => {
    expect(translateHTML(`<html lang="he"><body dir="rtl">${body}`, "en", catalog)).toBe(
      `<html lang="en"><body dir="ltr">${translated}`,
    );
  });

  test("to another such language adds nothing", () => {
    expect(translateHTML(`<html lang="he" dir="rtl">${body}`, "ar", {})).toBe(
      `<html lang="ar" dir="rtl">${body}`,
    );
  });
});

test.each([
  ["he", '<body dir="rtl" lang="he">'],
  ["de", '<body dir="ltr" lang="de">'],
])("the body restates the source, and follows %s", (locale, opening) => {
  const html = '<html lang="en-US"><body dir="ltr" lang="en"><p>Hello</p>';
  expect(translateHTML(html, locale, {})).toContain(opening);
});
