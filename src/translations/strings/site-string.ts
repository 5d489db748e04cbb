import type { Placeholder } from "../../core/message/placeholder.js";
import { readTranslation } from "../../core/message/read.js";
import { Refusal } from "../../core/message/refusal.js";
import type { Source } from "../../core/message/source.js";
import type { StringMeta, StringsJSON } from "../../core/segment/strings.js";
import { occurrencesOf, type Place, type SourceString } from "../catalogs/catalog-file.js";
import { checkLength } from "../checks/length.js";
import type { Subject } from "../checks/registry.js";
import { codeSource, codeString, looksPlain } from "../codes/code-string.js";
import { type ElementFacts, readingOfFacts } from "../codes/element-facts.js";
import { acceptForms } from "../codes/from-forms.js";
import type { CodedString, Form } from "../codes/model.js";
import { pagelessSource } from "../codes/pageless-source.js";
import { formsIfReadable } from "../codes/to-forms.js";
import { countWords } from "../progress.js";
import type { Decoration } from "./decoration.js";
import { shapeOf } from "./detached-source.js";

/** One way in which a string stands on a page, such as in a text or in an attribute. */
export interface StringUse {
  source: Source<ElementFacts>;
  /** Its `tx-charlimit`. */
  limit: number | undefined;
  /** The first place where it stands so. A string of no page has none. */
  place?: Place;
}

/** Why a page would refuse a translation. */
export interface Fault {
  reason: Refusal["reason"];
  message: string;
  place: Place | undefined;
}

/** The locales are checked in turn for one string, so its words and codes serve them all. */
let lastCoded: { use: StringUse; coded: CodedString } | undefined;

/** A string of a site, with all that is needed to translate it once its pages are closed. */
export class SiteString {
  readonly places: Place[] = [];
  /** The `lang` of the first page that has it. */
  lang: string | undefined;
  /** Its neighbours on the first page that has it. */
  previous: SiteString | undefined;
  next: SiteString | undefined;
  /** Wherever it stands, it is text in a `pre`, such as a listing. */
  isPreformatted = true;
  /** Wherever it stands, all of it is a formula or a part of one. */
  isFormula = false;
  /** The first place where it is a label that a form sends. */
  submittedAt: Place | undefined;
  readonly decoration: Decoration = { atStart: false, atEnd: false };
  /** No two of these take the same translations. */
  readonly uses: StringUse[] = [];
  readonly #spelling: Placeholder;
  #identities: Set<string> | undefined;

  constructor(
    readonly key: string,
    readonly string: string,
    /** Its occurrences on pages are in `places`, and not here. */
    readonly meta: StringMeta,
    spelling: Placeholder,
  ) {
    this.#spelling = spelling;
  }

  /** A string that scripts write. */
  static withoutPage(
    key: string,
    { string, meta }: SourceString,
    spelling: Placeholder,
  ): SiteString {
    const created = new SiteString(key, string, meta, spelling);
    created.isPreformatted = false;
    created.assumeUse();
    return created;
  }

  addUse(use: StringUse): void {
    if (this.uses.length) {
      this.#identities ??= new Set(this.uses.map(identityOf));
      const identity = identityOf(use);
      if (this.#identities.has(identity)) return;
      this.#identities.add(identity);
    }
    this.uses.push(use);
  }

  /** Works out a use from the string alone, where its page is not at hand. */
  assumeUse(): void {
    const placeholder = this.#spelling.spell(0);
    const plain = looksPlain(this.string, placeholder);
    const source = pagelessSource(codeString(this.string, { plain, placeholder }));
    this.addUse({ source, limit: this.meta.character_limit });
  }

  /** Its words and codes. They are made anew for each call, as most strings never need them. */
  code({ source }: StringUse = this.uses[0]): CodedString {
    return codeSource(source, readingOfFacts(this.#spelling, source.sourceLocale));
  }

  get wordCount(): number {
    return countWords(this.string, this.#spelling);
  }

  /** What the checks need to know. Of several uses with a limit, it takes the one that is exceeded. */
  subjectFor(translation = ""): Subject {
    const use = this.tightestUse(translation);
    if (lastCoded?.use !== use) lastCoded = { use, coded: this.code(use) };
    const isPreformatted = this.isPreformatted || this.isFormula;
    return { coded: lastCoded.coded, limit: use.limit, isPreformatted, lang: this.lang };
  }

  /** The first use whose limit a translation is over, or else the one with the lowest limit. */
  tightestUse(translation: string): StringUse {
    const limited = this.uses.filter(({ limit }) => limit);
    if (limited.length < 2) return limited.at(0) ?? this.uses[0];
    const exceeded = limited.find((use) => {
      const coded = this.code(use);
      return checkLength(formsIfReadable(translation, coded) ?? [], coded, use.limit);
    });
    return (
      exceeded ?? limited.find(({ limit }) => limit === this.meta.character_limit) ?? limited[0]
    );
  }

  /** The translation that `forms` make, if every page takes it. */
  accept(forms: Form[], locale: string): string | Refusal {
    const sources = this.uses.map(({ source }) => source);
    return acceptForms(forms, this.code(), sources, readingOfFacts(this.#spelling, locale));
  }

  /** Why a page would refuse a translation that is in the catalog's syntax. */
  check(translation: string, locale: string): Refusal | undefined {
    const fault = this.faultsOf(translation, locale).at(0);
    return fault && new Refusal(fault.reason, fault.message);
  }

  /** The same for any value of a catalog, once for each use that refuses it. */
  faultsOf(translation: unknown, locale: string): Fault[] {
    const reading = readingOfFacts(this.#spelling, locale);
    return this.uses.flatMap(({ source, place }) => {
      // A page leaves its source in place where the translation is the same text.
      const parts = source.string !== translation && readTranslation(translation, source, reading);
      return parts instanceof Refusal ? { ...parts, place } : [];
    });
  }
}

/** Under a limit, the length of each variable's value counts too. */
function identityOf({ source, limit }: StringUse): string {
  if (!limit) return shapeOf(source);
  const lengths = source.variables.map((each) => [...(each?.piece?.node.text ?? "")].length);
  return JSON.stringify([
    shapeOf(source),
    limit,
    lengths,
    source.variables.map((each) => each?.parsed),
  ]);
}

/** The strings as Transifex Native takes them. */
export function stringsJSONOf(strings: Map<string, SiteString>): StringsJSON {
  const entries = Array.from(strings, ([key, each]) => {
    const occurrences = occurrencesOf(each);
    const meta = { ...each.meta, ...(occurrences && { occurrences }) };
    return [key, { string: each.string, meta }] as const;
  });
  return Object.fromEntries(entries);
}
