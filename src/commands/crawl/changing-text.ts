import { type Sighting, TYPED_TEXT } from "../../browser/crawl/protocol.js";
import { append } from "../../core/lists.js";
import { intlTag } from "../../core/locale/tag.js";
import { TAG } from "../../core/message/markup.js";
import type { Placeholder } from "../../core/message/placeholder.js";

const TAGS = RegExp(TAG, "gi");
/** An animation that types a text out leaves at least this many beginnings of it. */
const MIN_BEGINNINGS = 3;

/**
 * Finds the strings that will not be the same for a visitor: those that quote what was typed, that
 * differ from another in their place only in a number or a date, or that were caught half typed.
 */
export function findChanging(
  sightings: Sighting[],
  spelling: Placeholder,
  locale: string,
): Set<Sighting> {
  const values = RegExp(
    `(?:\\p{Nd}+(?:st|nd|rd|th)?|(?<!\\p{L})(?:${calendarWords(locale)})(?!\\p{L}))`,
    "gu",
  );
  // The plural's "s" goes too, so that "1 item" and "2 items" are one text.
  const patternOf = ({ string }: Sighting): string =>
    string.replace(spelling.pattern, "").replace(TAGS, "").replace(values, "0").replace(/s\b/g, "");
  const changing = new Set(
    sightings.filter(({ string }) => string.toLowerCase().includes(TYPED_TEXT)),
  );
  for (const neighbours of groupsOf(sightings, ({ place }) => place)) {
    for (const alike of groupsOf(neighbours, patternOf)) {
      const strings = new Set(alike.map(({ string }) => string));
      if (strings.size > 1 && patternOf(alike[0]).includes("0"))
        for (const each of alike) changing.add(each);
    }
    for (const { string } of neighbours) {
      const begun = neighbours.filter(
        (other) => other.string !== string && string.startsWith(other.string),
      );
      if (begun.length >= MIN_BEGINNINGS) for (const each of begun) changing.add(each);
    }
  }
  return changing;
}

function groupsOf<Item>(items: Item[], keyOf: (item: Item) => string): Iterable<Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.set(key, append(groups.get(key), item));
  }
  return groups.values();
}

/** The names of the months and the days, and AM and PM, as alternatives of a pattern. */
function calendarWords(locale: string): string {
  // Twelve steps of 29 days pass through every month of that year, and every day of the week.
  const dates = Array.from({ length: 12 }, (_, at) => new Date(2001, 0, 20 + at * 29));
  const names = (["long", "short"] as const).flatMap((length) =>
    [{ month: length }, { weekday: length }].flatMap((options) =>
      dates.map((date) => date.toLocaleString(intlTag(locale), options)),
    ),
  );
  return [...names, "AM", "PM"].join("|").replace(/[.()]/g, "\\$&");
}
