import { createHash } from "node:crypto";

export const STATES = ["missing", "outdated", "draft", "translated"] as const;

export type State = (typeof STATES)[number];

/** What a catalog holds for one key. */
export interface Entry {
  state: State;
  /** Empty if it is missing. An outdated text is a hint, and never shows. */
  text: string;
  /** The source string that an outdated text, or `previousText`, was written for. */
  previousSource?: string;
  /** The outdated text that a draft took the place of. */
  previousText?: string;
}

export const MISSING: Entry = Object.freeze({ state: "missing", text: "" });

export function shownText({ state, text }: Entry): string {
  return state === "outdated" ? "" : text;
}

export function isSameEntry(one: Entry, other: Entry): boolean {
  return one.state === other.state && one.text === other.text;
}

/** A draft is marked with this, so that an edit by hand makes it a translation. */
export function fingerprint(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 12);
}
