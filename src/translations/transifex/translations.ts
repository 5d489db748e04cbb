import type { StringsJSON } from "../../core/segment/strings.js";
import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import type { Entry } from "../catalogs/entry.js";

/** Stores what the service has, and tells how many entries that changed. It empties none. */
export function mergePulled(catalog: EditableCatalog, pulled: Map<string, string>): number {
  const news = [...pulled].filter(([key, text]) => isNews(text, catalog.entry(key)));
  for (const [key, text] of news) catalog.set(key, text);
  return news.length;
}

/**
 * The service keeps a translation when its key's string changes, so the text that is outdated here
 * is no sign of a review. A draft is never uploaded: if the service has it, a person agrees.
 */
function isNews(pulled: string, { state, text, previousText }: Entry): boolean {
  return pulled !== (state === "draft" ? previousText : text);
}

/** What people have translated of `strings` as they read now: no draft, and nothing outdated. */
export function madeByPeople(catalog: EditableCatalog, strings: StringsJSON): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [key, source] of Object.entries(strings)) {
    const { state, text } = catalog.entryFor(key, source);
    if (state === "translated") texts.set(key, text);
  }
  return texts;
}
