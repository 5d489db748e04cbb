// What the file formats hold. A string is one unit, and one more for each further plural form and
// for each translatable attribute in its tags.

import type { State } from "../catalogs/entry.js";
import type { Code, Token } from "../codes/model.js";
import type { Place } from "../site/site-strings.js";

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
  /** Its state says that a machine wrote it. */
  isMachineMade: boolean;
  /** Why its target cannot be read. */
  fault?: string;
}
