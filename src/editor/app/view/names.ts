const LANGUAGES = new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" });

export function languageName(locale: string): string {
  try {
    return LANGUAGES.of(locale) ?? locale;
  } catch {
    return locale;
  }
}

/** Option and digits type characters on a Mac, so chips are on Control everywhere. */
export const KEYS = /Mac|iP/.test(navigator.platform)
  ? { alt: "⌥", control: "⌃", command: "⌘" }
  : { alt: "Alt", control: "Ctrl", command: "Ctrl" };
