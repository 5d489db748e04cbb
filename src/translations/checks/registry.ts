// A check compares a translation with its source, and says what looks wrong. It sees words and
// codes, so the key style does not matter. For "Refunds within 30 days." and "Reembolsos en 90 días.":
//
//   { check: "number", message: "30 became 90", isSerious: true }
//
// A check that cries wolf gets turned off, so each stays silent where a good translation could look
// the same. `bench/checks.js` measures both sides of that on translations by people.

import type { CodedString, Form } from "../codes/model.js";
import { checkAddresses } from "./addresses.js";
import { checkCutShort, checkInvented, checkNote } from "./completeness.js";
import type { CheckName, Verdict } from "./finding.js";
import { checkScript, checkUntranslated } from "./language.js";
import { checkLength } from "./length.js";
import { checkLinks } from "./links.js";
import { checkLoop } from "./loops.js";
import { checkNumbers } from "./numbers.js";
import { checkPlurals } from "./plurals.js";
import { checkTerms } from "./terms.js";
import type { Context, Wording } from "./wording.js";

/** A source string with what its pages say of it, as plain data. */
export interface Subject {
  coded: CodedString;
  /** Its `tx-charlimit`. */
  limit?: number;
  isPreformatted?: boolean;
  /** Its language, where that may be another than the site's. */
  lang?: string;
}

export interface Check {
  name: CheckName;
  /** Compares each form, and each attribute within it, with its source. */
  ofWording?: (source: Wording, target: Wording, context: Context) => Verdict | undefined;
  /** Looks at all the forms together. */
  ofForms?: (forms: Form[], subject: Subject, locale: string) => Verdict | undefined;
  /** Its finding says all there is to say, so the later checks of the wording are not made. */
  isFinal?: boolean;
}

/** `same-label` compares strings with each other, so `Checker.sameLabels` makes that check. */
export const CHECKS: readonly Check[] = [
  { name: "note", ofWording: checkNote, isFinal: true },
  { name: "number", ofWording: checkNumbers },
  { name: "address", ofWording: checkAddresses },
  { name: "link", ofWording: checkLinks },
  { name: "loop", ofWording: checkLoop, isFinal: true },
  { name: "invented", ofWording: checkInvented },
  { name: "cut-short", ofWording: checkCutShort },
  { name: "untranslated", ofWording: checkUntranslated, isFinal: true },
  { name: "script", ofWording: checkScript },
  { name: "glossary", ofWording: checkTerms },
  { name: "plural", ofForms: (forms, _, locale) => checkPlurals(forms, locale) },
  { name: "too-long", ofForms: (forms, { coded, limit }) => checkLength(forms, coded, limit) },
];
