export const STATES = ["missing", "outdated", "draft", "translated"] as const;

export type State = (typeof STATES)[number];

/** What a catalog holds for one key. */
export interface Entry {
  state: State;
  /** This is empty if the entry is missing. An outdated text never shows. */
  text: string;
  /** The source string that an outdated text, or `previousText`, was written for. */
  previousSource?: string;
  /** The outdated text that a draft took the place of. */
  previousText?: string;
  /** The checks whose findings a person has dismissed for this text. */
  dismissed?: readonly string[];
  /** For a string that has left the site, the fingerprint of the key that inherited its text. */
  successor?: string;
}

export const MISSING: Entry = Object.freeze({ state: "missing", text: "" });

export function shownText({ state, text }: Entry): string {
  return state === "outdated" ? "" : text;
}

export function isSameEntry(one: Entry, other: Entry): boolean {
  return one.state === other.state && one.text === other.text;
}

export function withSuccessor(entry: Entry, successor: string | undefined): Entry {
  return successor && entry.text ? { ...entry, successor } : entry;
}
