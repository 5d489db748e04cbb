import { codeSource, codeString, looksPlain } from "../codes/code-string.js";
import type { ElementFacts } from "../codes/element-facts.js";
import { readingOfFacts } from "../codes/element-facts.js";
import { acceptForms } from "../codes/from-forms.js";
import type { CodedString, Form } from "../codes/model.js";
import { standInSource } from "../codes/stand-in.js";
import type { Placeholder } from "../message/placeholder.js";
import { readTranslation } from "../message/read.js";
import { Refusal } from "../message/refusal.js";
import type { Source } from "../message/source.js";
import type { Settings } from "../segment/options.js";
import type { Segment } from "../segment/segment.js";
import type { StringMeta, StringsJSON } from "../segment/strings.js";
import { toStringsJSON } from "../segment/strings.js";
import { Role } from "../tree/roles.js";
import type { Decoration } from "./decoration.js";
import { noteDecoration } from "./decoration.js";
import { detach, shapeOf, shownLength } from "./detached-source.js";
import { mergeMeta } from "./merge-meta.js";
import type { Reporter } from "./read-page.js";
import { eachPage } from "./read-page.js";

export interface Place {
  path: string;
  line: number;
}

/** A string of a site, with all that is needed to translate it once its pages are closed. */
export class SiteString {
  readonly places: Place[] = [];
  /** Its neighbours on the first page that has it. */
  previous: SiteString | undefined;
  next: SiteString | undefined;
  /** Wherever it stands, it is text in a `pre`, such as a listing. */
  isPreformatted = true;
  readonly decoration: Decoration = { atStart: false, atEnd: false };
  /** One for each different way in which it stands on a page, such as text and attribute. */
  readonly sources: Source<ElementFacts>[] = [];
  readonly #spelling: Placeholder;
  #shapes: Set<string> | undefined;

  constructor(
    readonly key: string,
    readonly string: string,
    /** Without `occurrences`, which are in `places`. */
    readonly meta: StringMeta,
    spelling: Placeholder,
  ) {
    this.#spelling = spelling;
  }

  get sourceLocale(): string {
    return this.sources[0].sourceLocale;
  }

  addSource(source: Source<ElementFacts>): void {
    if (this.sources.length) {
      this.#shapes ??= new Set(this.sources.map(shapeOf));
      const shape = shapeOf(source);
      if (this.#shapes.has(shape)) return;
      this.#shapes.add(shape);
    }
    this.sources.push(source);
  }

  /** For a string whose page is not at hand. */
  addStandIn(): void {
    const placeholder = this.#spelling.spell(0);
    const plain = looksPlain(this.string, placeholder);
    this.addSource(standInSource(codeString(this.string, { plain, placeholder })));
  }

  /** Its words and codes. They are made anew for each call, as most strings never need them. */
  code(): CodedString {
    return codeSource(this.sources[0], readingOfFacts(this.#spelling, this.sourceLocale));
  }

  /** The translation that `forms` make, if every page takes it. */
  accept(forms: Form[], locale: string): string | Refusal {
    return acceptForms(forms, this.code(), this.sources, readingOfFacts(this.#spelling, locale));
  }

  /** Why a page would refuse a translation that is in the catalog's syntax. */
  check(translation: string, locale: string): Refusal | undefined {
    const reading = readingOfFacts(this.#spelling, locale);
    return this.sources
      .filter(({ string }) => string !== translation)
      .map((source) => readTranslation(translation, source, reading))
      .find((result) => result instanceof Refusal);
  }

  /** Says so if a translation is over `tx-charlimit`. That is no refusal: it would still show. */
  checkLength(translation: string, locale: string): string | undefined {
    const limit = this.meta.character_limit;
    if (!limit) return undefined;
    const reading = readingOfFacts(this.#spelling, locale);
    const parts = readTranslation(translation, this.sources[0], reading);
    const length = parts instanceof Refusal ? 0 : shownLength(parts);
    return length > limit ? `it shows ${length} characters, and the limit is ${limit}` : undefined;
  }
}

export interface SiteStrings {
  /** By key, in the order of the pages. */
  strings: Map<string, SiteString>;
  /** Every page was read. */
  isComplete: boolean;
}

/** Reads one page at a time, and keeps nothing that holds on to a page. `extra` are strings of no page. */
export function readSiteStrings(
  paths: string[],
  settings: Settings,
  reporter: Reporter,
  extra: StringsJSON = {},
): SiteStrings {
  const strings = new Map<string, SiteString>();
  const isComplete = eachPage(paths, settings, reporter, (template, path) => {
    const ofPage = toStringsJSON(template.groups);
    let previous: SiteString | undefined;
    let wasNew = false;
    for (const [key, segments] of template.groups) {
      const { string, meta } = ofPage[key];
      const known = strings.get(key);
      const entry = known ?? createEntry(key, string, meta, settings);
      if (known) mergeMeta(known.meta, meta);
      else {
        strings.set(entry.key, entry);
        entry.previous = previous;
      }
      if (previous && wasNew) previous.next = entry;
      previous = entry;
      wasNew = !known;

      for (const segment of segments) {
        const line = template.lineOf(segment);
        const last = entry.places.at(-1);
        if (last?.path !== path || last.line !== line) entry.places.push({ path, line });
        entry.addSource(detach(segment, entry.string));
        entry.isPreformatted &&= isPreformatted(segment);
        if (settings.lean) noteDecoration(entry.decoration, segment);
      }
    }
  });
  for (const [key, { string, meta }] of Object.entries(extra)) {
    if (strings.has(key)) continue;
    const entry = new SiteString(key, string, meta, settings.spelling);
    entry.isPreformatted = false;
    entry.addStandIn();
    strings.set(key, entry);
  }
  return { strings, isComplete };
}

function isPreformatted({ scope, attributeName }: Segment): boolean {
  return !attributeName && !!(scope.mode & Role.Preformatted);
}

/** A slice of a page's text keeps the whole text alive, so each is copied. */
function createEntry(
  key: string,
  string: string,
  meta: StringMeta,
  settings: Settings,
): SiteString {
  const own = structuredClone({ key, string, meta });
  return new SiteString(
    own.key,
    key === string ? own.key : own.string,
    own.meta,
    settings.spelling,
  );
}
