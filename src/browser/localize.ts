import { expectArgument, expectFields, pickFields } from "../arguments/expect.js";
import { TxNativeDOM } from "../dom/tx-native-dom.js";
import { baseOf, chooseLocale } from "../locale/negotiate.js";
import { languageTag } from "../locale/tag.js";
import { PSEUDO_LOCALE } from "../message/pseudo.js";
import { OPTION_TYPES } from "../segment/options.js";
import type { ExtraMeta, StringsJSON } from "../segment/strings.js";
import { fetchLanguages } from "../transifex/cds/project.js";
import { createCatalogLoader, warnOfFailure } from "./catalogs.js";
import type { LocalizeOptions } from "./options.js";
import { localizeTypes } from "./options.js";
import type { Picker } from "./picker.js";
import { createPicker } from "./picker.js";
import { saveChoice, visitorWishes } from "./preference.js";

/** Under a second, with room for the frame that ends it. */
const MAX_HIDDEN_MS = 900;

/** The page that `localize()` looks after. */
export interface Page {
  /** The locale that shows. */
  readonly locale: string;
  /** The locales on offer, the source first. */
  readonly locales: readonly string[];
  /** Settles once the first locale shows, or its catalog has failed. */
  readonly ready: Promise<void>;
  /** Shows an offered locale, and saves it as the visitor's choice. */
  setLocale(code: string): Promise<void>;
  getStringsJSON(extra?: ExtraMeta): StringsJSON;
  /** Stops following the page, removes the picker, and leaves the text as it stands. */
  stop(): void;
}

/** Ends the last `localize()` and brings the source back, which the next one must start from. */
let undoLast: (() => void) | undefined;

/** Shows this page in the visitor's language, and keeps it so. */
export function localize(options: LocalizeOptions): Page {
  expectFields(options, "options", localizeTypes());
  expectArgument(
    options.catalog ? options.locales : options.token,
    "options",
    "a catalog with locales, or a token",
  );
  undoLast?.();
  const txdom = new TxNativeDOM(pickFields(options, OPTION_TYPES));
  const loadCatalogs = createCatalogLoader(options);
  const html = document.documentElement;
  const source = html.lang || "en";
  const wishes = visitorWishes();
  const names = new Map<string, string | undefined>([[source, undefined]]);
  const locales = [source];
  let shown = source;
  let calls = 0;
  let isStopped = false;
  let stopObserving: (() => void) | undefined;
  let picker: Picker | undefined;

  function offer(locale: string, name?: string): void {
    if (locales.some((other) => languageTag(other) === languageTag(locale))) return;
    locales.push(locale);
    names.set(locale, name);
  }

  /** Not before it is needed: a visitor who reads the source pays nothing. */
  function attach(): TxNativeDOM {
    if (!stopObserving) txdom.attachDOM(document);
    if (options.observe !== false && !isStopped) stopObserving ??= txdom.observe();
    return txdom;
  }

  async function show(locale: string, call: number): Promise<void> {
    const base = baseOf(locale, locales.slice(1));
    const needsCatalog = locale !== source && locale !== PSEUDO_LOCALE;
    const translations = needsCatalog && (await loadCatalogs(base ? [locale, base] : [locale]));
    await parsed;
    if (call !== calls || isStopped) return;
    try {
      if (needsCatalog && !translations) return;
      if (call) saveChoice(locale);
      if (locale === shown) return;
      const report = translations
        ? attach().toLanguage(locale, translations)
        : locale === source
          ? txdom.toSource()
          : attach().pseudoTranslate();
      shown = locale;
      document.dispatchEvent(new CustomEvent("txdom:change", { detail: { locale, report } }));
    } finally {
      veil?.cancel();
      picker?.show(shown);
    }
  }

  async function setLocale(code: string): Promise<void> {
    await listed;
    const locale = typeof code === "string" && chooseLocale([code], locales);
    expectArgument(locale, "locale", `one of ${locales.join(", ")}`);
    return show(locale, ++calls);
  }

  for (const locale of options.locales ?? []) offer(locale);
  const listed =
    options.locales ??
    fetchLanguages(options).then(
      (languages) => languages.forEach(({ code, localized_name }) => offer(code, localized_name)),
      (error) => warnOfFailure("the list of languages", error),
    );
  const parsed = new Promise((resolve) => {
    if (document.readyState !== "loading") resolve(0);
    else document.addEventListener("readystatechange", resolve);
  });

  // Until the service has named its languages, the visitor's first wish may be among them.
  const mayTranslate = options.locales
    ? (chooseLocale(wishes, locales) ?? source) !== source
    : !chooseLocale([wishes.find(Boolean)], locales);
  // An animation ends by itself whatever goes wrong, needs no inline style, and changes no node.
  const veil =
    mayTranslate && document.readyState !== "complete"
      ? html.animate({ opacity: [0, 0] }, MAX_HIDDEN_MS)
      : undefined;

  async function addPicker(): Promise<void> {
    await Promise.all([listed, parsed]);
    if (isStopped) return;
    picker = createPicker(names, options, setLocale);
    picker.show(shown);
  }

  async function start(): Promise<void> {
    await listed;
    await show(chooseLocale(wishes, locales) ?? source, 0);
  }

  function stop(): void {
    isStopped = true;
    veil?.cancel();
    picker?.remove();
    picker = undefined;
    stopObserving?.();
    stopObserving = undefined;
  }

  undoLast = () => {
    stop();
    txdom.toSource();
  };

  return {
    get locale() {
      return shown;
    },
    locales,
    ready: Promise.all([addPicker(), start()]).then(() => {}),
    setLocale,
    getStringsJSON: (extra) => attach().getStringsJSON(extra),
    stop,
  };
}
