import { textOf } from "../carry/text.js";
import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import type { Entry } from "../catalogs/entry.js";
import { isSameEntry } from "../catalogs/entry.js";
import { fromForms } from "../codes/from-forms.js";
import type { Form } from "../codes/model.js";
import { Refusal } from "../message/refusal.js";
import type { SiteString } from "../site/site-strings.js";
import { assemble } from "./assemble.js";
import type { Delivery, Part } from "./delivery.js";
import { gather, isGiven } from "./delivery.js";
import type { Outcome } from "./outcome.js";
import { gone, refused } from "./outcome.js";
import { entryOf, putEntry } from "./site-entries.js";
import type { StringFinder } from "./string-finder.js";
import { lettersOf } from "./string-finder.js";
import type { Succession } from "./succession.js";
import { formsOf } from "./to-units.js";
import type { ReturnedUnit } from "./unit.js";
import { baseOf } from "./unit-id.js";

export interface ImportOptions {
  locale: string;
  /** A newer translation by a person gives way. */
  overwrite?: boolean;
}

/** Puts returned units into one locale's catalog, which the caller saves. */
export class Importer {
  readonly #catalog: EditableCatalog;
  readonly #finder: StringFinder;
  readonly #options: ImportOptions;

  constructor(catalog: EditableCatalog, finder: StringFinder, options: ImportOptions) {
    this.#catalog = catalog;
    this.#finder = finder;
    this.#options = options;
  }

  /** Takes the units of one file, and gives the outcomes in the order of its lines. */
  take(units: ReturnedUnit[]): Outcome[] {
    const outcomes: Outcome[] = [];
    const changed: Delivery[] = [];
    const inFile = new Set<SiteString>();
    for (const parts of gather(units, (each) => outcomes.push({ kind: "refused", ...each }))) {
      const string = this.#finder.find(parts[0]);
      const faulty = parts.find(({ fault }) => fault);
      if (string) inFile.add(string);
      if (faulty?.fault) outcomes.push(refused(faulty, faulty.fault));
      else if (!parts.some(isGiven)) outcomes.push({ kind: "unchanged", line: parts[0].line });
      else if (string) outcomes.push(this.#takeFor(string, parts));
      else changed.push(parts);
    }
    for (const parts of changed) outcomes.push(...this.#takeChanged(parts, inFile));
    return outcomes.sort((one, other) => one.line - other.line);
  }

  #takeFor(string: SiteString, parts: Part[]): Outcome {
    const coded = string.code();
    const before = entryOf(this.#catalog, string);
    const given = parts.filter(isGiven);
    const sentence = given.find(({ attribute }) => !attribute);
    const first = sentence ?? given[0];
    const isAsExported = parts.every(
      ({ isEdited, base }) => !isEdited && base?.state === "translated",
    );
    if (isAsExported && (before.state === "translated" || before.state === "outdated")) {
      return { kind: "unchanged", line: first.line };
    }

    // Attributes alone are added to the text that is there, and accept nothing.
    const current = sentence && before.state === "outdated" ? undefined : formsOf(before, coded);
    if (!sentence && !current)
      return refused(first, "the sentence that it is in has no translation");
    const forms = assemble(sentence ? parts : given, coded, current);
    const text = string.accept(forms, this.#options.locale);
    if (text instanceof Refusal) {
      return refused(this.#blame(string, given) ?? first, `${text.reason}: ${text.message}`);
    }
    if (!sentence) return this.#store(string, first, { ...before, text });
    // A tool leaves that mark on a draft of ours, however much a person changes it.
    const isDraft = sentence.isMachineMade && sentence.base?.state !== "draft";
    return this.#store(string, first, { state: isDraft ? "draft" : "translated", text });
  }

  /** The unit that a refusal comes from, where a string has several. */
  #blame(string: SiteString, given: Part[]): Part | undefined {
    const isRefused = (form: Form): boolean =>
      string.accept([form], this.#options.locale) instanceof Refusal;
    const { tokens } = string.code();
    return given.find(({ attribute, target, when }) =>
      attribute
        ? isRefused({ tokens, attributes: { [attribute]: target } })
        : isRefused({ tokens: target, when: when.map((each) => ({ ...each, selector: "other" })) }),
    );
  }

  /** `inFile` are the strings that have units of their own. */
  #takeChanged(parts: Part[], inFile: Set<SiteString>): Outcome[] {
    const sentence = parts.find((part) => !part.attribute && isGiven(part));
    const loose = new Set(parts.filter((part) => part.attribute && isGiven(part)));
    const outcomes: Outcome[] = [];
    if (sentence) {
      for (const succession of this.#finder.successors(sentence, sentence.source, inFile)) {
        const converted = parts.map((part) => succession.convert(part));
        for (const [at, part] of parts.entries()) if (converted[at]) loose.delete(part);
        const kept = converted.filter((part) => part !== undefined);
        const exact = succession.isExact ? this.#takeFor(succession.string, kept) : undefined;
        const isDone = exact && exact.kind !== "refused";
        outcomes.push(isDone ? exact : this.#keepAsHint(succession, kept, sentence));
      }
      if (!outcomes.length) outcomes.push(gone(sentence));
    }
    // With lean keys, an attribute is a string of its own.
    for (const part of loose) {
      outcomes.push(...this.#takeChanged([{ ...part, key: "", attribute: undefined }], inFile));
    }
    return outcomes;
  }

  /** The text does not show, as a price or a "not" may have changed. */
  #keepAsHint({ string, previousSource }: Succession, parts: Part[], sentence: Part): Outcome {
    const coded = string.code();
    const before = entryOf(this.#catalog, string);
    const text = fromForms(assemble(parts, coded), coded);
    if (text instanceof Refusal) return refused(sentence, `${text.reason}: ${text.message}`);
    // Another hint gives way only if this one was made from it, or for the same words.
    const mayReplace =
      !before.previousSource ||
      sentence.base?.entry === baseOf(before)?.entry ||
      lettersOf(textOf(before.previousSource)) === lettersOf(textOf(previousSource));
    if (before.state === "translated" || !mayReplace) return gone(sentence);
    const after: Entry =
      before.state === "draft"
        ? { ...before, previousText: text, previousSource }
        : { state: "outdated", text, previousSource };
    const outcome = this.#put(string, sentence, before, after);
    return outcome.kind === "taken" ? { ...outcome, hasSourceChanged: true } : outcome;
  }

  #store(string: SiteString, part: Part, after: Entry): Outcome {
    const before = entryOf(this.#catalog, string);
    if (before.state === "translated") {
      const formsIn = (entry: Entry): string => JSON.stringify(formsOf(entry, string.code()));
      if (formsIn(before) === formsIn(after)) return { kind: "unchanged", line: part.line };
      const wasSeen =
        part.base?.state === "translated" && part.base.entry === baseOf(before)?.entry;
      if (!this.#options.overwrite && (!wasSeen || after.state === "draft")) {
        const message = `the catalog has a newer translation, "${before.text}", which stays; --overwrite replaces it`;
        return { kind: "conflict", line: part.line, message };
      }
    }
    return this.#put(string, part, before, after);
  }

  #put(string: SiteString, { line }: Part, before: Entry, after: Entry): Outcome {
    if (isSameEntry(before, after) && before.previousText === after.previousText) {
      return { kind: "unchanged", line };
    }
    putEntry(this.#catalog, string, after);
    return { kind: "taken", line, string, before, after };
  }
}
