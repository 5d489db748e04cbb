import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { generateHashedKey, generateKey } from "@transifex/native";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { hashedKey, sourceKey } from "../../src/index.ts";
import { runs } from "../support/generate.js";

const text = fc.string({
  unit: fc.oneof(
    fc.constantFrom(",", ":", " ", "😀"),
    fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
  ),
});

test("both keys equal the SDK's", async () => {
  const property = fc.property(text, fc.option(text, { nil: undefined }), (string, _context) => {
    expect(sourceKey(string, _context)).toBe(generateKey(string, { _context }));
    expect(hashedKey(string, _context)).toBe(generateHashedKey(string, { _context }));
  });
  await fc.assert(property, runs(1000));
});

test("the browser bundle hashes text of any length alike", () => {
  const bundle = readFileSync(new URL("../../dist/browser.dom.min.js", import.meta.url), "utf8");
  const inBundle = runInNewContext(`${bundle};TransifexDOM.hashedKey`);
  for (let length = 0; length < 200; length++) {
    for (const string of ["a".repeat(length), "ü😀".repeat(length)])
      expect(inBundle(string)).toBe(generateHashedKey(string, {}));
  }
});

test("commas in a context are hashed as colons", () => {
  expect(hashedKey("This is a nice phrase", "context1,context2,context2")).toBe(
    "ba7e05eb67b7854841bef07de562e618",
  );
});

test("half a surrogate pair is hashed as the replacement character", () => {
  // Node's encoder replaces them too.
  for (const string of ["a\ud800", "\udc00a", "\udc00\ud800", "\ud83d😀"]) {
    const digest = createHash("md5").update(`5:${string}:${string}`).digest("hex");
    expect(hashedKey(string, string)).toBe(digest);
  }
});
