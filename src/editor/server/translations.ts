import type { EditableCatalog } from "../../catalogs/editable-catalog.js";
import { stampOf } from "../../catalogs/editable-catalog.js";
import { isSameEntry, shownText } from "../../catalogs/entry.js";
import { addExtraStrings, readExtraStrings } from "../../catalogs/extra-strings.js";
import { explainInCodes } from "../../codes/notation.js";
import type { Settings } from "../../segment/options.js";
import type { Reporter } from "../../site/read-page.js";
import type { SiteString } from "../../site/site-strings.js";
import { readSiteStrings } from "../../site/site-strings.js";
import type { KeyedString, ReplyOf, Saving, Status, StoredEntry } from "../protocol.js";
import { statusOf } from "../protocol.js";
import type { CatalogSet } from "./catalog-set.js";
import { HttpError } from "./guards.js";
import type { SiteIndex } from "./site-index.js";

/** Reads and writes translations, and checks each against every page that has its string. */
export class Translations {
  readonly #statuses = new Map<string, { stamp: string; byKey: Map<string, Status> }>();
  #extras: { stamp: string; strings: Map<string, SiteString> } | undefined;

  constructor(
    private readonly catalogs: CatalogSet,
    private readonly index: SiteIndex,
    private readonly settings: Settings,
    private readonly reporter: Reporter,
  ) {}

  extras(): Map<string, SiteString> {
    const stamp = this.catalogs.extrasStamp();
    if (this.#extras?.stamp !== stamp) {
      const extra = readExtraStrings(this.catalogs.folder);
      const { strings } = readSiteStrings([], this.settings, this.reporter, extra);
      this.#extras = { stamp, strings };
    }
    return this.#extras.strings;
  }

  entries(locale: string, keys: string[]): StoredEntry[] {
    const catalog = this.catalogs.open(locale);
    const base = this.catalogs.openBase(locale);
    const extras = this.extras();
    return keys.map((key) => {
      const entry = catalog.entry(key);
      const uses = this.#usesOf(key, extras);
      return {
        ...entry,
        // Until every page is read, the catalog is the best guess.
        isKept: uses.length > 0 || (!this.index.revision && catalog.has(key)),
        isExtracted: knows(catalog, key, uses.at(0)?.string),
        refusal: refusalOf(shownText(entry), uses, locale),
        fallback: base?.get(key) || undefined,
      };
    });
  }

  /** Of every string of the site. */
  statuses(locale: string): Map<string, Status> {
    const { path } = this.catalogs.open(locale);
    const stamp = `${stampOf(path)} ${this.catalogs.extrasStamp()} ${this.index.revision}`;
    let known = this.#statuses.get(locale);
    if (known?.stamp !== stamp) {
      const keys = [...new Set([...this.index.byKey.keys(), ...this.extras().keys()])];
      const entries = this.entries(locale, keys);
      known = { stamp, byKey: new Map(keys.map((key, at) => [key, statusOf(entries[at])])) };
      this.#statuses.set(locale, known);
    }
    return known.byKey;
  }

  save({ locale, text, base, ...source }: Saving): ReplyOf<"save"> {
    const { key } = source;
    const catalog = this.catalogs.open(locale);
    let isSaved = isSameEntry(catalog.entry(key), base);
    if (isSaved) {
      const uses = this.#usesOf(key, this.extras());
      const refusal = refusalOf(text, uses.length ? uses : this.#withoutPage(source), locale);
      if (refusal) throw new HttpError(422, `a page would refuse it: ${refusal}`);
      if (!uses.length) this.#keep([source]);
      describe(catalog, source);
      catalog.set(key, text);
      isSaved = !this.catalogs.save(catalog).includes(key);
    }
    return { isSaved, entry: this.entries(locale, [key])[0] };
  }

  /** Adds strings that scripts write to every catalog. */
  add(strings: KeyedString[]): void {
    const catalogs = [...this.catalogs.paths().keys()].map((locale) => this.catalogs.open(locale));
    this.#keep(strings);
    for (const catalog of catalogs) {
      for (const source of strings) describe(catalog, source);
      this.catalogs.save(catalog);
    }
  }

  #keep(strings: KeyedString[]): void {
    const byKey = strings.map(({ key, ...source }) => [key, source] as const);
    addExtraStrings(this.catalogs.folder, Object.fromEntries(byKey));
  }

  #usesOf(key: string, extras: Map<string, SiteString>): SiteString[] {
    const extra = extras.get(key);
    return this.index.byKey.get(key) ?? (extra ? [extra] : []);
  }

  #withoutPage({ key, ...source }: KeyedString): SiteString[] {
    const { strings } = readSiteStrings([], this.settings, this.reporter, { [key]: source });
    return [...strings.values()];
  }
}

/** By locale. Each save has the progress counted again, and nearly all texts are as they were. */
const accepted = new WeakMap<SiteString[], Record<string, string>>();

function refusalOf(text: string, uses: SiteString[], locale: string): string | undefined {
  if (!text || accepted.get(uses)?.[locale] === text) return undefined;
  for (const use of uses) {
    const refusal = use.check(text, locale);
    if (refusal) return explainInCodes(refusal, use.code()).message;
  }
  accepted.set(uses, { ...accepted.get(uses), [locale]: text });
  return undefined;
}

function knows(catalog: EditableCatalog, key: string, string: string | undefined): boolean {
  return catalog.has(key) && (!string || (catalog.sourceOf(key) ?? string) === string);
}

/** What `extract` noted of a string, such as its places in all pages, stays as it is. */
function describe(catalog: EditableCatalog, { key, ...source }: KeyedString): void {
  if (!knows(catalog, key, source.string)) catalog.describe(key, source);
}
