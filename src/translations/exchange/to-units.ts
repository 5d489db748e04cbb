import { pluralForms } from "../../core/locale/plural-forms.js";
import { Refusal } from "../../core/message/refusal.js";
import { remember } from "../../core/remember.js";
import { type Entry, shownText } from "../catalogs/entry.js";
import type { Checker } from "../checks/checker.js";
import type { Finding } from "../checks/finding.js";
import { codeString } from "../codes/code-string.js";
import type { CodedAttribute, CodedString, Condition, Form, Token } from "../codes/model.js";
import { writeNotation } from "../codes/notation.js";
import { formsIfReadable, toForms } from "../codes/to-forms.js";
import type { SiteString } from "../strings/site-string.js";
import type { Unit } from "./unit.js";
import { snapshotOf, stringIdOf, writeUnitId } from "./unit-id.js";

/** A unit lists only this many places, as a menu's string stands on every page. */
const MAX_PLACES = 5;

export interface UnitOptions {
  locale: string;
  checker: Checker;
  /** A string with a number gets a unit for each plural form, if it has no forms yet. */
  plurals?: boolean;
}

/** A form to be translated, which may have no text yet. */
type Slot = Partial<Form>;

const cardinalForms = remember((locale) => pluralForms(locale));
const ordinalForms = remember((locale) => pluralForms(locale, "ordinal"));

/** Why a translation that is meant to show needs a person again. */
export function faultOf(
  string: SiteString,
  entry: Entry,
  { locale, checker }: UnitOptions,
): string | undefined {
  if (entry.state === "missing" || entry.state === "outdated") return undefined;
  const refusal = string.check(entry.text, locale);
  if (!refusal) {
    const findings = string.meta.character_limit ? findingsOf(string, entry, checker) : [];
    return findings.find(({ check }) => check === "too-long")?.message;
  }
  // The translator knows only codes, so the reason is given in codes where that is possible.
  const forms = toForms(entry.text, string.code());
  const again = forms instanceof Refusal ? forms : string.accept(forms, locale);
  return (again instanceof Refusal ? again : refusal).message;
}

export function toUnits(string: SiteString, entry: Entry, options: UnitOptions): Unit[] {
  const coded = string.code();
  const { context, developer_comment: comment, character_limit: limit } = string.meta;
  const stringId = stringIdOf(string);
  const fault = faultOf(string, entry, options);
  const forms = formsIfReadable(entry.text, coded);
  const createUnit = (source: Token[], { tokens, when = [] }: Slot, attribute?: string): Unit => ({
    id: writeUnitId({ ...stringId, when, attribute, snapshot: snapshotOf(entry, tokens) }),
    source,
    target: tokens,
    state: fault ? "faulty" : tokens ? entry.state : "missing",
    codes: coded.codes,
    context,
    comment,
    limit: attribute ? undefined : limit,
    notes: [],
    places: string.places.slice(0, MAX_PLACES),
  });

  const notes = [
    ...describeChecks(string, entry, coded, options),
    ...describeHistory(entry, forms, coded),
    ...describePlaces(string),
  ];
  if (fault) notes.unshift(`The translation needs mending: ${fault}.`);
  const sentences = slotsOf(forms, coded, options).map((slot) => ({
    ...createUnit(coded.tokens, slot),
    notes: [...(slot.when ?? []).map((each) => describeCondition(each, options.locale)), ...notes],
  }));
  const attributes = coded.attributes.map((attribute) => {
    const tokens = forms && (forms[0].attributes?.[attribute.id] ?? attribute.tokens);
    const unit = createUnit(attribute.tokens, { tokens }, attribute.id);
    return { ...unit, notes: [describeAttribute(attribute, coded)] };
  });
  return [...sentences, ...attributes];
}

function slotsOf(forms: Form[] | undefined, coded: CodedString, options: UnitOptions): Slot[] {
  const slots: Slot[] = forms ?? [{}];
  const number = options.plurals ? coded.codes.find(({ isNumber }) => isNumber) : undefined;
  const categories = cardinalForms(options.locale);
  if (!number || slots[0].when || categories.length < 2) return slots;
  return categories.map(({ category }) => ({
    ...slots[0],
    when: [{ id: number.id, kind: "plural", selector: category }],
  }));
}

function describeCondition({ id, kind, selector, offset }: Condition, locale: string): string {
  const start = `The form for when <${id}/>`;
  if (kind === "select") return `${start} is ${selector === "other" ? "anything else" : selector}.`;
  if (selector.startsWith("=")) return `${start} is ${selector.slice(1)}.`;
  const forms = kind === "plural" ? cardinalForms(locale) : ordinalForms(locale);
  const examples = forms.find(({ category }) => category === selector)?.examples ?? [];
  const numbers = examples.map((number) => number + (offset ?? 0)).join(", ");
  return `${start} is "${selector}"${numbers && `, such as ${numbers}`}.`;
}

function describeAttribute({ name, code, isUrl }: CodedAttribute, coded: CodedString): string {
  const place = `The ${name} of code ${code} in: ${writeNotation(coded.tokens)}`;
  return isUrl ? `An address; change it only for a page in this language. ${place}` : place;
}

function findingsOf(string: SiteString, entry: Entry, checker: Checker): Finding[] {
  return checker.findings(string, shownText(entry), entry.dismissed);
}

/** A text that is too long is a fault, which has its own note. */
function describeChecks(
  string: SiteString,
  entry: Entry,
  coded: CodedString,
  { checker }: UnitOptions,
): string[] {
  const findings = findingsOf(string, entry, checker).filter(({ check }) => check !== "too-long");
  return [
    ...findings.map(({ check, message }) => `Please check (${check}): ${message}.`),
    ...checker
      .terms(coded)
      .map(({ term, translation }) =>
        term === translation
          ? `Glossary: keep "${term}" as it is.`
          : `Glossary: "${term}" is "${translation}".`,
      ),
  ];
}

function describeHistory(entry: Entry, forms: Form[] | undefined, coded: CodedString): string[] {
  const { state, text, previousSource, previousText } = entry;
  const inCodes = (string: string): string => writeNotation(codeString(string, coded).tokens);
  const earlier = forms ? previousText : text;
  return [
    state === "draft" && "A machine wrote this translation.",
    state === "outdated" && "The source has changed since it was translated.",
    previousSource && `Earlier source: ${inCodes(previousSource)}`,
    earlier && `Earlier translation: ${inCodes(earlier)}`,
  ].filter((note): note is string => !!note);
}

function describePlaces({ places, uses }: SiteString): string[] {
  const { attributeName } = uses[0].source;
  const use =
    attributeName === "content" ? "by search engines and link previews" : `as "${attributeName}"`;
  const notes = attributeName ? [`It is used ${use}, so it takes no formatting.`] : [];
  if (places.length > MAX_PLACES) notes.push(`It stands in ${places.length} places.`);
  return notes;
}
