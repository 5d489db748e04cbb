import { expectArgument } from "../expect.js";
import { createLookup, type Lookup, type Translations } from "../keys/lookup.js";
import { pseudoTranslation } from "../message/pseudo.js";
import { readTranslation } from "../message/read.js";
import type { ReferenceLookup } from "../message/references.js";
import { Refusal } from "../message/refusal.js";
import type { Part, Reading } from "../message/source.js";
import type { Settings, TranslationError } from "../segment/options.js";
import type { Segment } from "../segment/segment.js";
import type { KeyedSegments } from "../segment/strings.js";
import type { PageNode } from "../tree/node.js";
import { attributeValue, textOf } from "../tree/query.js";
import { localizeDate } from "./dates.js";
import { isolateParsed } from "./isolates.js";

/** How a translation went. Each key counts once, however often it is on the page. */
export interface Report {
  translated: number;
  missing: string[];
  errors: TranslationError[];
}

/** A language without `lookUp` shows the pseudo-translation. */
export interface Language {
  locale: string;
  lookUp?: Lookup;
}

export interface LookupResult {
  report: Report;
  accepted: [Segment, Part<PageNode>[]][];
}

export function createLanguage(locale: string, translations: Translations): Language {
  expectArgument(typeof locale === "string" && locale.trim(), "locale", 'a code such as "de"');
  return { locale, lookUp: createLookup(translations) };
}

/** Looks up and checks every string. It plans nothing, so a lookup that throws does no harm. */
export function translate(
  groups: KeyedSegments,
  { locale, lookUp }: Language,
  { spelling, missingPolicy, variablesParser }: Settings,
  lookUpReference: ReferenceLookup,
): LookupResult {
  const report: Report = { translated: 0, missing: [], errors: [] };
  const accepted: LookupResult["accepted"] = [];
  const reading: Reading<PageNode> = {
    spelling,
    locale,
    lookUpReference,
    textOf,
    holdsElement: (node, name) => !!node.origin?.querySelector?.(name),
    attributeOf: attributeValue,
  };
  const read = (text: unknown, segment: Segment): Refusal | undefined => {
    if (text == null || text === "" || text === segment.string) return undefined;
    const isolates = variablesParser && typeof text === "string" && !segment.attribute;
    const shown = isolates ? isolateParsed(text, segment, locale, spelling) : text;
    const result = readTranslation(shown, segment, reading);
    if (result instanceof Refusal) return result;
    accepted.push([segment, result]);
    return undefined;
  };
  groups.forEach((segments, key) => {
    let translation = lookUp?.(key);
    const isMissing = lookUp && (translation == null || translation === "");
    if (isMissing) report.missing.push(key);
    if (isMissing && typeof missingPolicy === "function") {
      translation = missingPolicy(segments[0].string, locale);
    }
    const isPseudo = !lookUp || (isMissing && missingPolicy === "pseudo");
    let firstRefusal: Refusal | undefined;
    for (const segment of segments) {
      const refusal = read(isPseudo ? pseudoTranslation(segment, spelling) : translation, segment);
      firstRefusal ??= refusal;
    }
    if (firstRefusal) report.errors.push({ key, ...firstRefusal });
    else if (!isMissing) report.translated++;
  });
  for (const date of groups.dates ?? []) {
    const text = localizeDate(date, locale);
    if (text) accepted.push([date, [text]]);
  }
  return { report, accepted: withoutOverlaps(accepted) };
}

/** An option's whole text is used only if some string inside it lacks a translation. */
function withoutOverlaps(accepted: LookupResult["accepted"]): LookupResult["accepted"] {
  if (!accepted.some(([segment]) => segment.covers.length)) return accepted;
  const shown = new Set(accepted.map(([segment]) => segment));
  for (const [whole] of accepted) {
    const { covers } = whole;
    if (covers.length && covers.every((part) => shown.has(part))) shown.delete(whole);
    else for (const part of covers) shown.delete(part);
  }
  return accepted.filter(([segment]) => shown.has(segment));
}

export function announceErrors({ errors }: Report, locale: string, settings: Settings): void {
  for (const error of errors) {
    if (settings.onError) settings.onError(error);
    else
      settings.warn(
        `refused the ${locale} translation of "${error.key}" (${error.reason}): ${error.message}`,
      );
  }
}
