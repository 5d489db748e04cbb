import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { A_LIST, A_STRING, type Expectation, isRecord } from "../../core/expect.js";
import { about, InputError, lineAt } from "../../core/input-error.js";
import type { StringMeta, StringsJSON } from "../../core/segment/strings.js";
import { replaceFiles } from "../../files/atomic.js";
import { decodeCatalog } from "../../files/decode.js";
import { withLock } from "../../files/lock.js";
import { readBytes } from "./catalog-file.js";
import { checkSyntax, formatLike, parseCatalogJSON, readText } from "./json-syntax.js";
import { versionsInGit } from "./merge/git.js";
import { hasMarkers, splitAtMarkers } from "./merge/markers.js";
import { placeBeside } from "./order.js";
import { STATES_SUFFIX } from "./state-file.js";

/** The strings that belong to no page, such as those that scripts write. One file serves all locales. */
export const EXTRA_STRINGS = "extra-strings.json";

/**
 * A crawl that finds nothing must leave a record too, and `EXTRA_STRINGS` has room only for strings.
 * With this suffix, no release takes the file for a catalog or publishes it.
 */
const CRAWL_RECORD = `extra-strings${STATES_SUFFIX}`;

const META_TYPES: Record<keyof StringMeta, Expectation> = {
  context: A_STRING,
  developer_comment: A_STRING,
  character_limit: [Number.isInteger, "a whole number"],
  tags: A_LIST,
  occurrences: A_LIST,
};

export function readExtraStrings(folder: string): StringsJSON {
  const path = join(folder, EXTRA_STRINGS);
  const strings = Object.create(null) as StringsJSON;
  for (const [key, entry] of Object.entries(parseCatalogJSON(readText(path), path))) {
    const { string, meta = {} } = isRecord(entry) ? entry : { string: undefined };
    if (!string || typeof string !== "string" || !isRecord(meta))
      throw new InputError(`${path}: "${key}" must be an object such as { "string": "Copied!" }`);
    for (const [name, [isValid, kind]] of Object.entries(META_TYPES)) {
      if (meta[name] !== undefined && !isValid(meta[name]))
        throw new InputError(`${path}: the ${name} of "${key}" must be ${kind}`);
    }
    strings[key] = { string, meta };
  }
  return strings;
}

export function lineOfExtraString(folder: string, key: string): number {
  const text = readText(join(folder, EXTRA_STRINGS));
  return lineAt(text, Math.max(0, text.indexOf(JSON.stringify(key))));
}

export function addExtraStrings(folder: string, strings: StringsJSON): void {
  const path = join(folder, EXTRA_STRINGS);
  withLock([path], () => {
    const text = readText(path);
    checkSyntax(text, path);
    const old = readExtraStrings(folder);
    const all = { ...old, ...strings };
    const added = new Set(Object.keys(strings).filter((key) => !(key in old)));
    // These strings have no neighbours in a page, so the alphabet spreads them over the file.
    const keys = placeBeside(Object.keys(old), added, Object.keys(all).sort());
    replaceFiles([
      [path, formatLike(text, Object.fromEntries(keys.map((key) => [key, all[key]])))],
    ]);
  });
}

/** Tells whether `extract --crawl` has ever looked for the strings that the site's scripts write. */
export function wasCrawled(folder: string): boolean {
  return existsSync(join(folder, CRAWL_RECORD));
}

/** The record holds no date and no count, so that two branches never disagree about it. */
export function recordCrawl(folder: string): void {
  if (wasCrawled(folder)) return;
  about(folder, () => mkdirSync(folder, { recursive: true }));
  replaceFiles([[join(folder, CRAWL_RECORD), formatLike("", { version: 1, crawled: true })]]);
}

/** Merges the two sides of a conflict by key, if the file has one. Gives the keys on which ours won over theirs. */
export function mendExtraStrings(folder: string): string[] {
  const path = join(folder, EXTRA_STRINGS);
  const read = (): Buffer => about(path, () => readBytes(path));
  if (!hasMarkers(read())) return [];
  return withLock([path], () => {
    const marked = splitAtMarkers(read(), path);
    const baseBytes = marked.base ?? versionsInGit([path])?.base[0] ?? Buffer.alloc(0);
    const [base, ours, theirs] = [baseBytes, marked.ours, marked.theirs].map(
      (bytes) => new Map(Object.entries(parseCatalogJSON(decodeCatalog(bytes, path), path))),
    );
    const overruled: string[] = [];
    for (const key of new Set([...ours.keys(), ...theirs.keys()])) {
      const [old, our, their] = [base, ours, theirs].map((side) => side.get(key));
      if (isDeepStrictEqual(their, old) || isDeepStrictEqual(their, our)) continue;
      if (!our || isDeepStrictEqual(our, old)) ours.set(key, their);
      else if (their) overruled.push(key);
    }
    replaceFiles([[path, formatLike(readText(path), Object.fromEntries(ours))]]);
    return overruled;
  });
}
