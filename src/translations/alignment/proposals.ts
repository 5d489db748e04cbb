import { Refusal } from "../../core/message/refusal.js";
import type { Checker } from "../checks/checker.js";
import type { CheckName } from "../checks/finding.js";
import { wordsIn } from "../checks/wording.js";
import { fromForms } from "../codes/from-forms.js";
import { lettersOf, plainTextOf } from "../matching/plain-text.js";
import type { SiteString } from "../strings/site-string.js";
import type { Pair } from "./align-page.js";
import { mapCodes, type MarkedString } from "./map-codes.js";
import type { LinkSpeller } from "./page-pairs.js";
import type { AlignedPage } from "./pair-pages.js";
import type { Inline, Passage } from "./passage.js";

type Strings = ReadonlyMap<string, SiteString>;

/** A text that the copy has for a string, in the catalog's syntax and the source's markup. */
export interface Proposal {
  text: string;
  /** Why a person should look at it before it shows. */
  doubt: string | undefined;
  /** Where the copy has it. */
  place: string;
}

/** A text with this share of its letters in words that the site uses may be in the site's language. */
const FAMILIAR = 0.8;

/** In a copy that has fallen behind, even a mild finding of these kinds means that a translation is lacking. */
const SIGNS_OF_DRIFT: CheckName[] = ["untranslated", "script", "cut-short"];

/** Turns aligned pairs into translations. */
export class Proposer {
  readonly #vocabulary = new Set<string>();
  /** A menu is on every page, so each of its pairs is checked only once. */
  readonly #checked = new Map<string, Omit<Proposal, "place"> | undefined>();

  constructor(
    readonly strings: Strings,
    readonly copyStrings: Strings,
    readonly checker: Checker,
  ) {
    for (const { string } of strings.values())
      for (const word of lowerWordsOf(string)) this.#vocabulary.add(word);
  }

  /** Gives nothing for a text that is still in the source language. */
  propose({ source, copy, isSure }: Pair, page: AlignedPage): Proposal | undefined {
    const [string, translation] = [this.strings.get(source.key), this.copyStrings.get(copy.key)];
    // One `tx-key` may name two strings, of which the reader keeps the first.
    if (string?.string !== source.string || translation?.string !== copy.string) return undefined;
    if (source.string === copy.string) return undefined;
    const inlines = [spell(source, page.spellSourceLink), spell(copy, page.spellCopyLink)];
    const identity = JSON.stringify([source.key, copy.key, inlines]);
    if (!this.#checked.has(identity))
      this.#checked.set(identity, this.#convert(string, translation, inlines));
    const checked = this.#checked.get(identity);
    if (!checked) return undefined;
    const doubt = checked.doubt ?? (isSure ? undefined : "it may translate another string");
    return { text: checked.text, doubt, place: `${page.copy.path}:${copy.line}` };
  }

  #convert(
    string: SiteString,
    translation: SiteString,
    [ofSource, ofCopy]: Inlines[],
  ): Omit<Proposal, "place"> | undefined {
    if (this.#isInSourceLanguage(translation, string)) return undefined;
    const source = mark(string, ofSource);
    const { form, doubt } = mapCodes(mark(translation, ofCopy), source);
    const text = string.accept([form], this.checker.settings.locale);
    if (text instanceof Refusal) {
      const unchecked = fromForms([form], source.coded);
      if (unchecked instanceof Refusal) return undefined;
      return { text: unchecked, doubt: `${text.reason}: ${text.message}` };
    }
    const finding = this.checker
      .findings(string, text)
      .find(({ check, isSerious }) => isSerious || SIGNS_OF_DRIFT.includes(check));
    if (finding) return { text, doubt: `${finding.check}: ${finding.message}` };
    // A listing that differs is more often an old version than a translation.
    return { text, doubt: doubt ?? (string.isPreformatted ? "it is a listing" : undefined) };
  }

  /** The copy may have kept an older wording of the source, so this tests more than equality. */
  #isInSourceLanguage(translation: SiteString, { string, lang }: SiteString): boolean {
    if (lettersOf(translation.string) === lettersOf(string)) return true;
    const words = lowerWordsOf(translation.string);
    const known = words.filter((word) => this.#vocabulary.has(word));
    if (known.join("").length < FAMILIAR * words.join("").length) return false;
    // The checks say of a text that is its own translation whether it reads as the source language.
    const subject = { ...translation.subjectFor(), lang };
    const findings = this.checker.findingsOfForms(subject, [{ tokens: subject.coded.tokens }]);
    return findings.some(({ check }) => check === "untranslated");
  }
}

function lowerWordsOf(string: string): string[] {
  return wordsIn(plainTextOf(string).toLowerCase());
}

type Inlines = Pick<Passage, "tags" | "variables">;

function spell({ tags, variables }: Passage, spellLink: LinkSpeller): Inlines {
  const spelled = (inline: Inline): Inline => ({
    ...inline,
    url: inline.url && spellLink(inline.url),
  });
  return { tags: tags.map(spelled), variables: variables.map((each) => each && spelled(each)) };
}

/** A lean string stands for many segments, so what its codes hold is taken from the one at hand. */
function mark(string: SiteString, { tags, variables }: Inlines): MarkedString {
  const coded = string.code();
  const inlines = new Map<string, Inline>();
  let nextTag = 0;
  for (const { id, kind, name } of coded.codes) {
    // `variablesParser` may have taken tags out of the string.
    while (kind !== "variable" && nextTag < tags.length && tags[nextTag].name !== name) nextTag++;
    const inline = kind === "variable" ? variables[coded.variables[id]] : tags.at(nextTag++);
    if (inline) inlines.set(id, inline);
  }
  return { coded, inlines };
}

/** A string's different translations. A sure one comes first, and of those the most frequent. */
export function rank(proposals: Proposal[]): (Proposal & { count: number })[] {
  const byText = new Map<string, Proposal & { count: number }>();
  for (const proposal of proposals) {
    const known = byText.get(proposal.text);
    const best = known && (!known.doubt || proposal.doubt) ? known : proposal;
    byText.set(proposal.text, { ...best, count: (known?.count ?? 0) + 1 });
  }
  return [...byText.values()].sort(
    (one, other) => Number(!!one.doubt) - Number(!!other.doubt) || other.count - one.count,
  );
}
