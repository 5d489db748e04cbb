import { Refusal } from "../../core/message/refusal.js";
import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import { type Entry, isSameEntry, shownText } from "../catalogs/entry.js";
import type { Checker } from "../checks/checker.js";
import { fromForms } from "../codes/from-forms.js";
import type { Form } from "../codes/model.js";
import { formsIfReadable } from "../codes/to-forms.js";
import type { Match } from "../matching/match.js";
import { lettersOf } from "../matching/plain-text.js";
import type { SiteString } from "../strings/site-string.js";
import { assemble } from "./assemble.js";
import { convertUnits, previousSourceIn } from "./convert-units.js";
import { gone, merged, type Outcome, refused, unchanged } from "./outcome.js";
import { type IdentifiedUnit, isGiven } from "./unit-groups.js";
import { snapshotOf } from "./unit-id.js";

export interface ImportOptions {
  locale: string;
  checker: Checker;
  /** A newer translation by a person gives way. */
  overwrite?: boolean;
}

/** Decides what one string's units do to its entry in the catalog. */
export class EntryWriter {
  readonly #catalog: EditableCatalog;
  readonly #options: ImportOptions;

  constructor(catalog: EditableCatalog, options: ImportOptions) {
    this.#catalog = catalog;
    this.#options = options;
  }

  /** Stores the translation that the units make. They must be in the string's present codes. */
  take(string: SiteString, units: IdentifiedUnit[]): Outcome {
    const coded = string.code();
    const before = this.#catalog.entryFor(string.key, string);
    const given = units.filter(isGiven);
    const sentence = given.find(({ attribute }) => !attribute);
    const first = sentence ?? given.at(0);
    if (!first) return refused(units[0], "it holds only codes that the string has lost");
    const isAsExported = units.every(
      ({ isEdited, snapshot }) => !isEdited && snapshot?.state === "translated",
    );
    if (isAsExported && (before.state === "translated" || before.state === "outdated")) {
      return unchanged(first);
    }

    // Attributes without their sentence are added to the catalog's text, whose state stays.
    const current =
      sentence && before.state === "outdated" ? undefined : formsIfReadable(before.text, coded);
    if (!sentence && !current)
      return refused(first, "the sentence that it is in has no translation");
    const forms = assemble(sentence ? units : given, coded, current);
    const text = string.accept(forms, this.#options.locale);
    if (text instanceof Refusal) {
      return refused(this.#blame(string, given) ?? first, `${text.reason}: ${text.message}`);
    }
    if (!sentence) return this.#store(string, first, { ...before, text });
    const exported = sentence.snapshot?.state ?? "draft";
    if (sentence.isUnread && exported !== "translated")
      return this.#store(string, first, { ...before, state: exported, text, dismissed: undefined });
    if (sentence.isSuggestion) return this.#storeSuggestion(string, first, before, text);
    return this.#store(string, first, { state: "translated", text });
  }

  /** Nobody has read what a tool filled in, so with a serious finding it waits and does not show. */
  #storeSuggestion(string: SiteString, unit: IdentifiedUnit, before: Entry, text: string): Outcome {
    const finding = this.#options.checker.findings(string, text).find((each) => each.isSerious);
    if (!finding || text === shownText(before))
      return this.#store(string, unit, { state: "draft", text });
    const after: Entry =
      before.state === "draft"
        ? { ...before, previousText: before.previousText ?? text }
        : { state: "outdated", text };
    const outcome = this.#store(string, unit, after);
    const reason = `in the text that a tool filled in, ${finding.message}`;
    return outcome.kind === "taken" ? { ...outcome, hasSourceChanged: true, reason } : outcome;
  }

  /** Finds the unit that causes a refusal, where a string has several. */
  #blame(string: SiteString, given: IdentifiedUnit[]): IdentifiedUnit | undefined {
    const isRefused = (form: Form): boolean =>
      string.accept([form], this.#options.locale) instanceof Refusal;
    const { tokens } = string.code();
    return given.find(({ attribute, target, when }) =>
      attribute
        ? isRefused({ tokens, attributes: { [attribute]: target } })
        : isRefused({ tokens: target, when: when.map((each) => ({ ...each, selector: "other" })) }),
    );
  }

  /** Stores a text for other words. It must not show, as a price or a "not" may have changed. */
  keepAsOutdated(match: Match, units: IdentifiedUnit[], sentence: IdentifiedUnit): Outcome {
    const { string } = match;
    const previousSource = previousSourceIn(match);
    const before = this.#catalog.entryFor(string.key, string);
    const text = writeUnchecked(units, match);
    if (text instanceof Refusal) return refused(sentence, `${text.reason}: ${text.message}`);
    // An outdated text is replaced only by an edit of it, or by a text for the same old words.
    const mayReplace =
      !before.previousSource ||
      sentence.snapshot?.entry === snapshotOf(before)?.entry ||
      lettersOf(before.previousSource) === lettersOf(previousSource);
    if (before.state === "translated" || !mayReplace) return gone(sentence);
    const after: Entry =
      before.state === "draft"
        ? { ...before, previousText: text, previousSource }
        : { state: "outdated", text, previousSource };
    const outcome = this.#put(string, sentence, before, after);
    return outcome.kind === "taken" ? { ...outcome, hasSourceChanged: true } : outcome;
  }

  /** Reports on units whose string has merged with another, which other units have filled already. */
  compare(match: Match, units: IdentifiedUnit[], sentence: IdentifiedUnit): Outcome {
    const { text } = this.#catalog.entry(match.string.key);
    return writeUnchecked(units, match) === text ? unchanged(sentence) : merged(sentence);
  }

  #store(string: SiteString, unit: IdentifiedUnit, after: Entry): Outcome {
    const before = this.#catalog.entryFor(string.key, string);
    if (before.state === "translated") {
      const formsIn = ({ text }: Entry): string =>
        JSON.stringify(formsIfReadable(text, string.code()));
      if (formsIn(before) === formsIn(after)) return unchanged(unit);
      const wasSeen =
        unit.snapshot?.state === "translated" && unit.snapshot.entry === snapshotOf(before)?.entry;
      if (!this.#options.overwrite && (!wasSeen || after.state !== "translated")) {
        const message = `the catalog has a newer translation, "${before.text}", which stays; --overwrite replaces it`;
        return { kind: "conflict", line: unit.line, message };
      }
    }
    return this.#put(string, unit, before, after);
  }

  #put(string: SiteString, { line }: IdentifiedUnit, before: Entry, after: Entry): Outcome {
    if (isSameEntry(before, after) && before.previousText === after.previousText) {
      return { kind: "unchanged", line };
    }
    const { key } = string;
    // An entry that knows its string is not described anew, so that a PO file's other lines stay.
    if (!this.#catalog.has(key) || (this.#catalog.sourceOf(key) ?? key) !== string.string)
      this.#catalog.describe(key, string);
    this.#catalog.put(key, after);
    return { kind: "taken", line, string, before, after };
  }
}

function writeUnchecked(units: IdentifiedUnit[], match: Match): string | Refusal {
  return fromForms(assemble(convertUnits(units, match), match.coded), match.coded);
}
