// The visitor's choice is kept in localStorage. A `?lang=` holds only for the visit, so it is kept
// in sessionStorage, which the frames of a page share.

const STORAGE_KEY = "txdom-locale";

type Store = "localStorage" | "sessionStorage";

function read(store: Store): string | null | undefined {
  try {
    return window[store].getItem(STORAGE_KEY);
  } catch {
    return undefined; // Storage is blocked.
  }
}

function write(store: Store, locale: string): void {
  try {
    window[store].setItem(STORAGE_KEY, locale);
  } catch {
    // It lasts for this page only.
  }
}

export function askedInUrl(): string | null {
  return new URLSearchParams(location.search).get("lang");
}

/** The locale of this visit, if the visitor has asked for one. */
export function visitLocale(): string | null | undefined {
  return read("sessionStorage");
}

/** The locales that the visitor asks for, the strongest wish first. */
export function visitorWishes(): (string | null | undefined)[] {
  const [arrival] = (performance.getEntriesByType?.("navigation") ??
    []) as PerformanceNavigationTiming[];
  // The back button leads to an old `?lang=`, which must not undo a later choice.
  const later = arrival?.type === "back_forward" ? visitLocale() : undefined;
  return [later, askedInUrl(), visitLocale(), read("localStorage"), ...navigator.languages];
}

export function keepForVisit(locale: string): void {
  write("sessionStorage", locale);
  const asked = askedInUrl();
  if (asked == null || asked === locale) return;
  // Otherwise a reload would bring the old locale back.
  const url = new URL(location.href);
  url.searchParams.set("lang", locale);
  try {
    history.replaceState(history.state, "", url);
  } catch {
    // A sandboxed frame may not change its address.
  }
}

export function saveChoice(locale: string): void {
  keepForVisit(locale);
  write("localStorage", locale);
}

export interface Neighbours {
  tell(locale: string): void;
  close(): void;
}

/** Calls `follow` with each choice made in another of the site's tabs, frames or history entries. */
export function joinNeighbours(follow: (locale: string | null | undefined) => void): Neighbours {
  // An app's own tests may run this in an emulator, which has none.
  const channel = window.BroadcastChannel && new BroadcastChannel(STORAGE_KEY);
  channel?.addEventListener("message", ({ data }) => follow(String(data)));
  const onReturn = ({ persisted }: PageTransitionEvent): void => {
    if (persisted) follow(visitLocale());
  };
  addEventListener("pageshow", onReturn);
  return {
    tell: (locale) => channel?.postMessage(locale),
    close() {
      channel?.close();
      removeEventListener("pageshow", onReturn);
    },
  };
}
