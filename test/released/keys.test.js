import { describe, expect, test } from "vitest";
import { EXTRACTORS, OPTION_SETS, PAGES, recorded, RELEASES } from "./release.js";

const recordings = RELEASES.flatMap((release) =>
  Object.entries(recorded(release, "keys")).map((entry) => [release, ...entry]),
);

describe.each(recordings)("the keys of %s: %s", (_release, optionSet, pages) => {
  describe.each(Object.entries(EXTRACTORS))("%s", (host, extract) => {
    test.each(Object.entries(pages))("%s", (page, released) => {
      const strings = extract(PAGES[page], OPTION_SETS[optionSet]);
      const expected = Object.entries(released).flatMap(([key, entry]) => {
        const { string = key, onlyOn = host, ...meta } = entry === true ? {} : entry;
        return onlyOn === host ? [[key, { string, meta }]] : [];
      });
      expect(expected.filter(([key]) => !Object.hasOwn(strings, key))).toEqual([]);
      expect(expected.map(([key]) => [key, strings[key]])).toMatchObject(expected);
    });
  });
});
