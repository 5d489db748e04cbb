import { StringTable } from "../cache/string-table.js";
import type { TextId } from "../cache/text-id.js";
import { idOf } from "../cache/text-id.js";
import { withFallbacks } from "../catalogs/folder.js";
import type { Lookup } from "../keys/lookup.js";
import type { Language } from "../plan/translate.js";

/** The table of each catalog, by locale. */
export type Tables = Map<string, SharedArrayBuffer>;

/** The languages of a build, which note the keys that are looked up in them. */
export class Languages {
  /** The keys that were looked up since this was last cleared. */
  readonly asked = new Map<string, TextId>();
  readonly #lookups: Map<string, Lookup>;

  constructor(tables: Tables) {
    const lookups = [...tables].map(([locale, memory]): [string, Lookup] => {
      const table = new StringTable(memory);
      return [locale, (key) => table.get(this.asked.get(key) ?? this.#ask(key))];
    });
    this.#lookups = withFallbacks(new Map(lookups));
  }

  of(locales: string[]): Language[] {
    return locales.map((locale) => ({ locale, lookUp: this.#lookups.get(locale) }));
  }

  #ask(key: string): TextId {
    // An owner's key function may give a number.
    const id = idOf(String(key));
    this.asked.set(key, id);
    return id;
  }
}
