import { describe, expect, test } from "vitest";
import { TxNativeDOM } from "../src/index.ts";
import rendering from "./cases/rendering.json";
import segmentation from "./cases/segmentation.json";
import { pageOf, parseWindowless } from "./support/emulators.js";
import { exerciseCase } from "./support/exercise.js";
import { useHosts } from "./support/hosts.js";

/** Cases that an emulator's own parser breaks. One that passes again fails the suite. */
const KNOWN_FAILURES = {
  linkedom: { "compat: a repeated class name": "its parser drops the repeat" },
};

const sorted = (keys) => [...keys].sort();
const shapeOf = (html) => exerciseCase(TxNativeDOM, parseWindowless(pageOf(html)), {}).shape;

describe.each(Object.entries(useHosts()))("%s", (host, run) => {
  const check = (name, body) => (KNOWN_FAILURES[host]?.[name] ? test.fails : test)(name, body);

  for (const { name, html, head, options, strings, compat } of segmentation) {
    const checkKeys = (expected, options) => async () => {
      const { keys, isRestored } = await run(exerciseCase, pageOf(html, head), { options });
      expect(sorted(keys)).toEqual(sorted(expected));
      expect(isRestored).toBe(true);
    };
    check(name, checkKeys(strings, options));
    if (compat) check(`compat: ${name}`, checkKeys(compat, { ...options, compat: true }));
  }

  for (const { name, html, result = html, refused, ...input } of rendering) {
    check(name, async () => {
      expect(await run(exerciseCase, pageOf(html), input)).toMatchObject({
        reasons: refused ? [refused] : [],
        shape: shapeOf(result),
        isRestored: true,
      });
    });
  }
});

test("every known failure names a case", () => {
  const names = [...segmentation, ...rendering].flatMap(({ name }) => [name, `compat: ${name}`]);
  expect(names).toEqual(expect.arrayContaining(Object.values(KNOWN_FAILURES).flatMap(Object.keys)));
});
