// The script of `build --live`. It chooses the locale and shows the picker. Only a visitor who needs
// a translation gets the engine, which is fetched beside the page's strings.

import type { StringsJSON } from "../../core/segment/strings.js";
import { findMountPoints } from "../../hosts/dom/managed.js";
import type { TxNativeDOM } from "../../hosts/dom/tx-native-dom.js";
import { whenParsed } from "../hydration.js";
import type { LocalizeOptions } from "../options.js";
import { type Loader, type Page, startPage } from "../page.js";
import { EngineFile, loadedEngine } from "./engine-file.js";
import { PAGES_FILE, pageStringsFile } from "./live-files.js";
import { LiveFiles, type LiveStrings } from "./live-strings.js";

/** The build wraps this script in a function that has this parameter. */
declare const liveOptions: LocalizeOptions & { engine: string };

function start(tag: HTMLScriptElement): Page {
  const { page = "", source } = tag.dataset;
  const { pathname } = location;
  const files = new LiveFiles({ folder: new URL(".", tag.src), pathname, page });
  const engineFile = new EngineFile(tag, liveOptions.engine);
  const byLocale = new Map<string, LiveStrings>();
  // By the time that the engine comes, scripts may have filled these.
  let mountPoints: Element[] = [];
  void whenParsed().then(() => {
    mountPoints = findMountPoints(document);
    loadedEngine()?.noteMountPoints(mountPoints);
  });

  function open(): TxNativeDOM {
    const engine = loadedEngine();
    if (!engine) throw Error("tx-native-dom: the engine has not loaded");
    engine.noteMountPoints(mountPoints);
    return new engine.TxNativeDOM(engine.options);
  }

  function createLoader(refresh: () => void): Loader {
    // The build has filled each locale's gaps from its base language.
    return async ([locale]) => {
      files.retry();
      // The engine will ask for this file first.
      if (!loadedEngine())
        void files.read(
          location.pathname === pathname ? pageStringsFile(locale, page) : PAGES_FILE,
        );
      const engine = await engineFile.load();
      if (!engine) return undefined;
      const strings = byLocale.get(locale) ?? new engine.LiveStrings(locale, files, refresh);
      byLocale.set(locale, strings);
      return (await strings.loadPage(location.pathname)) ? (key) => strings.lookUp(key) : undefined;
    };
  }

  const load = (): Promise<unknown> => engineFile.load();
  const started = startPage(liveOptions, { load, open }, createLoader, undefined, source);
  const read = started.getStringsJSON.bind(started);
  // Callers expect the strings at once. Where a policy rules that out, they get a promise of them.
  started.getStringsJSON = (extra) =>
    engineFile.loadNow() ? read(extra) : (load().then(() => read(extra)) as unknown as StringsJSON);
  for (const type of ["pointerdown", "click"])
    addEventListener(type, ({ target }) => byLocale.get(started.locale)?.prefetch(target), true);
  return started;
}

// Some routers run the tag of each page that they load.
const scope = globalThis as { TransifexDOM?: { page?: Page } };
scope.TransifexDOM ??= {};
scope.TransifexDOM.page ??= start(document.currentScript as HTMLScriptElement);
