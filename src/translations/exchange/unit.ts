// What the file formats hold. A string is one unit, and one more for each further plural form and
// for each translatable attribute in its tags.

import type { Place } from "../catalogs/catalog-file.js";
import type { State } from "../catalogs/entry.js";
import type { Plurals } from "../catalogs/po/plurals.js";
import type { Code, Token } from "../codes/model.js";

/** "faulty": a translation that is refused, or too long. */
export type UnitState = State | "faulty";

export interface Unit {
  id: string;
  source: Token[];
  /** What the translator starts from. */
  target: Token[] | undefined;
  state: UnitState;
  /** The string's codes, some of which may stand in other units. */
  codes: Code[];
  context: string | undefined;
  comment: string | undefined;
  /** In characters. */
  limit: number | undefined;
  /** What else a translator should know of it, as sentences. */
  notes: string[];
  places: Place[];
}

/** The content of one locale's file. */
export interface Job {
  sourceLocale: string;
  locale: string;
  units: Unit[];
}

/** A unit as it comes back. */
export interface ReturnedUnit {
  line: number;
  id: string;
  /** The target language, if the file names it. */
  locale: string | undefined;
  source: Token[];
  /** Empty if nobody has translated it. */
  target: Token[];
  /** Its state says that a person has finished it. */
  isConfirmed: boolean;
  /** Its state says that a machine or a translation memory filled it in after the export. */
  isSuggestion: boolean;
  /** Its text was changed in bulk, and nobody has read it, so it keeps the state that it went out with. */
  isUnread?: boolean;
  /** In a sheet, its cells by the names of their columns, in lower case. */
  cells?: Map<string, string>;
  /** The columns of a sheet in which it has text, although export writes no such text there. */
  addedColumns?: string[];
  /** Why its target cannot be read. */
  fault?: string;
  /** Another tool wrote it, so only its source tells which string it is for. */
  foreign?: ForeignFacts;
}

export interface ForeignFacts {
  context?: string;
  /** It is fuzzy, or has another state that says it is not to be used yet. */
  needsReview?: boolean;
  /** The numbered forms of a gettext plural. */
  plural?: { forms: readonly string[]; rule: Plurals };
}
