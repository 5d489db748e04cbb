import type { Settings } from "../segment/options.js";
import type { Segment } from "../segment/segment.js";
import type { StringsJSON } from "../segment/strings.js";
import { toStringsJSON } from "../segment/strings.js";
import { mergeMeta } from "./merge-meta.js";
import type { Reporter } from "./read-page.js";
import { eachPage } from "./read-page.js";

export interface Extraction {
  strings: StringsJSON;
  /** Every page was read. */
  isComplete: boolean;
}

/** Is shown a key's segments on one page. `source` is the same object for all pages. */
export type SegmentVisitor = (
  key: string,
  source: StringsJSON[string],
  segments: Segment[],
) => void;

export function extractStrings(
  paths: string[],
  settings: Settings,
  reporter: Reporter,
  tags?: readonly string[],
  visit?: SegmentVisitor,
): Extraction {
  const strings = Object.create(null) as StringsJSON;
  const isComplete = eachPage(paths, settings, reporter, (template, path) => {
    const ofPage = toStringsJSON(template.groups, { tags });
    // Transifex stores occurrences joined by commas.
    const file = path.replaceAll(",", "%2C");
    template.groups.forEach((segments, key) => {
      const { string, meta } = ofPage[key];
      const places = [...new Set(segments.map((segment) => `${file}:${template.lineOf(segment)}`))];
      strings[key] ??= ofPage[key];
      const known = strings[key];
      if (known.meta !== meta) mergeMeta(known.meta, meta);
      known.meta.occurrences ??= [];
      for (const place of places) known.meta.occurrences.push(place);
      if (known.string === string) visit?.(key, known, segments);
      else {
        reporter.warn(
          `${places[0]}: the key "${key}" names two strings: "${known.string}" and "${string}"`,
        );
      }
    });
  });
  return { strings, isComplete };
}
