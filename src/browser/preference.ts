const STORAGE_KEY = "txdom-locale";

/** The locales that the visitor asks for, the strongest wish first. */
export function visitorWishes(): (string | null | undefined)[] {
  let saved;
  try {
    saved = localStorage.getItem(STORAGE_KEY);
  } catch {
    // Storage is blocked.
  }
  return [new URLSearchParams(location.search).get("lang"), saved, ...navigator.languages];
}

export function saveChoice(locale: string): void {
  try {
    const url = new URL(location.href);
    // Otherwise a reload would bring the old locale back.
    if (url.searchParams.has("lang")) {
      url.searchParams.set("lang", locale);
      history.replaceState(history.state, "", url);
    }
    localStorage.setItem(STORAGE_KEY, locale);
  } catch {
    // The choice lasts for this page only.
  }
}
