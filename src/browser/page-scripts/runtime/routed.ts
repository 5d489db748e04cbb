import { createLookup } from "../../../core/keys/lookup.js";
import type { Options } from "../../../core/segment/options.js";
import { writeAttribute } from "../../../hosts/dom/live.js";
import { whenHydrated, whenParsed } from "../../hydration.js";
import { LiveFiles } from "../live-strings.js";
import { Cover } from "./cover.js";
import { translateDialogs } from "./dialogs.js";
import { LiveStrings, TxNativeDOM } from "./joined-engine.js";
import type { PageData, RouterData } from "./page-data.js";
import { translateByPattern } from "./patterns.js";
import { isRegionEnd, restoreRegions } from "./regions.js";
import { keepHeadLinks, keepPicker } from "./router-links.js";

/** The page is hidden for this long at most, if the router is quicker than its strings. */
const MAX_HIDDEN_MS = 3_000;

/** Hands the page to its framework in the source language, and translates it from then on. */
export async function startRouted(
  { locale, strings }: PageData,
  router: RouterData,
  options: Options,
): Promise<void> {
  const hydrated = whenHydrated();
  void keepPicker(router, hydrated);
  if (!locale) return;
  translateDialogs(locale, strings, options);
  const cover = coverAndRestore(router);
  const txdom = new TxNativeDOM(options);
  const { pathname } = location;
  const home = new URL(router.homes[router.shown], location.href).pathname;
  const folder = new URL(`${home}txdom/`, location.href);
  const files = new LiveFiles({ folder, pathname, page: router.page });
  const more = new LiveStrings(locale, files, translate);
  const own = createLookup(strings);
  let loaded = pathname;

  function translate(): void {
    txdom.toLanguage(router.shown, lookUp);
  }

  function lookUp(key: string): string | undefined {
    if (loaded !== location.pathname) {
      loaded = location.pathname;
      files.retry();
      const veil = document.body.animate({ opacity: [0, 0] }, MAX_HIDDEN_MS);
      void more
        .loadPage(loaded)
        .then(translate)
        .finally(() => veil.cancel());
    }
    return (
      (own(key) as string | undefined) ?? (more.lookUp(key) || translateByPattern(key, strings))
    );
  }

  for (const type of ["pointerover", "focusin", "click"])
    addEventListener(type, ({ target }) => more.prefetch(target), true);
  try {
    await Promise.all([more.loadPage(pathname), hydrated]);
    txdom.observe();
    txdom.attachDOM(document);
    translate();
    keepHeadLinks(router);
  } finally {
    cover.remove();
  }
}

/** An observer is called before the parser runs the next script, so none meets a translated region. */
function coverAndRestore({ root }: RouterData): Cover {
  const html = document.documentElement;
  const cover = new Cover({ lang: html.getAttribute("lang"), dir: html.getAttribute("dir") });
  for (const [name, value] of Object.entries(root)) writeAttribute(html, name, value);
  const restore = (): void => cover.show(restoreRegions(document));
  const observer = new MutationObserver((records) => {
    if (records.some(({ addedNodes }) => [...addedNodes].some(isRegionEnd))) restore();
  });
  observer.observe(document, { childList: true, subtree: true });
  restore();
  void whenParsed().then(() => {
    observer.disconnect();
    restore();
  });
  return cover;
}
