import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, extname, join, parse } from "node:path";
import { replaceFiles } from "../files/atomic.js";
import type { Warn } from "../files/input-error.js";
import { about, InputError } from "../files/input-error.js";
import type { Lookup } from "../keys/lookup.js";
import { chainLookups, createLookup } from "../keys/lookup.js";
import { sourceKey } from "../keys/source-key.js";
import { baseOf } from "../locale/negotiate.js";
import { languageTag } from "../locale/tag.js";
import type { CatalogFile } from "./catalog-file.js";
import { readJSONCatalog, readJSONLookup } from "./json.js";
import type { KeyMaker } from "./po.js";
import { readPOCatalog } from "./po.js";

const MAX_CATALOG_SIZE = 128 * 2 ** 20;

/** It names files and folders, so it can hold no dot and no slash. */
const LOCALE = /^[a-z]{2,3}([-_][a-z\d]{2,8})*(@[a-z]+)?$/i;

export type Format = "json" | "po";

/** The path of each catalog, by BCP 47 tag. */
export type CatalogPaths = Map<string, string>;

export function checkLocale(locale: string): string {
  if (!LOCALE.test(locale)) throw new InputError(`"${locale}" is not a locale such as de or pt-BR`);
  return languageTag(locale);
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
    if (!/^\.(json|po)$/i.test(ext) || name[0] === ".") continue;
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

/** A file that does not exist yet is an empty catalog. */
function readBytes(path: string): Buffer {
  const size = statSync(path, { throwIfNoEntry: false })?.size;
  if (size! > MAX_CATALOG_SIZE) throw new Error("the catalog is larger than the limit of 128 MiB");
  return size == null ? Buffer.alloc(0) : readFileSync(path);
}

const isPO = (path: string): boolean => /\.po$/i.test(path);

export function readCatalog(path: string, makeKey: KeyMaker = sourceKey): CatalogFile {
  return about(path, () =>
    isPO(path)
      ? readPOCatalog(readBytes(path), path, parse(path).name, makeKey)
      : readJSONCatalog(readBytes(path), path),
  );
}

export function readLookup(path: string, makeKey?: KeyMaker): Lookup {
  if (isPO(path)) return readCatalog(path, makeKey).get;
  return about(path, () => readJSONLookup(readBytes(path), path));
}

/** Writes those that changed. */
export function writeCatalogs(catalogs: (readonly [path: string, catalog: CatalogFile])[]): void {
  const changed = catalogs
    .map(([path, catalog]): [string, string] => [path, about(path, () => catalog.toText())])
    .filter(([path, text]) => !existsSync(path) || readFileSync(path, "utf8") !== text);
  for (const [path] of changed) about(path, () => mkdirSync(dirname(path), { recursive: true }));
  replaceFiles(changed);
}

/** Lets each regional locale fall back to its base language. */
export function withFallbacks(lookups: Map<string, Lookup>): Map<string, Lookup> {
  return new Map(
    [...lookups].map(([locale, lookUp]) => {
      const base = baseOf(locale, [...lookups.keys()]);
      return [locale, base ? createLookup(chainLookups([lookUp, lookups.get(base)!])) : lookUp];
    }),
  );
}

export function readLookups(paths: CatalogPaths, makeKey?: KeyMaker): Map<string, Lookup> {
  return withFallbacks(
    new Map([...paths].map(([locale, path]) => [locale, readLookup(path, makeKey)])),
  );
}
