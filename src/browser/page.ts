import { expectArgument } from "../core/expect.js";
import type { Translations } from "../core/keys/lookup.js";
import { baseOf, chooseLocale } from "../core/locale/negotiate.js";
import { languageTag } from "../core/locale/tag.js";
import { PSEUDO_LOCALE } from "../core/message/pseudo.js";
import type { Report } from "../core/plan/translate.js";
import type { ExtraMeta, StringsJSON } from "../core/segment/strings.js";
import type { TxNativeDOM } from "../hosts/dom/tx-native-dom.js";
import { whenHydrated, whenParsed } from "./hydration.js";
import type { LocalizeOptions } from "./options.js";
import { createPicker, type Picker } from "./picker.js";
import {
  askedInUrl,
  holdChoice,
  joinNeighbours,
  keepForVisit,
  saveChoice,
  visitorWishes,
} from "./preference.js";

/** The page is hidden for under a second, including the frame that shows it again. */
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
  /** Ends the wait for hydration. With `start: "manual"`, nothing else does. Returns `ready`. */
  start(): Promise<void>;
  /** Stops following the page, removes the picker, and leaves the text as it stands. */
  stop(): void;
}

export type Offer = [locale: string, name?: string];

/** A loader joins the catalogs of a locale and its base, and gives nothing if none loads. */
export type Loader = (locales: string[]) => Promise<Translations | undefined>;

/** The code that translates, which a built site fetches only for a visitor who needs it. */
export interface EngineSource {
  /** Tells whether the code has come. A loader that gives translations has waited for it too. */
  load?(): Promise<unknown>;
  open(): TxNativeDOM;
}

/** Stops the previous `Page` and restores the source, which the next one must start from. */
let undoLast: (() => void) | undefined;

/**
 * Does the work of `localize()` for any source of catalogs. A loader that gets more strings calls
 * `refresh`, and is asked again. `lateOffers` gives the locales if the options name none.
 */
export function startPage(
  options: LocalizeOptions,
  engine: EngineSource,
  createLoader: (refresh: () => void) => Loader,
  lateOffers?: Promise<Offer[]>,
  sourceLocale?: string,
): Page {
  undoLast?.();
  // Only now is `lang` that of the source, if the page was localized before.
  const source = sourceLocale ?? (document.documentElement.lang || "en");
  const loader = createLoader(() => void refresh());
  const wishes = visitorWishes();
  const names = new Map<string, string | undefined>([[source, undefined]]);
  const locales = [source];
  const neighbours = joinNeighbours(follow);
  let txdom: TxNativeDOM | undefined;
  let shown = source;
  /** Each request for a locale gets a number, so that only the latest one is shown. */
  let turns = 0;
  let isStopped = false;
  let stopObserving: (() => void) | undefined;
  let picker: Picker | undefined;
  /** This takes back the choice that is held while its catalog loads. */
  let release: (() => void) | undefined;

  function offer([locale, name]: Offer): void {
    if (locales.some((other) => languageTag(other) === languageTag(locale))) return;
    locales.push(locale);
    names.set(locale, name);
  }

  /** The page is read only when needed, so a visitor who reads the source pays nothing. */
  function attach(): TxNativeDOM {
    txdom ??= engine.open();
    if (!stopObserving) txdom.attachDOM(document);
    if (options.observe !== false && !isStopped) stopObserving ??= txdom.observe();
    return txdom;
  }

  /** Gives the step that shows `locale`, or nothing if its catalog fails. */
  async function prepare(locale: string): Promise<(() => Report | void) | undefined> {
    if (locale === source) return () => txdom?.toSource();
    if (locale === PSEUDO_LOCALE)
      return !engine.load || (await engine.load()) ? () => attach().pseudoTranslate() : undefined;
    const base = baseOf(locale, locales.slice(1));
    const translations = await loader(base ? [locale, base] : [locale]);
    return translations && (() => attach().toLanguage(locale, translations));
  }

  async function show(locale: string, turn: number, onAccept?: () => void): Promise<void> {
    const translate = await prepare(locale);
    await started;
    if (turn !== turns || isStopped) return;
    release?.();
    release = undefined;
    try {
      if (!translate) return;
      onAccept?.();
      if (locale === shown) return;
      const report = translate();
      shown = locale;
      document.dispatchEvent(new CustomEvent("txdom:change", { detail: { locale, report } }));
    } finally {
      veil?.cancel();
      picker?.show(shown, locale, translate ? "" : " ⚠");
    }
  }

  async function refresh(): Promise<void> {
    const locale = shown;
    const translate = await prepare(locale);
    if (locale === shown && locale !== source && !isStopped) translate?.();
  }

  async function setLocale(code: string): Promise<void> {
    await listed;
    const locale = typeof code === "string" && chooseLocale([code], locales);
    expectArgument(locale, "locale", `one of ${locales.join(", ")}`);
    release?.();
    release = holdChoice(locale);
    picker?.show(locale, locale, " …");
    return show(locale, ++turns, () => {
      saveChoice(locale);
      neighbours.tell(locale);
    });
  }

  function follow(wish: string | null | undefined): void {
    const locale = chooseLocale([wish], locales);
    if (locale) void show(locale, ++turns, () => keepForVisit(locale));
  }

  async function showFirst(): Promise<void> {
    await listed;
    const locale = chooseLocale(wishes, locales) ?? source;
    if (chooseLocale([askedInUrl()], locales)) keepForVisit(locale);
    await show(locale, 0);
  }

  async function addPicker(): Promise<void> {
    await Promise.all([listed, started]);
    if (isStopped) return;
    picker = createPicker(names, options, (locale) => void setLocale(locale));
    picker.show(shown);
  }

  function stop(): void {
    isStopped = true;
    endWait();
    veil?.cancel();
    neighbours.close();
    picker?.remove();
    picker = undefined;
    stopObserving?.();
    stopObserving = undefined;
  }

  for (const locale of options.locales ?? []) offer([locale]);
  const listed = lateOffers?.then((offers) => offers.forEach(offer));

  let endWait: () => void;
  const started = new Promise<void>((resolve) => {
    endWait = resolve;
    if (options.start === "now") resolve();
    else if (options.start !== "manual") void whenHydrated().then(resolve);
  }).then(whenParsed);

  // Until the service has named its languages, the visitor's first wish may be among them.
  const mayTranslate = lateOffers
    ? !chooseLocale([wishes.find(Boolean)], locales)
    : (chooseLocale(wishes, locales) ?? source) !== source;
  // An animation hides the page, as it ends whatever goes wrong and changes no node or style.
  const veil =
    mayTranslate && document.readyState !== "complete"
      ? document.documentElement.animate({ opacity: [0, 0] }, MAX_HIDDEN_MS)
      : undefined;

  undoLast = () => {
    stop();
    txdom?.toSource();
  };
  const ready = Promise.all([addPicker(), showFirst()]).then(() => {});

  return {
    get locale() {
      return shown;
    },
    locales,
    ready,
    setLocale,
    getStringsJSON: (extra) => attach().getStringsJSON(extra),
    start() {
      endWait();
      return ready;
    },
    stop,
  };
}
