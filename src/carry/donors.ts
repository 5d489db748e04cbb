import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import { sourceKey } from "../keys/source-key.js";
import type { Settings } from "../segment/options.js";
import type { SiteString } from "../site/site-strings.js";
import { Donor } from "./donor.js";
import { DonorPool } from "./donor-pool.js";

/** By key, the site's strings in the other key style, for catalogs that did not note their sources. */
export type FormerStrings = ReadonlyMap<string, SiteString>;

/** The translations that the catalogs hold before anything is carried over. */
export class Donors {
  /** Those of strings that the site no longer has. */
  readonly gone: DonorPool;
  /** Those of them whose key is still in use, for another string. */
  readonly byOwnKey = new Map<string, Donor[]>();
  readonly #catalogs: readonly EditableCatalog[];
  readonly #strings: ReadonlyMap<string, SiteString>;
  readonly #settings: Settings;
  readonly #contexts: string[];
  #kept: DonorPool | undefined;

  constructor(
    catalogs: readonly EditableCatalog[],
    strings: ReadonlyMap<string, SiteString>,
    settings: Settings,
    former: FormerStrings | undefined,
  ) {
    this.#catalogs = catalogs;
    this.#strings = strings;
    this.#settings = settings;
    this.#contexts = [...new Set([...strings.values()].flatMap(({ meta }) => meta.context ?? []))];
    const gone = new Map<string, Donor>();
    catalogs.forEach((catalog, at) => {
      const unused = catalog.unusedKeys((key) => strings.has(key));
      for (const key of unused)
        this.#add(gone, at, key, catalog.sourceOf(key) ?? former?.get(key)?.string);
      for (const [key, string] of strings) {
        const source = this.#formerSourceOf(string, catalog, former);
        const donor = source === undefined ? undefined : this.#add(gone, at, key, source);
        if (donor) this.byOwnKey.set(key, [...(this.byOwnKey.get(key) ?? []), donor]);
      }
    });
    this.gone = new DonorPool([...gone.values()], { withParts: true });
  }

  /** Those of strings that are still in use: one page may change a sentence that another keeps. */
  get kept(): DonorPool {
    this.#kept ??= new DonorPool(
      [...this.#strings.values()].flatMap((each) => this.#keptDonor(each)),
      { withParts: false },
    );
    return this.#kept;
  }

  #keptDonor({ key, string, meta }: SiteString): Donor | [] {
    if (this.byOwnKey.has(key)) return [];
    const donor = new Donor(key, string, meta.context, this.#settings);
    this.#catalogs.forEach((catalog, at) => {
      const entry = catalog.entry(key);
      if (entry.state === "translated" || entry.state === "draft") donor.entries[at] = entry;
    });
    return donor.entries.length ? donor : [];
  }

  /** The other string that a key stood for, which only a key of its own can. */
  #formerSourceOf(
    { key, string, meta }: SiteString,
    catalog: EditableCatalog,
    former: FormerStrings | undefined,
  ): string | undefined {
    const noted = catalog.sourceOf(key);
    const other = noted === undefined ? former?.get(key) : undefined;
    const source = noted ?? other?.string ?? string;
    if (source === string || this.#makeKey(string, meta.context) === key) return undefined;
    // A translation that the other style refuses was written for this one.
    return other?.check(catalog.entry(key).text, "en") ? undefined : source;
  }

  #add(donors: Map<string, Donor>, at: number, key: string, noted?: string): Donor | undefined {
    const entry = this.#catalogs[at].entry(key);
    if (!entry.text) return undefined;
    const context = this.#strings.get(key)?.meta.context ?? this.#contextOf(key, noted);
    const source = noted ?? (context ? key.slice(0, -`::${context}`.length) : key);
    const identity = `${key}\0${source}`;
    const donor = donors.get(identity) ?? new Donor(key, source, context, this.#settings);
    donors.set(identity, donor);
    donor.entries[at] = entry;
    return donor;
  }

  /** A key does not tell where its context starts, as "std::vector" shows. The site's contexts do. */
  #contextOf(key: string, source: string | undefined): string | undefined {
    if (source === undefined) {
      if (!key.includes("::")) return undefined;
      return this.#contexts.find((context) => key.endsWith(`::${context}`));
    }
    if (this.#makeKey(source) === key) return undefined;
    if (key.startsWith(`${source}::`)) return key.slice(source.length + 2);
    return this.#contexts.find((context) => this.#makeKey(source, context) === key);
  }

  #makeKey(string: string, context?: string): string {
    return (this.#settings.key ?? sourceKey)(string, context);
  }
}
