// These make the digests that a unit's id holds. `id-syntax.ts` spells the id, and needs nothing from Node.

import type { Entry } from "../catalogs/entry.js";
import { fingerprint } from "../catalogs/fingerprint.js";
import type { Token } from "../codes/model.js";
import { writeNotation } from "../codes/notation.js";
import { wordsOf } from "../codes/tokens.js";
import type { SiteString } from "../strings/site-string.js";
import type { Snapshot, StringId } from "./id-syntax.js";

export * from "./id-syntax.js";

export function stringIdOf({ key, string, meta: { context = "" } }: SiteString): StringId {
  return {
    key: fingerprint(key),
    string: fingerprint(string).slice(0, 4),
    context: context && fingerprint(context).slice(0, 4),
  };
}

export function snapshotOf({ state, text }: Entry, target: Token[] = []): Snapshot | undefined {
  if (state === "missing") return undefined;
  return { state, entry: fingerprint(text).slice(0, 6), target: digestOf(target) };
}

/** The first six digits cover the text without its white space, and the last three cover it with it. */
export function digestOf(tokens: Token[]): string {
  const text = writeNotation(tokens).normalize().trim();
  const spaced = fingerprint(text.replace(/[ \t\r\n]+/g, " "));
  return fingerprint(text.replace(/[ \t\r\n]+/g, "")).slice(0, 6) + spaced.slice(0, 3);
}

/** A changed space is a person's edit, unless the text has line breaks, which a tool's indenting adds. */
export function hasDigest(tokens: Token[], digest: string): boolean {
  const length = wordsOf(tokens).includes("\n") ? 6 : undefined;
  return digestOf(tokens).slice(0, length) === digest.slice(0, length);
}
