import { expectArgument, pickFields } from "../arguments/expect.js";
import { noteMountPoints } from "../dom/managed.js";
import { TxNativeDOM } from "../dom/tx-native-dom.js";
import type { Translations } from "../keys/lookup.js";
import { baseOf, chooseLocale } from "../locale/negotiate.js";
import { languageTag } from "../locale/tag.js";
import { PSEUDO_LOCALE } from "../message/pseudo.js";
import type { Report } from "../plan/translate.js";
import { OPTION_TYPES } from "../segment/options.js";
import type { ExtraMeta, StringsJSON } from "../segment/strings.js";
import { whenHydrated, whenParsed } from "./hydration.js";
import type { LocalizeOptions } from "./options.js";
import type { Picker } from "./picker.js";
import { createPicker } from "./picker.js";
import {
  askedInUrl,
  joinNeighbours,
  keepForVisit,
  saveChoice,
  visitorWishes,
} from "./preference.js";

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
  /** Ends the wait for hydration. With `start: "manual"`, nothing else does. Returns `ready`. */
  start(): Promise<void>;
  /** Stops following the page, removes the picker, and leaves the text as it stands. */
  stop(): void;
}

export type Offer = [locale: string, name?: string];

/** Gives the catalogs of a locale and of its base as one, or nothing if none loads. */
export type Loader = (locales: string[]) => Promise<Translations | undefined>;

/** Ends the last page and brings the source back, which the next one must start from. */
let undoLast: (() => void) | undefined;

/**
 * `localize()`, for any source of catalogs. A loader that has more strings calls `refresh`, and is
 * asked again. `lateOffers` are the locales where the options name none.
 */
export function startPage(
  options: LocalizeOptions,
  createLoader: (refresh: () => void) => Loader,
  lateOffers?: Promise<Offer[]>,
): Page {
  undoLast?.();
  const txdom = new TxNativeDOM(pickFields(options, OPTION_TYPES));
  const loader = createLoader(() => void refresh());
  const source = document.documentElement.lang || "en";
  const wishes = visitorWishes();
  const names = new Map<string, string | undefined>([[source, undefined]]);
  const locales = [source];
  const neighbours = joinNeighbours(follow);
  let shown = source;
  /** Counts the wishes for a locale, of which the last wins. */
  let turns = 0;
  let isStopped = false;
  let stopObserving: (() => void) | undefined;
  let picker: Picker | undefined;

  function offer([locale, name]: Offer): void {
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

  /** Gives the step that shows `locale`, or nothing if its catalog fails. */
  async function prepare(locale: string): Promise<(() => Report | void) | undefined> {
    if (locale === source) return () => txdom.toSource();
    if (locale === PSEUDO_LOCALE) return () => attach().pseudoTranslate();
    const base = baseOf(locale, locales.slice(1));
    const translations = await loader(base ? [locale, base] : [locale]);
    return translations && (() => attach().toLanguage(locale, translations));
  }

  async function show(locale: string, turn: number, onAccept?: () => void): Promise<void> {
    const translate = await prepare(locale);
    await started;
    if (turn !== turns || isStopped) return;
    try {
      if (!translate) return;
      onAccept?.();
      if (locale === shown) return;
      const report = translate();
      shown = locale;
      document.dispatchEvent(new CustomEvent("txdom:change", { detail: { locale, report } }));
    } finally {
      veil?.cancel();
      picker?.show(shown);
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

  void whenParsed().then(() => noteMountPoints(document));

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
  // An animation ends by itself whatever goes wrong, needs no inline style, and changes no node.
  const veil =
    mayTranslate && document.readyState !== "complete"
      ? document.documentElement.animate({ opacity: [0, 0] }, MAX_HIDDEN_MS)
      : undefined;

  undoLast = () => {
    stop();
    txdom.toSource();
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
