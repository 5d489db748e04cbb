import { expectArgument, isRecord } from "../../core/expect.js";
import { createLookup, type Translations } from "../../core/keys/lookup.js";
import { languageTag } from "../../core/locale/tag.js";
import type { CatalogSource } from "../http/catalog-store.js";
import { reportFailure } from "../http/options.js";
import type { EdgeOptions } from "./options.js";

type Catalogs = NonNullable<EdgeOptions["catalogs"]>;

/** Serves the catalogs that the `catalogs` option holds or loads. */
export function givenSource(catalogs: Catalogs, options: EdgeOptions): CatalogSource {
  const places = new Map(namesOf(catalogs, options).map((name) => [languageTag(name), name]));
  return {
    places,
    list: () => Promise.resolve(places),
    async load(name, known, { values }) {
      const loaded =
        typeof catalogs === "function" ? await catalogs(name, ...values) : catalogs[name];
      if (!loaded) throw new Error("there is none");
      if (known && known.stamp === loaded) return known;
      return { lookUp: createLookup(withoutModule(loaded)), stamp: loaded };
    },
  };
}

/** Lists the locales to offer, as the options spell them. */
function namesOf(catalogs: Catalogs, options: EdgeOptions): readonly string[] {
  const { locales, sourceLocale = "en" } = options;
  if (typeof catalogs === "function") {
    expectArgument(locales, "options.locales", "given when catalogs is a function");
    return locales;
  }
  const names = Object.keys(catalogs);
  for (const name of names) {
    const isCatalog = isRecord(catalogs[name]) || typeof catalogs[name] === "function";
    expectArgument(isCatalog, `options.catalogs["${name}"]`, "the catalog of that locale");
  }
  const wanted = (locales ?? names).map(languageTag);
  const present = [sourceLocale, ...names].map(languageTag);
  for (const locale of wanted) {
    if (!present.includes(locale)) reportFailure(options, `there is no catalog for ${locale}`);
  }
  return names.filter((name) => wanted.includes(languageTag(name)));
}

/** `import()` of a JSON file gives a module, whose `default` is the catalog. */
function withoutModule(loaded: Translations): Translations {
  const inner = (loaded as { default?: unknown }).default;
  // A bundler's module is a plain object, and a page may have the string "default".
  const isModule = isRecord(inner) && (Symbol.toStringTag in loaded || !("string" in inner));
  return isModule ? (inner as Translations) : loaded;
}
