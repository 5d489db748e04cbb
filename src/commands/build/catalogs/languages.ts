import type { Lookup } from "../../../core/keys/lookup.js";
import type { Language } from "../../../core/plan/translate.js";
import { chainOf, withFallbacks } from "../../../translations/catalogs/folder.js";
import { idOf, type TextId } from "../cache/text-id.js";
import { StringTable } from "./string-table.js";

/** The table of each catalog, by locale. */
export type Tables = Map<string, SharedArrayBuffer>;

/** The languages of a build, which note the keys that are looked up in them. */
export class Languages {
  /** The keys that were looked up since this was last cleared. */
  readonly asked = new Map<string, TextId>();
  readonly #tables: Map<string, StringTable>;
  readonly #lookups: Map<string, Lookup>;

  constructor(tables: Tables) {
    this.#tables = new Map(
      [...tables].map(([locale, memory]) => [locale, new StringTable(memory)]),
    );
    const lookups = [...this.#tables].map(([locale, table]): [string, Lookup] => [
      locale,
      (key) => table.get(this.asked.get(key) ?? this.#ask(key)),
    ]);
    this.#lookups = withFallbacks(new Map(lookups));
  }

  of(locales: string[]): Language[] {
    return locales.map((locale) => ({ locale, lookUp: this.#lookups.get(locale) }));
  }

  /** Tells the state of the text that shows for a key. The pseudo-locale has no table, and lacks nothing. */
  statesOf(locale: string): StringTable["stateOf"] {
    const [own, base] = chainOf(locale, this.#tables.keys()).map((each) => this.#tables.get(each));
    return (id) => {
      const state = own?.stateOf(id) ?? "translated";
      return state === "missing" && base ? base.stateOf(id) : state;
    };
  }

  #ask(key: string): TextId {
    // An owner's key function may give a number.
    const id = idOf(String(key));
    this.asked.set(key, id);
    return id;
  }
}
