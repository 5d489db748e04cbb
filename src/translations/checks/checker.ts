import type { CodedString, Form, Token } from "../codes/model.js";
import { formsIfReadable } from "../codes/to-forms.js";
import type { CheckName, Finding } from "./finding.js";
import { Glossary, type Term } from "./glossary.js";
import type { GlossaryEntries } from "./glossary-entries.js";
import { checkLabels, type Label } from "./labels.js";
import { type Check, CHECKS, type Subject } from "./registry.js";
import { type Context, Wording } from "./wording.js";

const NUMBER_STYLE = /(?<=,\s?number)\s*,\s*\w+(?=\s*})/g;

/** All that a `Checker` is made from. It is plain data, so a browser can make the same one. */
export interface CheckSettings {
  locale: string;
  sourceLocale: string;
  /** The owner named the source language, so it holds whatever `lang` a page has. */
  isSourceFixed?: boolean;
  glossary?: GlossaryEntries;
  skipChecks?: readonly CheckName[];
}

/** A `SiteString` is one. */
export interface CheckedString {
  subjectFor(translation: string): Subject;
}

/** Makes the checks of the registry on the translations into one locale. */
export class Checker {
  readonly #glossary: Glossary;
  readonly #checks: readonly Check[];

  constructor(readonly settings: CheckSettings) {
    this.#glossary = new Glossary(settings.glossary ?? {}, settings.locale, {});
    this.#checks = CHECKS.filter(({ name }) => this.#isOn(name));
  }

  /**
   * The findings of a text in the catalog's syntax, at most one for each check. `dismissed` is that
   * of the text's entry. A text that cannot be read has none, as the page refuses it.
   */
  findings(string: CheckedString, text: string, dismissed?: readonly string[]): Finding[] {
    if (!text || !this.#checks.length) return [];
    const subject = string.subjectFor(text);
    // Codes cannot say that a number has a style, and no check needs to know.
    const forms = formsIfReadable(
      text.includes("{") ? text.replace(NUMBER_STYLE, "") : text,
      subject.coded,
    );
    return this.findingsOfForms(subject, forms ?? [], dismissed);
  }

  /** The same for words and codes, such as those that a person is typing. */
  findingsOfForms(subject: Subject, forms: Form[], dismissed: readonly string[] = []): Finding[] {
    const findings: Finding[] = [];
    const { locale, isSourceFixed } = this.settings;
    const { coded, lang, isPreformatted = false } = subject;
    const sourceLocale = (!isSourceFixed && lang?.trim()) || this.settings.sourceLocale;
    const { codes } = coded;
    const glossary = this.#glossary;
    for (const { tokens, attributes, when = [] } of forms) {
      const context = { locale, sourceLocale, glossary, codes, isPreformatted, when };
      this.#compare(coded.tokens, tokens, context, findings);
      for (const { id, isUrl, tokens: source } of coded.attributes) {
        if (!isUrl) this.#compare(source, attributes?.[id] ?? source, context, findings);
      }
    }
    for (const { name, ofForms } of this.#checks) {
      const verdict = ofForms?.(forms, subject, locale);
      if (verdict) findings.push({ check: name, ...verdict });
    }
    return findings.filter(({ check }) => !dismissed.includes(check));
  }

  /** Of two labels on a page that have one translation, the later has a finding. */
  sameLabels<L extends Label>(labels: Iterable<L>): Map<L, Finding> {
    const check = "same-label";
    const verdicts = this.#isOn(check) ? [...checkLabels(labels)] : [];
    return new Map(verdicts.map(([label, verdict]) => [label, { check, ...verdict }]));
  }

  /** The glossary's terms that a string has. A name has itself as its translation. */
  terms({ tokens, attributes, codes }: CodedString): Term[] {
    const parts = [tokens, ...attributes.flatMap((each) => (each.isUrl ? [] : [each.tokens]))];
    return this.#glossary.termsIn(parts.map((part) => new Wording(part, codes).prose).join(" | "));
  }

  #compare(from: Token[], to: Token[], context: Context, findings: Finding[]): void {
    const source = new Wording(from, context.codes);
    const target = to === from ? source : new Wording(to, context.codes);
    for (const { name, ofWording, isFinal } of this.#checks) {
      const verdict = ofWording?.(source, target, context);
      if (!verdict) continue;
      const known = findings.find(({ check }) => check === name);
      if (!known) findings.push({ check: name, ...verdict });
      else if (verdict.isSerious && !known.isSerious) Object.assign(known, verdict);
      if (isFinal) return;
    }
  }

  #isOn(name: CheckName): boolean {
    return !this.settings.skipChecks?.includes(name);
  }
}
