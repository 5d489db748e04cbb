// Two versions of a catalog are merged by entry: a text, its state and the source that it was written
// for always come from one side together. An entry that only one side changed is that side's. If both
// changed it, a translation wins over a draft, and a draft over an outdated text. Only two different
// translations need a person.
//
// Example: the base has `Tea` and `Cake` as missing. Our side drafts both, and theirs translates `Tea`.
// Git sees one conflict over both lines. The result has their `Tea`, and our `Cake` as a draft.

import { isDeepStrictEqual } from "node:util";
import type { CatalogFile } from "../catalog-file.js";
import { type Entry, isSameEntry, STATES } from "../entry.js";
import type { Sides } from "./markers.js";

/** The sides have different texts, and only a person can choose. */
export interface Disagreement {
  key: string;
  kept: string;
  other: string;
}

/** What one side has for a key. */
interface Version {
  entry: Entry;
  source: string | undefined;
}

interface Evidence {
  /** The sides were cut from the markers, so a text may stand with the other side's mark, or with none. */
  isFromMarkers?: boolean;
  /** The two readings of the file on disk, which a person may have begun to resolve. */
  onDisk?: Sides<CatalogFile>;
}

/** Merges `theirs` into `ours`. */
export function mergeEntries(
  { base, ours, theirs }: Sides<CatalogFile>,
  { isFromMarkers, onDisk }: Evidence = {},
): Disagreement[] {
  const taken = new Set<string>();
  const joined = new Map<string, Entry>();
  const disagreements: Disagreement[] = [];
  const byHand = onDisk ? editsByHand(onDisk, [base, ours, theirs]) : [];
  for (const key of new Set([...ours.keys(), ...theirs.keys()])) {
    const [old, our, their] = [base, ours, theirs].map((file) => versionOf(file, key));
    if (same(our, their)) continue;
    if (our && their && isSameEntry(our.entry, their.entry) && our.source === their.source) {
      joined.set(key, joinFields(old?.entry, our.entry, their.entry));
    } else if ((isFromMarkers || !base) && our && our.entry.text === their?.entry.text) {
      // The side that looks reviewed may only have lost its mark to the other.
      if (rankOf(their) < rankOf(our)) taken.add(key);
    } else if (same(our, old)) taken.add(key);
    else if (same(their, old)) continue;
    else if (
      isFromMarkers &&
      our?.entry.text &&
      their?.entry.text &&
      isEitherTranslated(our, their)
    ) {
      // What looks like a translation may be an old draft, so a person decides.
      const [kept, other] = rankOf(their) < rankOf(our) ? [their, our] : [our, their];
      if (kept === their) taken.add(key);
      if (kept.entry.state === "translated")
        joined.set(key, { state: "outdated", text: kept.entry.text });
      disagreements.push({ key, kept: kept.entry.text, other: other.entry.text });
    } else if (our?.entry.state !== "translated" || their?.entry.state !== "translated") {
      if (rankOf(their) > rankOf(our)) taken.add(key);
    } else if (our.source !== their.source && [our.source, their.source].includes(old?.source)) {
      // One translation is for a string that the other side has replaced.
      if (our.source === old?.source) taken.add(key);
    } else {
      const settled = onDisk && settledText(onDisk, key);
      if (settled === their.entry.text) taken.add(key);
      if (!settled && our.entry.text !== their.entry.text)
        disagreements.push({ key, kept: our.entry.text, other: their.entry.text });
    }
  }
  ours.merge(theirs, base, taken);
  for (const [key, entry] of [...joined, ...byHand]) ours.put(key, entry);
  return disagreements;
}

function versionOf(file: CatalogFile | undefined, key: string): Version | undefined {
  return file?.has(key) ? { entry: file.get(key), source: file.sourceOf(key) } : undefined;
}

/** A field that is undefined counts as absent. */
function same(one: unknown, other: unknown): boolean {
  const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value ?? null));
  return isDeepStrictEqual(plain(one), plain(other));
}

function isEitherTranslated(...versions: Version[]): boolean {
  return versions.some(({ entry }) => entry.state === "translated");
}

function rankOf(version: Version | undefined): number {
  return version ? STATES.indexOf(version.entry.state) : -1;
}

/** Merges each field by itself, for two changes that do not compete for the text or its state. */
export function joinFields(old: Entry | undefined, ours: Entry, theirs: Entry): Entry {
  const join = (name: keyof Entry): unknown => {
    const [before, our, their] = [old?.[name], ours[name], theirs[name]];
    if (same(our, before)) return their;
    const areLists = typeof our === "object" && typeof their === "object";
    return areLists && !same(their, before) ? [...new Set([...our, ...their])] : our;
  };
  const names = Object.keys({ ...ours, ...theirs }) as (keyof Entry)[];
  return { ...ours, ...Object.fromEntries(names.map((name) => [name, join(name)])) };
}

/** The text of a key that stands outside all markers. */
function settledText({ ours, theirs }: Sides<CatalogFile>, key: string): string {
  const { text } = ours.get(key);
  return text === theirs.get(key).text ? text : "";
}

/** A text on disk that no branch has was written since the merge stopped. */
function editsByHand(
  onDisk: Sides<CatalogFile>,
  branches: (CatalogFile | undefined)[],
): [string, Entry][] {
  const known = new Set(
    branches.flatMap((file) => file?.keys().map((key) => file.get(key).text) ?? []),
  );
  return [onDisk.theirs, onDisk.ours]
    .flatMap((file) => file.keys().map((key): [string, Entry] => [key, file.get(key)]))
    .filter(([, { text }]) => text && !known.has(text));
}
