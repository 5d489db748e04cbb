import { chainLookups, createLookup, type Lookup } from "../../core/keys/lookup.js";
import { announceErrors } from "../../core/plan/translate.js";
import type { Settings } from "../../core/segment/options.js";
import { Template } from "../../hosts/html/template.js";
import { entityTag } from "./conditions.js";
import { LruCache } from "./lru-cache.js";
import type { Prefix } from "./prefix.js";

/** The memory that a compiled page takes for each byte of its text, measured on manuals. */
const COMPILED_WEIGHT = 40;
const ENTRY_BYTES = 1000;

export interface PageBody {
  /** A cryptographic digest of the bytes, with whatever else their reading depends on. */
  id: string;
  read(warn: (message: string) => void): string;
  /** Gives a text as UTF-8, in the reply's content coding. */
  encode(html: string): Uint8Array;
}

/** A variant is one of the representations of a page that a request can select. */
export interface PageVariant {
  locale: string;
  /** Each lookup fills the gaps of those before it. The source language has none. */
  lookups: Lookup[];
  prefix: Prefix | undefined;
  /** The locales on offer, as one text. */
  offered: string;
}

export interface FinishedPage {
  bytes: Uint8Array;
  etag: string;
  /** The catalogs are named by number, so that a cached page keeps no old one in memory. */
  catalogs: string;
}

/** Caches pages by content and never by URL alone, so that no visitor gets another's page. */
export class PageCache {
  readonly #entries: LruCache<Template | FinishedPage>;
  readonly #numbers = new WeakMap<Lookup, number>();
  #lastNumber = 0;

  constructor(
    protected readonly settings: Settings,
    maxSize: number,
  ) {
    this.#entries = new LruCache(maxSize);
  }

  render(page: PageBody, variant: PageVariant): FinishedPage {
    const { locale, lookups, prefix, offered } = variant;
    const key = `${page.id} ${locale} ${prefix ? `${offered} ${prefix.key}` : ""}`;
    const catalogs = lookups.map((lookUp) => this.#numberOf(lookUp)).join();
    const known = this.#entries.get(key);
    if (known && "catalogs" in known && known.catalogs === catalogs) return known;

    const bytes = page.encode(this.translate(page, variant));
    const finished = { bytes, etag: entityTag(locale, bytes), catalogs };
    this.#entries.set(key, finished, ENTRY_BYTES + key.length + bytes.length);
    return finished;
  }

  protected translate(
    page: PageBody,
    { locale, lookups, prefix }: PageVariant,
    template = this.compile(page),
  ): string {
    const lookUp = createLookup(chainLookups(lookups));
    const report = template.plan(lookups.length ? { locale, lookUp } : undefined);
    prefix?.planLinks(template.root);
    if (report) announceErrors(report, locale, this.settings);
    return template.write();
  }

  protected compile(page: PageBody): Template {
    const known = this.#entries.get(page.id);
    if (known instanceof Template) return known;
    const html = page.read((message) => this.settings.warn(message));
    const template = new Template(html, this.settings);
    this.#entries.set(page.id, template, ENTRY_BYTES + html.length * COMPILED_WEIGHT);
    return template;
  }

  #numberOf(lookUp: Lookup): number {
    const number = this.#numbers.get(lookUp) ?? ++this.#lastNumber;
    this.#numbers.set(lookUp, number);
    return number;
  }
}
