import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, extname, join, parse } from "node:path";
import { about, InputError, type Warn } from "../../core/input-error.js";
import { chainLookups, createLookup, type Lookup, textOfEntry } from "../../core/keys/lookup.js";
import { baseOf } from "../../core/locale/negotiate.js";
import { languageTag } from "../../core/locale/tag.js";
import { isPO, type KeyMaker } from "./catalog-file.js";
import { EditableCatalog } from "./editable-catalog.js";
import { shownText } from "./entry.js";
import { EXTRA_STRINGS } from "./extra-strings.js";
import { readJSONEntries } from "./json.js";
import { STATES_SUFFIX } from "./state-file.js";
import { readStored } from "./stored.js";

/** It names files and folders, so it can hold no dot and no slash. */
const LOCALE = /^[a-z]{2,3}([-_][a-z\d]{2,8})*(@[a-z]+)?$/i;

export type Format = "json" | "po";

/** The path of each catalog, by BCP 47 tag. */
export type CatalogPaths = Map<string, string>;

export function isLocale(name: string): boolean {
  return LOCALE.test(name);
}

export function checkLocale(locale: string): string {
  if (!LOCALE.test(locale)) throw new InputError(`"${locale}" is not a locale such as de or pt-BR`);
  return languageTag(locale);
}

/** A file that txdom keeps beside the catalogs. It is no locale's, and is not for publishing. */
export function isStateFile(path: string): boolean {
  const name = basename(path);
  return name === EXTRA_STRINGS || name.endsWith(STATES_SUFFIX) || /\.txdom-(tmp|lock)$/.test(name);
}

export function findCatalogs(folder: string, warn: Warn): CatalogPaths {
  if (!existsSync(folder)) throw new InputError(`${folder}: there is no such folder of catalogs`);
  if (!statSync(folder).isDirectory()) {
    throw new InputError(`${folder}: this is a file; name the folder that holds the catalogs`);
  }
  const paths: CatalogPaths = new Map();
  for (const file of about(folder, () => readdirSync(folder)).sort()) {
    const { name, ext } = parse(file);
    const path = join(folder, file);
    if (!/^\.(json|po)$/i.test(ext) || name[0] === "." || isStateFile(file)) continue;
    const locale = languageTag(name);
    if (!LOCALE.test(name))
      warn(`${path}: skipped, as "${name}" is not a locale such as de or pt-BR`);
    else if (paths.has(locale))
      throw new InputError(`${paths.get(locale)} and ${path} are both for ${locale}; keep one`);
    else paths.set(locale, path);
  }
  return paths;
}

/** Adds a path for each of `locales` that has none, in the format that the others have. */
export function withNewCatalogs(
  folder: string,
  locales: readonly string[],
  format: Format | undefined,
  warn: Warn,
): CatalogPaths {
  const paths = existsSync(folder) ? findCatalogs(folder, warn) : new Map<string, string>();
  const [first = "none.json"] = paths.values();
  const extension = format ? `.${format}` : extname(first).toLowerCase();
  for (const locale of locales) {
    const tag = checkLocale(locale);
    if (!paths.has(tag)) paths.set(tag, join(folder, locale + extension));
  }
  return paths;
}

export interface LookupOptions {
  /** Drafts count as missing. */
  reviewedOnly?: boolean;
}

export function lookupOf(catalog: EditableCatalog, { reviewedOnly }: LookupOptions = {}): Lookup {
  return (key) => (reviewedOnly && catalog.entry(key).state === "draft" ? "" : catalog.get(key));
}

/** Every text that may show, by key, for `textOfEntry`. */
export function readShown(
  path: string,
  makeKey?: KeyMaker,
  options: LookupOptions & { onDraft?: (key: string) => void } = {},
): Record<string, unknown> {
  const { reviewedOnly, onDraft } = options;
  if (!isPO(path) && !reviewedOnly)
    return readJSONEntries(path, readStored(path).contents, onDraft);
  const catalog = new EditableCatalog(path, makeKey);
  const shown = Object.create(null) as Record<string, unknown>;
  for (const key of catalog.keys()) {
    const entry = catalog.entry(key);
    shown[key] = reviewedOnly && entry.state === "draft" ? "" : shownText(entry);
    if (shown[key] && entry.state === "draft") onDraft?.(key);
  }
  return shown;
}

export function readLookup(path: string, makeKey?: KeyMaker, options?: LookupOptions): Lookup {
  const entries = readShown(path, makeKey, options);
  return (key) => (Object.hasOwn(entries, key) ? textOfEntry(entries[key]) : undefined);
}

/** A locale, and then the one of `locales` that fills its gaps: `de-AT`, and then `de`. */
export function chainOf(locale: string, locales: Iterable<string>): string[] {
  const base = baseOf(locale, [...locales]);
  return base ? [locale, base] : [locale];
}

/** Lets each regional locale fall back to its base language. */
export function withFallbacks(lookups: Map<string, Lookup>): Map<string, Lookup> {
  return new Map(
    [...lookups].map(([locale, lookUp]) => {
      const chain = chainOf(locale, lookups.keys()).flatMap((each) => lookups.get(each) ?? []);
      return [locale, chain.length > 1 ? createLookup(chainLookups(chain)) : lookUp];
    }),
  );
}
