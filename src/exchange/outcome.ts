import type { Entry } from "../catalogs/entry.js";
import { writeNotation } from "../codes/notation.js";
import type { SiteString } from "../site/site-strings.js";
import type { Part } from "./delivery.js";

export interface Change {
  kind: "taken";
  line: number;
  string: SiteString;
  before: Entry;
  after: Entry;
  /** The text is for other words than the string now has, and is kept only as a hint. */
  hasSourceChanged?: boolean;
}

/** Why a string's units were left out. */
export interface Omission {
  kind: "refused" | "conflict" | "gone";
  line: number;
  message: string;
}

/** What became of a string's units. */
export type Outcome = Change | Omission | { kind: "unchanged"; line: number };

export function refused({ line }: Part, message: string): Outcome {
  return { kind: "refused", line, message };
}

export function gone(part: Part): Outcome {
  return unplaced(part, `the site no longer has the string "${writeNotation(part.source)}"`);
}

export function merged(part: Part): Outcome {
  const source = writeNotation(part.source);
  return unplaced(part, `"${source}" has become one string with another, whose unit comes first`);
}

/** A translation that only went out and came back is no loss. */
function unplaced({ line, isEdited, base }: Part, message: string): Outcome {
  if (!isEdited && base?.state === "translated") return { kind: "unchanged", line };
  return { kind: "gone", line, message };
}
