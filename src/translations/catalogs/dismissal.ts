// A dismissal is stored as the fingerprint of the text and then the names of the checks, such as
// "9f2c41d07be3 number glossary". So it ends when the text is edited, in whatever program.

import type { Entry } from "./entry.js";
import { fingerprint } from "./fingerprint.js";

export function writeDismissal({ state, text, dismissed }: Entry): string | undefined {
  if (!dismissed?.length || state === "missing" || state === "outdated") return undefined;
  return [fingerprint(text), ...dismissed].join(" ");
}

export function withDismissal(entry: Entry, stored: string | undefined): Entry {
  if (!stored) return entry;
  const [mark, ...dismissed] = stored.trim().split(/\s+/);
  return mark === fingerprint(entry.text) ? { ...entry, dismissed } : entry;
}
