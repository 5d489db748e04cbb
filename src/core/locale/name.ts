import { intlTag, languageTag } from "./tag.js";

/** A locale's name in its own language, as a picker shows it. */
export function ownName(locale: string): string {
  try {
    const names = new Intl.DisplayNames(intlTag(locale), { type: "language" });
    const name = names.of(languageTag(locale)) ?? locale;
    return name[0].toUpperCase() + name.slice(1);
  } catch {
    return locale;
  }
}
