import { intlTag } from "../locale/tag.js";
import type { Segment } from "../segment/segment.js";
import { attributeValue } from "../tree/query.js";

/** Shorter words, such as "th", "at" and "PM", only join the fields of a date. */
const WORD = /\p{L}{3,}|\d+/gu;

const wordsOf = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];

/**
 * Writes a date in a locale, with the fields that its text has and in the same lengths. A text that
 * says more than its `datetime`, such as "3 days ago" or the time in another zone, gives nothing.
 */
export function localizeDate(
  { owner, run, sourceLocale }: Segment,
  locale: string,
): string | undefined {
  const { text } = run[0];
  // The zone is cut off, so that the clock stays as it is written, wherever the page is shown.
  const datetime = (attributeValue(owner, "datetime") ?? "").slice(0, 16);
  const date = new Date(datetime + "0000-01-01T00:00Z".slice(datetime.length));
  const format = (tag: string, fields: Record<string, string>): string =>
    date.toLocaleString(intlTag(tag), { ...fields, timeZone: "UTC", calendar: "gregory" });
  const fields: Record<string, string> = {};

  // Names come first, so that no number is taken for a month that has a name.
  for (const word of wordsOf(text).sort().reverse()) {
    const isName = isNaN(+word);
    const isField = (field: string): boolean =>
      (isName ? ["long", "short"] : [word.length === 2 ? "2-digit" : "numeric"]).some((length) => {
        const [own] = wordsOf(format(sourceLocale, { [field]: length }));
        // A number may have a zero in front, and an hour may be of either half of the day.
        const isSame = word === own || (+word - +own) % (field === "hour" ? 12 : 1e4) === 0;
        if (!isSame || fields[field]) return false;
        fields[field] = length;
        return true;
      });
    if (!(isName ? "month weekday" : "day month year hour minute").split(" ").some(isField)) return;
  }
  // The numbers of a bare "3:04" may happen to be those of the month and the day.
  const isDate =
    (fields.hour || !text.includes(":")) && (fields.day || fields.year) && fields.month;
  return isDate ? text.replace(text.trim(), format(locale, fields)) : undefined;
}
