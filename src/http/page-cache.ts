import { Template } from "../html/template.js";
import type { Lookup } from "../keys/lookup.js";
import { chainLookups, createLookup } from "../keys/lookup.js";
import { announceErrors } from "../plan/translate.js";
import type { Settings } from "../segment/options.js";
import { entityTag } from "./conditions.js";
import type { Prefix } from "./prefix.js";
import { Recent } from "./recent.js";

/** The memory that a compiled page takes for each byte of its text, measured on manuals. */
const COMPILED_WEIGHT = 40;
const ENTRY_BYTES = 1000;

/** The body of a handler's reply. */
export interface SourcePage {
  /** A cryptographic digest of the bytes, with whatever else their reading depends on. */
  id: string;
  read(warn: (message: string) => void): string;
  /** Gives a text as UTF-8, in the reply's content coding. */
  encode(html: string): Uint8Array;
}

/** What to make of a page. */
export interface Edition {
  locale: string;
  /** Each fills the gaps of those before it. The source language has none. */
  lookups: Lookup[];
  prefix: Prefix | undefined;
  /** The locales on offer, as one text. */
  offered: string;
}

export interface FinishedPage {
  bytes: Uint8Array;
  etag: string;
  /** The catalogs that it was made with, by number: it must not keep an old one in memory. */
  catalogs: string;
}

/** Pages by their content, never by their URL alone, so that no visitor gets another's page. */
export class PageCache {
  readonly #entries: Recent<Template | FinishedPage>;
  readonly #settings: Settings;
  readonly #numbers = new WeakMap<Lookup, number>();
  #lastNumber = 0;

  constructor(settings: Settings, maxSize: number) {
    this.#entries = new Recent(maxSize);
    this.#settings = settings;
  }

  render(page: SourcePage, { locale, lookups, prefix, offered }: Edition): FinishedPage {
    const key = `${page.id} ${locale} ${prefix ? `${offered} ${prefix.key}` : ""}`;
    const catalogs = lookups.map((lookUp) => this.#numberOf(lookUp)).join();
    const known = this.#entries.get(key);
    if (known && "catalogs" in known && known.catalogs === catalogs) return known;

    const template = this.#compile(page);
    const lookUp = createLookup(chainLookups(lookups));
    const report = template.plan(lookups.length ? { locale, lookUp } : undefined);
    prefix?.planLinks(template.root);
    const bytes = page.encode(template.write());
    const finished = { bytes, etag: entityTag(locale, bytes), catalogs };
    this.#entries.set(key, finished, ENTRY_BYTES + key.length + bytes.length);
    if (report) announceErrors(report, locale, this.#settings);
    return finished;
  }

  #compile(page: SourcePage): Template {
    const known = this.#entries.get(page.id);
    if (known instanceof Template) return known;
    const html = page.read((message) => this.#settings.warn(message));
    const template = new Template(html, this.#settings);
    this.#entries.set(page.id, template, ENTRY_BYTES + html.length * COMPILED_WEIGHT);
    return template;
  }

  #numberOf(lookUp: Lookup): number {
    const number = this.#numbers.get(lookUp) ?? ++this.#lastNumber;
    this.#numbers.set(lookUp, number);
    return number;
  }
}
