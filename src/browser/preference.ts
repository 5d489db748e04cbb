// The visitor's choice is kept in localStorage. A `?lang=` holds only for the visit, so it is kept
// in sessionStorage, which the frames of a page share.

const STORAGE_KEY = "txdom-locale";
const FORM_KEY = "txdom-form";

type Store = "localStorage" | "sessionStorage";

function read(store: Store, key = STORAGE_KEY): string | null | undefined {
  try {
    return window[store].getItem(key);
  } catch {
    return undefined; // Storage is blocked.
  }
}

function write(store: Store, value: string | null | undefined, key = STORAGE_KEY): void {
  try {
    if (value) window[store].setItem(key, value);
    else window[store].removeItem(key);
  } catch {
    // Storage is blocked, so the choice lasts for this page only.
  }
}

export function askedInUrl(): string | null {
  const asked = new URLSearchParams(location.search).get("lang");
  return location.search.includes("&") && asked === read("sessionStorage", FORM_KEY) ? null : asked;
}

/** A field `lang` in a form that asks for more is the form's own, and picks no locale. */
function noteForm({ target }: Event): void {
  const form = target as HTMLFormElement;
  if (form.querySelector("[name]:not([name=lang],[type=hidden],[type=submit],button)")) {
    const field = form.elements.namedItem("lang") as HTMLInputElement | null;
    write("sessionStorage", field?.value, FORM_KEY);
  }
}

function visitLocale(): string | null | undefined {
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

/**
 * Saves a choice whose catalog is still loading, in case the visitor moves on. The result takes that
 * back, unless the load failed only because the page is being left.
 */
export function holdChoice(locale: string): () => void {
  let stores: Store[] = ["sessionStorage", "localStorage"];
  const before = stores.map((store) => read(store));
  const onLeave = (): void => {
    stores = [];
  };
  for (const store of stores) write(store, locale);
  addEventListener("beforeunload", onLeave);
  return () => {
    removeEventListener("beforeunload", onLeave);
    stores.forEach((store, at) => write(store, before[at]));
  };
}

interface Neighbours {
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
  addEventListener("submit", noteForm, true);
  return {
    tell: (locale) => channel?.postMessage(locale),
    close() {
      channel?.close();
      removeEventListener("pageshow", onReturn);
      removeEventListener("submit", noteForm, true);
    },
  };
}
