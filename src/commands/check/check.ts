import { join } from "node:path";
import { InputError } from "../../core/input-error.js";
import type { Project } from "../../project/project.js";
import { countOf, type RunResult } from "../../project/reporter.js";
import { isPO, type Place } from "../../translations/catalogs/catalog-file.js";
import type { EditableCatalog } from "../../translations/catalogs/editable-catalog.js";
import { EXTRA_STRINGS, lineOfExtraString } from "../../translations/catalogs/extra-strings.js";
import { chainOf, lookupOf, readLookup } from "../../translations/catalogs/folder.js";
import type { Status } from "../../translations/progress.js";
import { otherStyleNotice } from "../../translations/strings/key-style.js";
import type { Fault, SiteString } from "../../translations/strings/site-string.js";
import {
  dismiss,
  type Findings,
  type PlacedFinding,
  placeFinding,
  withoutRepeats,
} from "./findings.js";
import { type CheckEvents, type Coverage, LocaleCheck, type Shown } from "./locale-check.js";
import { planWork, type WorkPlan } from "./work-plan.js";

const USE_BUTTON =
  'the form sends this label, so built pages keep it untranslated; use <button name="…" value="…"> instead';

interface Problem extends Place {
  locale: string;
  key: string;
  reason: Fault["reason"] | "too-long";
  message: string;
}

/** It has the fields of a `WorkPlan` if `pages` is set. */
export interface CheckResult extends RunResult, Partial<WorkPlan> {
  locales: Coverage[];
  /** Each key once for each locale and reason, where it first shows. */
  problems: Problem[];
  /** What looks wrong in the texts that show. It fails the check only with `strict`. */
  findings: PlacedFinding[];
  /** What stays untranslated for a reason that the owner can remove. It fails no check. */
  advice: Omit<Problem, "locale" | "reason">[];
}

export function check(project: Project): CheckResult {
  const { catalogs, reporter } = project;
  const { minCoverage, reviewedOnly, strict, pages, dismiss: ids } = project.options;
  const shown = new Map<string, Shown>();
  const { existing } = catalogs;
  const chosen = [...existing.keys()].filter(
    (each) => project.typedLocales?.includes(each) ?? true,
  );
  for (const [locale, path] of existing) {
    if (!chosen.some((each) => chainOf(each, existing.keys()).includes(locale))) continue;
    const catalog = catalogs.open(locale);
    // The file is read as a build reads it, so that a JSON value that is no text is refused here too.
    const isRaw = !isPO(path) && !reviewedOnly;
    shown.set(locale, {
      catalog,
      lookUp: isRaw ? readLookup(path) : lookupOf(catalog, { reviewedOnly }),
    });
  }
  if (!existing.size)
    throw new InputError(`${catalogs.folder}: there is no catalog such as de.json or de.po`);
  const unknown = project.typedLocales?.find((each) => !existing.has(each));
  if (unknown)
    throw new InputError(`${catalogs.folder}: ${unknown} has no catalog; run txdom extract`);
  const all = [...shown.values()];
  const { strings } = project.read(({ key }) => all.some(({ lookUp }) => lookUp(key)));

  const problems: Problem[] = [];
  const found: Findings = new Map();
  const placeOf = ({ key }: SiteString, place?: Place): Place =>
    place ?? placeOfExtraString(catalogs.folder, key);
  const events: CheckEvents = {
    onFault(string, locale, { place, reason, message }) {
      const { path, line } = placeOf(string, place);
      problems.push({ path, locale, line, key: string.key, reason, message });
    },
    onFinding(finding, text) {
      const { string, entry, catalog } = text;
      const place =
        finding.check === "too-long" ? string.tightestUse(entry.text).place : string.places.at(0);
      found.set(placeFinding(finding, text, placeOf(string, place)), catalog);
    },
  };
  const checks = chosen.map((locale) => {
    const chain = chainOf(locale, shown.keys()).flatMap((each) => shown.get(each) ?? []);
    return new LocaleCheck(locale, chain, project, events);
  });
  const statuses = new Map<SiteString, Status[]>();
  // All locales take a string in turn, so that its words and codes are worked out once.
  for (const string of strings.values()) {
    const words = string.wordCount;
    const ofLocales = checks.map((each) => each.add(string, words));
    if (pages) statuses.set(string, ofLocales);
  }
  const locales = checks.map((each) => each.finish());
  if (ids) dismiss(ids, found);
  for (const { check: reason, path, locale, line, key, message } of found.keys()) {
    if (reason === "too-long") problems.push({ path, locale, line, key, reason, message });
  }
  const findings = withoutRepeats(
    found,
    new Map([...shown].map(([locale, { catalog }]) => [locale, catalog])),
  );
  const advice = [...strings.values()].flatMap(({ key, submittedAt }) =>
    submittedAt ? { ...submittedAt, key, message: USE_BUTTON } : [],
  );

  for (const { catalog } of all) warnIfBehind(catalog, strings, project);
  for (const locale of catalogs.locales.filter((each) => !existing.has(each)))
    reporter.warn(
      `${catalogs.folder}: ${locale} has no catalog, so it is not checked; run txdom extract`,
    );
  const isAccepted =
    !problems.length &&
    !(strict && findings.length) &&
    !locales.some((each) => isBelow(each, minCoverage));
  const plan = pages && planWork(statuses, chosen);
  return reporter.conclude(
    { locales, problems: inOrder(problems, project.pages, chosen), findings, advice, ...plan },
    isAccepted,
  );
}

export function isBelow({ translated, total, preformatted }: Coverage, minCoverage = 0): boolean {
  return 100 * translated < minCoverage * (total - preformatted);
}

function placeOfExtraString(folder: string, key: string): Place {
  return { path: join(folder, EXTRA_STRINGS), line: lineOfExtraString(folder, key) };
}

/** By page and then by locale, with a page's refusals before its lengths. */
function inOrder(problems: Problem[], pages: string[], locales: string[]): Problem[] {
  const order = new Map(pages.map((path, at) => [path, at]));
  const rankOf = ({ path }: Problem): number => order.get(path) ?? pages.length;
  return problems.sort(
    (one, other) =>
      rankOf(one) - rankOf(other) ||
      locales.indexOf(one.locale) - locales.indexOf(other.locale) ||
      Number(one.reason === "too-long") - Number(other.reason === "too-long"),
  );
}

/** Tells of what `extract` would put right. */
function warnIfBehind(
  catalog: EditableCatalog,
  strings: Map<string, SiteString>,
  { settings, reporter }: Project,
): void {
  const warn = (message: string): void => reporter.warn(`${catalog.path}: ${message}`);
  const absent = [...strings.keys()].filter((key) => !catalog.has(key));
  const texts = absent.length ? catalog.keys().map((key) => [key, catalog.get(key)] as const) : [];
  const notice = otherStyleNotice(texts, absent, !!settings.lean);
  if (notice) return warn(notice);
  const unused = absent.length ? catalog.unusedKeys((key) => strings.has(key)) : [];
  if (unused.some((key) => catalog.get(key)))
    warn(
      `it lacks ${countOf(absent.length, "string")} of the site; txdom extract carries translations over to those that were edited`,
    );
  for (const [key, { string }] of strings) {
    const source = catalog.sourceOf(key) ?? string;
    if (source !== string && key !== string && catalog.get(key))
      warn(`"${key}" shows a translation of its earlier text; run txdom extract`);
  }
}
