import type { POMessage } from "./message.js";

/** How much a file tells of its strings' places, as msgcat's `--add-location` names it. */
export type LocationStyle = "full" | "file" | "never";

const LINE_NUMBER = /:\d+(?=\s|$)/g;

export function locationStyleOf(messages: readonly POMessage[]): LocationStyle {
  const references = messages.flatMap((message) => message.references);
  if (!messages.length || references.some((line) => line.match(LINE_NUMBER))) return "full";
  return references.length ? "file" : "never";
}

/**
 * An entry's `#:` lines for these places. A page that it names already keeps its line numbers, since
 * one edit of a template would otherwise rewrite the whole file.
 */
export function referencesFor(
  old: readonly string[],
  places: readonly string[],
  style: LocationStyle,
): readonly string[] {
  if (style === "never") return old;
  if (pagesOf(old) === pagesOf(places)) return old;
  if (style === "file") return [...new Set(places.map(pageOf))];
  const kept = new Map<string, string[]>();
  for (const line of old) {
    for (const place of line.split(/(?<=:\d+)\s+/))
      kept.set(pageOf(place), [...(kept.get(pageOf(place)) ?? []), place]);
  }
  return [...new Set(places.flatMap((place) => kept.get(pageOf(place)) ?? place))];
}

function pageOf(place: string): string {
  return place.replace(LINE_NUMBER, "").replace(/[\u2068\u2069]/g, "");
}

/** gettext's tools fill, sort and unite references, and mark off a name with a space in it. */
function pagesOf(references: readonly string[]): string {
  return [...new Set(pageOf(references.join(" ")).match(/\S+/g))].sort().join(" ");
}
