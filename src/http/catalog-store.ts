import { messageOf } from "../files/input-error.js";
import type { Lookup } from "../keys/lookup.js";
import { baseOf } from "../locale/negotiate.js";
import type { ServingOptions } from "./options.js";
import { reportFailure } from "./options.js";
import { Refreshed } from "./refreshed.js";

/** By BCP 47 tag, where each catalog is: a path, a URL or the owner's spelling of the locale. */
export type Places = Map<string, string>;

export interface Loaded {
  lookUp: Lookup;
  /** It changes when the catalog does. */
  stamp?: unknown;
}

/** What a host gives along with one request. */
export interface Context {
  /** A worker's environment and the like. */
  values: readonly unknown[];
  /** Lets work go on after the reply. Without it, the host may end that work. */
  keepAlive?: (work: Promise<void>) => void;
}

export interface CatalogSource {
  /** The list, if it is at hand. */
  places?: Places;
  list(): Promise<Places>;
  /** It may give back `known`, if nothing has changed. */
  load(place: string, known: Loaded | undefined, context: Context): Promise<Loaded>;
}

/** The list of locales, and the last good catalog of each that was asked for. */
export class CatalogStore {
  readonly list: Refreshed<Places>;
  readonly #source: CatalogSource;
  readonly #options: ServingOptions;
  readonly #catalogs = new Map<string, Refreshed<Loaded>>();

  constructor(source: CatalogSource, options: ServingOptions) {
    this.#source = source;
    this.#options = options;
    this.list = this.#keep("list the catalogs");
    this.list.value = source.places;
  }

  refreshList({ keepAlive }: Context): void {
    const work = this.list.refreshIfDue(() => this.#source.list());
    if (work) keepAlive?.(work);
  }

  /** Starts to load what is missing or old of a locale's catalogs. */
  refresh(locale: string, context: Context): void {
    for (const [tag, place] of this.#chainOf(locale)) {
      const catalog = this.#catalogOf(tag);
      const work = catalog.refreshIfDue((known) => this.#source.load(place, known, context));
      if (work) context.keepAlive?.(work);
    }
  }

  /** A locale's catalog, and then the one that fills its gaps. */
  catalogsOf(locale: string): Refreshed<Loaded>[] {
    return this.#chainOf(locale).map(([tag]) => this.#catalogOf(tag));
  }

  hasFailed(locale: string): boolean {
    const { isPending, value } = this.#catalogOf(locale);
    return !isPending && !value;
  }

  #chainOf(locale: string): [tag: string, place: string][] {
    const places = [...(this.list.value ?? [])];
    const base = locale.includes("-") && baseOf(locale, [...(this.list.value?.keys() ?? [])]);
    return [locale, base].flatMap((wanted) => places.filter(([tag]) => tag === wanted));
  }

  #catalogOf(locale: string): Refreshed<Loaded> {
    const catalog = this.#catalogs.get(locale) ?? this.#keep<Loaded>(`load the ${locale} catalog`);
    this.#catalogs.set(locale, catalog);
    return catalog;
  }

  #keep<T>(task: string): Refreshed<T> {
    return new Refreshed(1000 * (this.#options.refreshSeconds ?? 60), (error) =>
      reportFailure(this.#options, `could not ${task}: ${messageOf(error)}`),
    );
  }
}
