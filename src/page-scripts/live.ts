// The script of `build --live`.

import type { LocalizeOptions } from "../browser/options.js";
import type { Loader, Page } from "../browser/page.js";
import { startPage } from "../browser/page.js";
import { LiveFiles, LiveStrings } from "./live-strings.js";

/** The build wraps this script in a function that has this parameter. */
declare const liveOptions: LocalizeOptions;

function start({ src, dataset: { page = "" } }: HTMLScriptElement): Page {
  const files = new LiveFiles({ folder: new URL(".", src), pathname: location.pathname, page });
  const byLocale = new Map<string, LiveStrings>();

  function createLoader(refresh: () => void): Loader {
    // The build has filled each locale's gaps from its base language.
    return async ([locale]) => {
      const strings = byLocale.get(locale) ?? new LiveStrings(locale, files, refresh);
      byLocale.set(locale, strings);
      files.retry();
      return (await strings.loadPage(location.pathname)) ? (key) => strings.lookUp(key) : undefined;
    };
  }

  // The strings then load while a router loads the page, and the source does not flash.
  function prefetch({ target }: Event): void {
    const link = target instanceof Element && target.closest("a[href]");
    if (link instanceof HTMLAnchorElement && link.origin === location.origin)
      void byLocale.get(started.locale)?.loadPage(link.pathname);
  }

  const started = startPage(liveOptions, createLoader);
  for (const type of ["pointerdown", "click"]) addEventListener(type, prefetch, true);
  return started;
}

// Some routers run the tag of each page that they load.
const scope = globalThis as { TransifexDOM?: { page?: Page } };
scope.TransifexDOM ??= {};
scope.TransifexDOM.page ??= start(document.currentScript as HTMLScriptElement);
