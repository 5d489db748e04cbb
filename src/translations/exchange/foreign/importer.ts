// Another tool's units have no ids that name a string, so each is found by its source text. A string
// takes the first of these: a unit with its very text, in any markup; units for all of its sentences;
// a unit with a similar text, which is kept as outdated.

import { writeNotation } from "../../codes/notation.js";
import { isBlank, wordsOf } from "../../codes/tokens.js";
import type { Match } from "../../matching/match.js";
import { plainTextOf } from "../../matching/plain-text.js";
import type { SiteString } from "../../strings/site-string.js";
import { convertUnits, matchUnit } from "../convert-units.js";
import type { EntryWriter } from "../entry-writer.js";
import { type Outcome, refused } from "../outcome.js";
import type { StringFinder } from "../string-finder.js";
import type { ReturnedUnit } from "../unit.js";
import type { IdentifiedUnit } from "../unit-groups.js";
import { type Reading, readingsOf } from "./readings.js";
import { SentenceMemory } from "./sentences.js";

/** A unit, read in each of its ways, and what has become of it so far. */
interface Candidate {
  unit: ReturnedUnit;
  readings: Reading[];
  outcomes: Outcome[];
}

export class ForeignImporter {
  readonly #finder: StringFinder;
  readonly #writer: EntryWriter;
  readonly #locale: string;
  readonly #claimed: Set<SiteString>;

  /** `claimed` has the strings that surer units have filled. */
  constructor(finder: StringFinder, writer: EntryWriter, locale: string, claimed: Set<SiteString>) {
    this.#finder = finder;
    this.#writer = writer;
    this.#locale = locale;
    this.#claimed = claimed;
  }

  run(units: ReturnedUnit[]): Outcome[] {
    const candidates = units.map((unit): Candidate => {
      const { line, source, target, isConfirmed, fault } = unit;
      const isCopy = !isConfirmed && writeNotation(target).trim() === writeNotation(source).trim();
      if (isBlank(source) && !isBlank(target))
        return { unit, readings: [], outcomes: [unmatched(unit)] };
      if (isBlank(source) || (!fault && (isBlank(target) || isCopy)))
        return { unit, readings: [], outcomes: [{ kind: "unchanged", line }] };
      return { unit, readings: readingsOf(unit), outcomes: [] };
    });
    const exact = candidates.flatMap((candidate) => this.#findExact(candidate));
    for (const { candidate, found } of exact.sort((one, other) => one.rank - other.rank))
      candidate.outcomes.push(this.#take(found));
    for (const { candidate, found } of exact) this.#takeAttributes(candidate, found[0]);
    this.#joinSentences(candidates);
    for (const candidate of candidates.filter(({ outcomes }) => !outcomes.length))
      candidate.outcomes.push(this.#takeFuzzy(candidate));
    return candidates.flatMap(({ outcomes }) => outcomes);
  }

  /** Lists for each string the readings that match it. A lower rank has the better claim. */
  #findExact(candidate: Candidate): { candidate: Candidate; found: Found[]; rank: number }[] {
    const byString = new Map<SiteString, Found[]>();
    for (const reading of candidate.readings) {
      for (const match of this.#finder.findExactAnywhere(reading[0]))
        byString.set(match.string, [...(byString.get(match.string) ?? []), { reading, match }]);
    }
    return [...byString].map(([{ meta }, found]) => {
      const { context, needsReview } = candidate.unit.foreign ?? {};
      return { candidate, found, rank: (needsReview ? 2 : 0) + Number(context !== meta.context) };
    });
  }

  #take(found: Found[]): Outcome {
    const [{ match, reading }] = found;
    const { string } = match;
    const [sentence] = reading;
    if (this.#claimed.has(string)) return { kind: "unchanged", line: sentence.line };
    const sound = found.filter((each) => !each.reading[0].fault);
    if (!sound.length) return refused(sentence, sentence.fault ?? "");
    const { context, needsReview } = sentence.foreign ?? {};
    if (needsReview) return this.#keep(sound[0], "the file marks it as unfinished");
    // The owner gave the string a context because its words alone can be understood in several ways.
    if (string.meta.context && string.meta.context !== context)
      return this.#keep(sound[0], `it may not be for the context "${string.meta.context}"`);
    let refusal = "";
    for (const each of sound) {
      const outcome = this.#writer.take(string, convertUnits(each.reading, each.match));
      if (outcome.kind === "refused") refusal ||= outcome.message;
      else return this.#claim(string, outcome);
    }
    return this.#keep(sound[0], `its markup does not fit (${refusal})`);
  }

  /** With lean keys, an attribute of a tag is a string of its own. */
  #takeAttributes({ outcomes }: Candidate, { reading, match }: Found): void {
    for (const unit of reading.filter(({ attribute }) => attribute)) {
      if (convertUnits([unit], match).length) continue;
      const own = { ...unit, attribute: undefined };
      for (const each of this.#finder.findExactAnywhere(own))
        if (!this.#claimed.has(each.string))
          outcomes.push(this.#take([{ reading: [own], match: each }]));
    }
  }

  #joinSentences(candidates: Candidate[]): void {
    const owners = new Map<IdentifiedUnit, Candidate>();
    for (const candidate of candidates) {
      for (const [unit] of candidate.readings)
        if (!unit.fault && !unit.when.length) owners.set(unit, candidate);
    }
    const memory = new SentenceMemory([...owners.keys()], this.#locale);
    for (const string of owners.size > 1 ? this.#finder.strings : []) {
      if (this.#claimed.has(string)) continue;
      const joined = this.#finder
        .textsOf(string)
        .map((text) => memory.join(text))
        .find(Boolean);
      const match = joined && matchUnit(joined.unit, string);
      if (!match?.isExact || !joined) continue;
      const outcome = this.#take([{ reading: [joined.unit], match }]);
      for (const [at, part] of joined.parts.entries()) {
        const { outcomes } = owners.get(part) as Candidate;
        if (!at || !outcomes.length)
          outcomes.push(at ? { kind: "joined", line: part.line } : outcome);
      }
    }
  }

  #takeFuzzy({ unit, readings }: Candidate): Outcome {
    const reading = readings.find(([{ fault }]) => !fault);
    const match = reading && this.#finder.findFuzzyAnywhere(reading[0], this.#claimed);
    if (!match) return unmatched(unit);
    return this.#keep({ reading, match }, `it is for other words than "${excerptOf(match)}"`);
  }

  #keep({ reading, match }: Found, reason: string): Outcome {
    const outcome = this.#writer.keepAsOutdated(match, reading, reading[0]);
    if (outcome.kind === "gone") return unmatched(reading[0]);
    return this.#claim(match.string, outcome.kind === "taken" ? { ...outcome, reason } : outcome);
  }

  #claim(string: SiteString, outcome: Outcome): Outcome {
    if (outcome.kind !== "refused") this.#claimed.add(string);
    return outcome;
  }
}

interface Found {
  reading: Reading;
  match: Match;
}

function unmatched({ line, source }: Pick<ReturnedUnit, "line" | "source">): Outcome {
  return { kind: "unmatched", line, message: `no string of the site takes "${wordsOf(source)}"` };
}

function excerptOf({ string }: Match): string {
  return plainTextOf(string.string).slice(0, 60);
}
