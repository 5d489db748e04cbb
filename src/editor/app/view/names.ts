const LANGUAGES = new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" });

export function languageName(locale: string): string {
  try {
    return LANGUAGES.of(locale) ?? locale;
  } catch {
    return locale;
  }
}

/** Option with a digit types a character on a Mac, so chips use Control on every system. */
export const KEYS = /Mac|iP/.test(navigator.platform)
  ? { alt: "⌥", control: "⌃", command: "⌘" }
  : { alt: "Alt", control: "Ctrl", command: "Ctrl" };
