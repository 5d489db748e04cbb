import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import type { SiteString } from "../site/site-strings.js";
import type { Delivery, Part } from "./delivery.js";
import { gather, isGiven } from "./delivery.js";
import type { ImportOptions } from "./intake.js";
import { Intake } from "./intake.js";
import type { Outcome } from "./outcome.js";
import { gone, refused } from "./outcome.js";
import type { StringFinder } from "./string-finder.js";
import type { Succession } from "./succession.js";
import type { ReturnedUnit } from "./unit.js";

export interface Destination extends ImportOptions {
  /** The caller saves it. */
  catalog: EditableCatalog;
  finder: StringFinder;
}

/** Puts one file's units into one locale's catalog, and gives the outcomes in the order of its lines. */
export function importUnits(units: ReturnedUnit[], destination: Destination): Outcome[] {
  return new Importer(destination).run(units);
}

/** Each string goes to the surest unit: its own, then one that reads the same, then a similar one. */
class Importer {
  readonly #finder: StringFinder;
  readonly #intake: Intake;
  readonly #outcomes: Outcome[] = [];
  readonly #claimed = new Set<SiteString>();
  /** Their string is not on the site as it was. */
  readonly #changed: Delivery[] = [];
  /** No string reads the same as theirs. */
  readonly #reworded: [Delivery, sentence: Part][] = [];

  constructor(destination: Destination) {
    this.#finder = destination.finder;
    this.#intake = new Intake(destination.catalog, destination);
  }

  run(units: ReturnedUnit[]): Outcome[] {
    const deliveries = gather(units, (each) => this.#outcomes.push({ kind: "refused", ...each }));
    for (const parts of deliveries) this.#takeOwn(parts);
    // Each step may set attributes loose, which then start over.
    while (this.#changed.length) {
      for (const parts of this.#changed) this.#takeChanged(parts);
      this.#changed.length = 0;
      for (const [parts, sentence] of this.#reworded.splice(0)) this.#takeReworded(parts, sentence);
    }
    return this.#outcomes.sort((one, other) => one.line - other.line);
  }

  #takeOwn(parts: Delivery): void {
    const string = this.#finder.find(parts[0]);
    const faulty = parts.find(({ fault }) => fault);
    if (string) this.#claimed.add(string);
    if (faulty?.fault) this.#outcomes.push(refused(faulty, faulty.fault));
    else if (!parts.some(isGiven)) this.#outcomes.push({ kind: "unchanged", line: parts[0].line });
    else if (string) this.#outcomes.push(this.#intake.take(string, parts));
    else this.#changed.push(parts);
  }

  #takeChanged(parts: Delivery): void {
    const sentence = parts.find((part) => !part.attribute && isGiven(part));
    if (!sentence) return this.#setLoose(parts, []);
    const same = this.#finder.sameAs(sentence, sentence.source);
    if (!same.length) {
      this.#reworded.push([parts, sentence]);
      return;
    }
    const free = same.filter(({ string }) => !this.#claimed.has(string));
    if (!free.length) {
      this.#outcomes.push(this.#intake.compare(same[0].string, convert(parts, same[0]), sentence));
    }
    for (const succession of free) {
      const converted = convert(parts, succession);
      const outcome = this.#intake.take(succession.string, converted);
      const fits = outcome.kind !== "refused";
      if (fits) this.#claimed.add(succession.string);
      this.#outcomes.push(
        fits ? outcome : this.#intake.keepAsHint(succession, converted, sentence),
      );
    }
    this.#setLoose(parts, same);
  }

  #takeReworded(parts: Delivery, sentence: Part): void {
    const edit = this.#finder.editOf(sentence, sentence.source, this.#claimed);
    this.#outcomes.push(
      edit ? this.#intake.keepAsHint(edit, convert(parts, edit), sentence) : gone(sentence),
    );
    this.#setLoose(parts, edit ? [edit] : []);
  }

  /** An attribute that no successor has may be a string of its own now, as it is with lean keys. */
  #setLoose(parts: Delivery, successions: Succession[]): void {
    for (const part of parts) {
      if (!part.attribute || !isGiven(part)) continue;
      if (successions.some((succession) => succession.convert(part))) continue;
      this.#changed.push([{ ...part, key: "", attribute: undefined }]);
    }
  }
}

function convert(parts: Delivery, succession: Succession): Delivery {
  return parts.flatMap((part) => succession.convert(part) ?? []);
}
