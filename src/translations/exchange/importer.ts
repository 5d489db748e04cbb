// Export writes each string as units of words and numbered codes, so a translator never sees markup.
// A unit's id names its string, and tells what the catalog held at the time (see `unit-id.ts`).
// Import groups the units by string, and finds that string on the site as it is now: unchanged,
// else as an exact match in other markup, else as a fuzzy match. A string goes to the surest group.
// The codes then become the page's own markup, and the result must pass the refusal check.
//
// Example: `Read <a href="/n">the news</a>` goes out as `Read <1>the news</1>`, and comes back as
// `Lies <1>die News</1>`. If the link has become `/news` meanwhile, the match is exact, and the
// catalog gets `Lies <a href="/news">die News</a>`. If the page now says "Read the latest news",
// the match is fuzzy, and the text is stored as outdated.

import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import type { Match } from "../matching/match.js";
import type { SiteString } from "../strings/site-string.js";
import { convertUnits } from "./convert-units.js";
import { EntryWriter, type ImportOptions } from "./entry-writer.js";
import { ForeignImporter } from "./foreign/importer.js";
import { gone, type Outcome, refused, unchanged } from "./outcome.js";
import type { StringFinder } from "./string-finder.js";
import type { ReturnedUnit } from "./unit.js";
import { groupUnits, type IdentifiedUnit, isGiven } from "./unit-groups.js";

export interface Destination extends ImportOptions {
  /** The caller saves it. */
  catalog: EditableCatalog;
  finder: StringFinder;
}

/** Puts one file's units into one locale's catalog, and gives the outcomes in the order of its lines. */
export function importUnits(units: ReturnedUnit[], destination: Destination): Outcome[] {
  return new Importer(destination).run(units);
}

class Importer {
  readonly #finder: StringFinder;
  readonly #writer: EntryWriter;
  readonly #locale: string;
  readonly #outcomes: Outcome[] = [];
  readonly #claimed = new Set<SiteString>();
  /** These groups wait for an exact match, as their string is not on the site as it was. */
  readonly #changed: IdentifiedUnit[][] = [];
  /** These groups have no exact match, and wait for a fuzzy one. */
  readonly #reworded: [units: IdentifiedUnit[], sentence: IdentifiedUnit][] = [];

  constructor(destination: Destination) {
    this.#finder = destination.finder;
    this.#locale = destination.locale;
    this.#writer = new EntryWriter(destination.catalog, destination);
  }

  run(returned: ReturnedUnit[]): Outcome[] {
    const groups = groupUnits(
      returned.filter(({ foreign }) => !foreign),
      (unit, why) => this.#outcomes.push(refused(unit, why)),
    );
    for (const units of groups) this.#takeUnchanged(units);
    // Either step may queue attributes as strings of their own, which then go through both steps.
    while (this.#changed.length) {
      for (const units of this.#changed) this.#takeExact(units);
      this.#changed.length = 0;
      for (const [units, sentence] of this.#reworded.splice(0)) this.#takeFuzzy(units, sentence);
    }
    const foreign = returned.filter((unit) => unit.foreign);
    const outcomes = new ForeignImporter(
      this.#finder,
      this.#writer,
      this.#locale,
      this.#claimed,
    ).run(foreign);
    return this.#outcomes.concat(outcomes).sort((one, other) => one.line - other.line);
  }

  #takeUnchanged(units: IdentifiedUnit[]): void {
    const string = this.#finder.findUnchanged(units[0]);
    const faulty = units.find(({ fault }) => fault);
    if (string) this.#claimed.add(string);
    if (faulty?.fault) this.#outcomes.push(refused(faulty, faulty.fault));
    else if (!units.some(isGiven)) this.#outcomes.push(unchanged(units[0]));
    else if (string) this.#outcomes.push(this.#writer.take(string, units));
    else this.#changed.push(units);
  }

  #takeExact(units: IdentifiedUnit[]): void {
    const sentence = units.find((unit) => !unit.attribute && isGiven(unit));
    if (!sentence) return this.#queueAttributes(units, []);
    const matches = this.#finder.findExact(sentence);
    if (!matches.length) return void this.#reworded.push([units, sentence]);
    const free = matches.filter(({ string }) => !this.#claimed.has(string));
    if (!free.length) this.#outcomes.push(this.#writer.compare(matches[0], units, sentence));
    for (const match of free) {
      const outcome = this.#writer.take(match.string, convertUnits(units, match));
      const fits = outcome.kind !== "refused";
      if (fits) this.#claimed.add(match.string);
      this.#outcomes.push(fits ? outcome : this.#writer.keepAsOutdated(match, units, sentence));
    }
    this.#queueAttributes(units, matches);
  }

  #takeFuzzy(units: IdentifiedUnit[], sentence: IdentifiedUnit): void {
    const match = this.#finder.findFuzzy(sentence, this.#claimed);
    this.#outcomes.push(
      match ? this.#writer.keepAsOutdated(match, units, sentence) : gone(sentence),
    );
    this.#queueAttributes(units, match ? [match] : []);
  }

  /** An attribute that no matched string has may be a string of its own now, as with lean keys. */
  #queueAttributes(units: IdentifiedUnit[], matches: Match[]): void {
    for (const unit of units) {
      if (!unit.attribute || !isGiven(unit)) continue;
      if (matches.some((match) => convertUnits([unit], match).length)) continue;
      this.#changed.push([{ ...unit, key: "", attribute: undefined }]);
    }
  }
}
