import { textOf } from "../carry/text.js";
import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import type { Entry } from "../catalogs/entry.js";
import { isSameEntry } from "../catalogs/entry.js";
import { fromForms } from "../codes/from-forms.js";
import type { Form } from "../codes/model.js";
import { Refusal } from "../message/refusal.js";
import type { SiteString } from "../site/site-strings.js";
import { assemble } from "./assemble.js";
import type { Part } from "./delivery.js";
import { isGiven } from "./delivery.js";
import type { Outcome } from "./outcome.js";
import { gone, merged, refused } from "./outcome.js";
import { entryOf, putEntry } from "./site-entries.js";
import { lettersOf } from "./string-finder.js";
import type { Succession } from "./succession.js";
import { formsOf } from "./to-units.js";
import { baseOf } from "./unit-id.js";

export interface ImportOptions {
  locale: string;
  /** A newer translation by a person gives way. */
  overwrite?: boolean;
}

/** Decides what one string's units do to its entry in the catalog. */
export class Intake {
  readonly #catalog: EditableCatalog;
  readonly #options: ImportOptions;

  constructor(catalog: EditableCatalog, options: ImportOptions) {
    this.#catalog = catalog;
    this.#options = options;
  }

  /** The units are in the string's codes. */
  take(string: SiteString, parts: Part[]): Outcome {
    const coded = string.code();
    const before = entryOf(this.#catalog, string);
    const given = parts.filter(isGiven);
    const sentence = given.find(({ attribute }) => !attribute);
    const first = sentence ?? given.at(0);
    if (!first) return refused(parts[0], "it holds only codes that the string has lost");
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

  /** The text does not show, as a price or a "not" may have changed. */
  keepAsHint({ string, previousSource }: Succession, parts: Part[], sentence: Part): Outcome {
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

  /** For a string that has become one with another, whose units come first. */
  compare(string: SiteString, parts: Part[], sentence: Part): Outcome {
    const coded = string.code();
    const { text } = entryOf(this.#catalog, string);
    const isSame = fromForms(assemble(parts, coded), coded) === text;
    return isSame ? { kind: "unchanged", line: sentence.line } : merged(sentence);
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
