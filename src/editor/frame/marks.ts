import type { KeyedSegments } from "../../core/segment/strings.js";
import type { Status } from "../protocol.js";
import { rangeOf } from "./places.js";

/** Each of these colours is visible on both light and dark pages. */
const UNDERLINES: Partial<Record<Status, string>> = {
  missing: "dotted #8b93a7",
  draft: "dashed #9a6bffc0",
  outdated: "wavy #e08a00",
  refused: "wavy #f0483e",
};

const sheet = new CSSStyleSheet();
for (const [status, line] of Object.entries(UNDERLINES)) {
  if (!("highlights" in CSS)) break;
  sheet.insertRule(
    `::highlight(txdom-${status}) { text-decoration: underline ${line} 1px; text-underline-offset: 0.25em }`,
  );
}

/** Highlights are only painted: they add no node, and change no element's style or size. */
export function markStatuses(groups: KeyedSegments, statuses: ReadonlyMap<string, Status>): void {
  if (!("highlights" in CSS)) return;
  if (!document.adoptedStyleSheets.includes(sheet)) document.adoptedStyleSheets.push(sheet);
  for (const status of Object.keys(UNDERLINES)) {
    const highlight = new Highlight();
    for (const [key, segments] of groups) {
      if (statuses.get(key) !== status) continue;
      // The browser would have to keep a live range up to date through every change of the page.
      for (const range of segments.map(rangeOf)) if (range) highlight.add(new StaticRange(range));
    }
    CSS.highlights.set(`txdom-${status}`, highlight);
  }
}
