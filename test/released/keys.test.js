import { describe, expect, test } from "vitest";
import { EXTRACTORS, OPTION_SETS, PAGES, recorded } from "./release.js";

describe.each(Object.entries(recorded("keys")))("released keys: %s", (optionSet, pages) => {
  describe.each(Object.entries(EXTRACTORS))("%s", (_host, extract) => {
    test.each(Object.entries(pages))("%s", (page, released) => {
      const strings = extract(PAGES[page], OPTION_SETS[optionSet]);
      const expected = Object.entries(released).map(([key, entry]) => {
        const { string = key, ...meta } = entry === true ? {} : entry;
        return [key, { string, meta }];
      });
      expect(Object.keys(released).filter((key) => !Object.hasOwn(strings, key))).toEqual([]);
      expect(expected.map(([key]) => [key, strings[key]])).toMatchObject(expected);
    });
  });
});
