import { messageOf } from "../../core/input-error.js";
import type { Lookup } from "../../core/keys/lookup.js";
import { baseOf } from "../../core/locale/negotiate.js";
import { reportFailure, type ServingOptions } from "./options.js";
import { Refreshed } from "./refreshed.js";

/** Maps each BCP 47 tag to its catalog's path or URL, or to the locale as the options spell it. */
export type Places = Map<string, string>;

export interface Loaded {
  lookUp: Lookup;
  /** The stamp changes whenever the catalog does. */
  stamp?: unknown;
}

export interface Context {
  /** These are the handler's arguments after the request, such as a worker's environment. */
  values: readonly unknown[];
  /** Lets work go on after the reply. Without it, the host may end that work. */
  keepAlive?: (work: Promise<void>) => void;
}

export interface CatalogSource {
  /** A source that knows its list from the start gives it here. */
  places?: Places;
  list(): Promise<Places>;
  /** Loads a catalog, or returns `known` if nothing has changed. */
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

  /** Returns a locale's catalog, followed by the one that fills its gaps. */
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
