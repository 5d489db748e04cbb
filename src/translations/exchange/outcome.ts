import type { Entry } from "../catalogs/entry.js";
import type { Finding } from "../checks/finding.js";
import { writeNotation } from "../codes/notation.js";
import type { SiteString } from "../strings/site-string.js";
import type { IdentifiedUnit } from "./unit-groups.js";

export interface Change {
  kind: "taken";
  line: number;
  string: SiteString;
  before: Entry;
  after: Entry;
  /** The text is for other words than the string now has, or seems to be, and is kept only as a hint. */
  hasSourceChanged?: boolean;
  /** Why it is only a hint, if it is from another tool. */
  reason?: string;
  /** What looks wrong in a text that will show. It is taken all the same. */
  findings?: Finding[];
}

/** Why a string's units were left out. */
export interface Omission {
  kind: "refused" | "conflict" | "gone" | "unmatched";
  line: number;
  message: string;
}

/** What became of a string's units. A sentence is "joined" if another unit's outcome covers it. */
export type Outcome = Change | Omission | { kind: "unchanged" | "joined"; line: number };

export function unchanged({ line }: IdentifiedUnit): Outcome {
  return { kind: "unchanged", line };
}

export function refused({ line }: { line: number }, message: string): Outcome {
  return { kind: "refused", line, message };
}

export function gone(unit: IdentifiedUnit): Outcome {
  return unplaced(unit, `the site no longer has the string "${writeNotation(unit.source)}"`);
}

export function merged(unit: IdentifiedUnit): Outcome {
  const source = writeNotation(unit.source);
  return unplaced(unit, `"${source}" has become one string with another, whose unit comes first`);
}

/** A finished translation that comes back unedited is no loss, even if its string has gone. */
function unplaced({ line, isEdited, snapshot }: IdentifiedUnit, message: string): Outcome {
  if (!isEdited && snapshot?.state === "translated") return { kind: "unchanged", line };
  return { kind: "gone", line, message };
}
