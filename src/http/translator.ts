import { pickFields } from "../arguments/expect.js";
import { messageOf } from "../files/input-error.js";
import { languageTag } from "../locale/tag.js";
import { createSettings, OPTION_TYPES } from "../segment/options.js";
import type { CatalogSource, Context, Loaded } from "./catalog-store.js";
import { CatalogStore } from "./catalog-store.js";
import type { Terms } from "./exchange.js";
import { Exchange } from "./exchange.js";
import type { RequestHead } from "./message.js";
import { splitTarget } from "./message.js";
import type { ServingOptions } from "./options.js";
import { reportFailure } from "./options.js";
import { PageCache } from "./page-cache.js";
import { Prefix } from "./prefix.js";
import type { Refreshed } from "./refreshed.js";
import { kindOf } from "./request-kind.js";
import type { Choice } from "./request-locale.js";
import { LocalePicker, mayHavePrefix } from "./request-locale.js";

/** What outlasts a request: the catalogs and the pages made with them. */
export class Translator {
  readonly #options: ServingOptions;
  readonly #source: string;
  readonly #store: CatalogStore;
  readonly #cache: PageCache;
  /** By their list of locales. */
  readonly #pickers = new Map<string, LocalePicker>();

  constructor(catalogs: CatalogSource, options: ServingOptions, defaultCacheBytes: number) {
    const settings = createSettings(pickFields(options, OPTION_TYPES));
    this.#options = options;
    this.#source = languageTag(options.sourceLocale ?? "en");
    this.#store = new CatalogStore(catalogs, options);
    this.#cache = new PageCache(settings, options.cacheBytes ?? defaultCacheBytes);
  }

  /** Loads every catalog before any request asks for one. */
  async loadAll(context: Context): Promise<void> {
    const store = this.#store;
    store.refreshList(context);
    if (store.list.isPending) await store.list.waitForFirst();
    for (const locale of this.#offered().slice(1)) store.refresh(locale, context);
  }

  /** It is a promise only where the request needs a catalog that has not come yet. */
  open(request: RequestHead, context: Context): Exchange | Promise<Exchange> {
    const store = this.#store;
    const kind = kindOf(request);
    const offered = this.#offered();
    const picker = this.#pickerOf(offered);
    const wished = picker.choose(request);
    const isListKnown = !!(store.list.value ?? this.#options.locales);
    const isForeign = isListKnown ? wished.locale !== this.#source : picker.mayWantOther(request);
    const needsCatalog = isForeign && kind !== "asset";
    const needsList = needsCatalog || (isForeign && !isListKnown && mayHavePrefix(request));
    const reopenAfter = (load: Refreshed<unknown>): Promise<Exchange> =>
      load.waitForFirst().then(() => this.open(request, context));

    // A first load that the host ends along with its request would keep others waiting.
    if (needsList || context.keepAlive || !store.list.isPending) store.refreshList(context);
    if (needsList && store.list.isPending) return reopenAfter(store.list);

    let choice = wished;
    if (needsCatalog) {
      store.refresh(wished.locale, context);
      if (!wished.prefix && store.hasFailed(wished.locale))
        choice = this.#nextBest(request, wished);
      if (choice.locale !== this.#source) store.refresh(choice.locale, context);
      const pending = this.#catalogsOf(choice).find(({ isPending }) => isPending);
      if (pending) return reopenAfter(pending);
    }
    const lookups = this.#catalogsOf(choice).flatMap(({ value }) => value?.lookUp ?? []);
    const prefix = choice.prefix ? new Prefix(choice.prefix, request, picker) : undefined;
    const edition = { locale: choice.locale, lookups, prefix, offered: offered.join() };
    const isStopgap = isForeign && (choice !== wished || !lookups.length);
    return this.#exchange({ request, kind, choice, edition, isStopgap });
  }

  #exchange(terms: Omit<Terms, "sourceLocale" | "render" | "fail">): Exchange {
    // Without its query, which may hold a visitor's secrets.
    const [path] = splitTarget(terms.request.target);
    return new Exchange({
      ...terms,
      sourceLocale: this.#source,
      render: (page) => this.#cache.render(page, terms.edition),
      fail: (error) =>
        reportFailure(this.#options, `${path} was served untranslated: ${messageOf(error)}`),
    });
  }

  /** The source language, and then the others. */
  #offered(): string[] {
    const listed = this.#store.list.value?.keys() ?? this.#options.locales?.map(languageTag) ?? [];
    return [...new Set([this.#source, ...listed])];
  }

  #catalogsOf({ locale }: Choice): Refreshed<Loaded>[] {
    return locale === this.#source ? [] : this.#store.catalogsOf(locale);
  }

  /** The choice among the locales whose catalog has not failed. The visitor's wish is kept. */
  #nextBest(request: RequestHead, { cookie }: Choice): Choice {
    const usable = this.#offered().filter((locale, at) => !at || !this.#store.hasFailed(locale));
    return { ...this.#pickerOf(usable).choose(request), cookie };
  }

  #pickerOf(locales: string[]): LocalePicker {
    const picker = this.#pickers.get(locales.join()) ?? new LocalePicker(locales, this.#options);
    this.#pickers.set(locales.join(), picker);
    return picker;
  }
}
