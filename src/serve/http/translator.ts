import { pickFields } from "../../core/expect.js";
import { messageOf } from "../../core/input-error.js";
import { languageTag } from "../../core/locale/tag.js";
import { createSettings, OPTION_TYPES } from "../../core/segment/options.js";
import { type CatalogSource, CatalogStore, type Context, type Loaded } from "./catalog-store.js";
import { Exchange, type ExchangeInit } from "./exchange.js";
import { type RequestHead, splitTarget } from "./message.js";
import { reportFailure, type ServingOptions } from "./options.js";
import { PageCache } from "./page-cache.js";
import { Prefix } from "./prefix.js";
import type { Refreshed } from "./refreshed.js";
import { kindOf } from "./request-kind.js";
import { type LocaleChoice, LocalePicker, mayHavePrefix } from "./request-locale.js";
import { SiteRoutes } from "./site-routes.js";

/** Holds what outlasts a request: the catalogs, and the pages that were made with them. */
export class PageTranslator {
  readonly #options: ServingOptions;
  readonly #source: string;
  readonly #site: SiteRoutes;
  readonly #store: CatalogStore;
  readonly #cache: PageCache;
  /** Each list of locales has its own picker. */
  readonly #pickers = new Map<string, LocalePicker>();

  constructor(
    catalogs: CatalogSource,
    options: ServingOptions,
    defaultCacheBytes: number,
    Cache = PageCache,
  ) {
    const settings = createSettings(pickFields(options, OPTION_TYPES));
    this.#options = options;
    this.#source = languageTag(options.sourceLocale ?? "en");
    this.#site = new SiteRoutes(options);
    this.#store = new CatalogStore(catalogs, options);
    this.#cache = new Cache(settings, options.cacheBytes ?? defaultCacheBytes);
  }

  /** Loads every catalog before any request asks for one. */
  async loadAll(context: Context): Promise<void> {
    const store = this.#store;
    store.refreshList(context);
    if (store.list.isPending) await store.list.waitForFirst();
    for (const locale of this.#offered().slice(1)) store.refresh(locale, context);
  }

  /** The result is a promise only if the request needs a catalog that has not loaded yet. */
  open(request: RequestHead, context: Context): Exchange | Promise<Exchange> {
    const store = this.#store;
    const kind = kindOf(request);
    const offered = this.#offered();
    const picker = this.#pickerOf(offered);
    const wished = picker.choose(request);
    const isListKnown = !!(store.list.value ?? this.#options.locales);
    const isForeign =
      !wished.redirect &&
      (isListKnown ? wished.locale !== this.#source : picker.mayWantOther(request));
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
    const prefix = choice.prefix
      ? new Prefix(choice.prefix, request, picker, this.#site)
      : undefined;
    const variant = { locale: choice.locale, lookups, prefix, offered: offered.join() };
    const isFallback = isForeign && (choice !== wished || !lookups.length);
    return this.#exchange({ request, kind, choice, variant, isFallback });
  }

  #exchange(init: Omit<ExchangeInit, "sourceLocale" | "render" | "fail">): Exchange {
    // The query is left out of the report, because it may hold a visitor's secrets.
    const [path] = splitTarget(init.request.target);
    return new Exchange({
      ...init,
      sourceLocale: this.#source,
      render: (page) => this.#cache.render(page, init.variant),
      fail: (error) =>
        reportFailure(this.#options, `${path} was served untranslated: ${messageOf(error)}`),
    });
  }

  /** Lists the offered locales, with the source language first. */
  #offered(): string[] {
    const listed = this.#store.list.value?.keys() ?? this.#options.locales?.map(languageTag) ?? [];
    return [...new Set([this.#source, ...listed])];
  }

  #catalogsOf({ locale }: LocaleChoice): Refreshed<Loaded>[] {
    return locale === this.#source ? [] : this.#store.catalogsOf(locale);
  }

  /** Chooses among the locales whose catalog has not failed. The cookie keeps the first wish. */
  #nextBest(request: RequestHead, { cookie }: LocaleChoice): LocaleChoice {
    const usable = this.#offered().filter((locale, at) => !at || !this.#store.hasFailed(locale));
    return { ...this.#pickerOf(usable).choose(request), cookie };
  }

  #pickerOf(locales: string[]): LocalePicker {
    const picker =
      this.#pickers.get(locales.join()) ?? new LocalePicker(locales, this.#options, this.#site);
    this.#pickers.set(locales.join(), picker);
    return picker;
  }
}
