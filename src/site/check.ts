import type { State } from "../catalogs/entry.js";
import type { Template } from "../html/template.js";
import type { Lookup } from "../keys/lookup.js";
import type { Reason } from "../message/refusal.js";
import type { Part } from "../message/source.js";
import { isSubmittedLabel } from "../plan/forms.js";
import type { Settings } from "../segment/options.js";
import type { Segment } from "../segment/segment.js";
import type { StringsJSON } from "../segment/strings.js";
import { limitOf } from "../segment/strings.js";
import type { PageNode } from "../tree/node.js";
import { textOf } from "../tree/query.js";
import type { Reporter } from "./read-page.js";
import { eachPage } from "./read-page.js";
import { SiteString } from "./site-strings.js";

const USE_BUTTON =
  'the form sends this label, so built pages keep it untranslated; use <button name="…" value="…"> instead';

/** One locale's translations, with those of the language that it falls back on. */
export interface Checked {
  locale: string;
  /** The text that shows. */
  lookUp: Lookup;
  stateOf(key: string): State;
}

export interface Coverage {
  locale: string;
  total: number;
  /** The strings that show in this locale, drafts among them. */
  translated: number;
  /** The strings that have nothing to show, outdated ones among them. */
  missing: number;
  refused: number;
  /** The percentage that is translated, rounded down to one decimal. */
  coverage: number;
  /** Of all strings but the refused. */
  states: Record<State, number>;
}

export interface Problem {
  path: string;
  line: number;
  locale: string;
  key: string;
  reason: Reason | "too-long";
  message: string;
}

export type Advice = Pick<Problem, "path" | "line" | "key" | "message">;

export interface Findings {
  locales: Coverage[];
  /** Each key once for each locale and reason, where it first shows. */
  problems: Problem[];
  /** What stays untranslated for a reason that the owner can remove. It fails no check. */
  advice: Advice[];
  /** The site's strings, by key. */
  strings: Map<string, string>;
}

/** The strings of no page, and the file that lists them. */
export interface ExtraStrings {
  path: string;
  strings: StringsJSON;
  lineOf(key: string): number;
}

export function checkSite(
  paths: string[],
  locales: Checked[],
  settings: Settings,
  reporter: Reporter,
  extra: ExtraStrings,
): Findings {
  const strings = new Map<string, string>();
  const problems = new Map<string, Problem>();
  const advice = new Map<string, Advice>();
  const tallies = locales.map((checked) => new Tally(checked, problems));
  eachPage(paths, { ...settings, missingPolicy: "source" }, reporter, (template, path) => {
    for (const [key, segments] of template.groups) {
      if (!strings.has(key)) strings.set(key, segments[0].string);
      const label = advice.has(key) ? undefined : segments.find(isSubmittedLabel);
      if (label) advice.set(key, { path, line: template.lineOf(label), key, message: USE_BUTTON });
    }
    for (const tally of tallies) tally.checkPage(template, path);
  });
  for (const [key, { string, meta }] of Object.entries(extra.strings)) {
    if (strings.has(key)) continue;
    strings.set(key, string);
    const standIn = new SiteString(key, string, meta, settings.spelling);
    standIn.addStandIn();
    for (const tally of tallies) tally.checkExtra(standIn, extra);
  }
  const keys = [...strings.keys()];
  return {
    locales: tallies.map((tally) => tally.count(keys)),
    problems: [...problems.values()],
    advice: [...advice.values()],
    strings,
  };
}

class Tally {
  readonly #checked: Checked;
  readonly #problems: Map<string, Problem>;
  readonly #missing = new Set<string>();
  readonly #refused = new Set<string>();

  constructor(checked: Checked, problems: Map<string, Problem>) {
    this.#checked = checked;
    this.#problems = problems;
  }

  checkPage(template: Template, path: string): void {
    const { report, accepted } = template.check(this.#checked);
    for (const key of report.missing) this.#missing.add(key);
    for (const error of report.errors) {
      const [segment] = template.groups.get(error.key) ?? [];
      this.#refused.add(error.key);
      this.#note(path, { line: template.lineOf(segment), ...error });
    }
    let keys: Map<Segment, string> | undefined;
    for (const [segment, parts] of accepted) {
      const limit = limitOf(segment);
      const length = limit ? [...shownText(parts)].length : 0;
      if (!limit || length <= limit) continue;
      keys ??= keysBySegment(template);
      this.#note(path, {
        line: template.lineOf(segment),
        key: keys.get(segment) ?? segment.string,
        reason: "too-long",
        message: `it shows ${length} characters, and the limit is ${limit}`,
      });
    }
  }

  checkExtra(string: SiteString, extra: ExtraStrings): void {
    const { locale, lookUp } = this.#checked;
    const { key } = string;
    const text = lookUp(key);
    if (!text || typeof text !== "string") {
      this.#missing.add(key);
      return;
    }
    const refusal = string.check(text, locale);
    if (refusal) this.#refused.add(key);
    const message = refusal?.message ?? string.checkLength(text, locale);
    const reason = refusal?.reason ?? "too-long";
    if (message) this.#note(extra.path, { line: extra.lineOf(key), key, reason, message });
  }

  count(keys: string[]): Coverage {
    const states = { translated: 0, draft: 0, outdated: 0, missing: 0 };
    for (const key of keys) {
      if (!this.#refused.has(key)) states[this.#checked.stateOf(key)]++;
    }
    const [total, missing, refused] = [keys.length, this.#missing.size, this.#refused.size];
    const translated = total - missing - refused;
    const coverage = total ? Math.floor((1000 * translated) / total) / 10 : 100;
    return { locale: this.#checked.locale, total, translated, missing, refused, coverage, states };
  }

  #note(path: string, problem: Omit<Problem, "path" | "locale">): void {
    const { locale } = this.#checked;
    const identity = `${locale} ${problem.reason} ${problem.key}`;
    if (!this.#problems.has(identity)) this.#problems.set(identity, { path, locale, ...problem });
  }
}

function keysBySegment({ groups }: Template): Map<Segment, string> {
  return new Map(
    [...groups].flatMap(([key, segments]) => segments.map((each) => [each, key] as const)),
  );
}

function shownText(parts: Part<PageNode>[]): string {
  return parts
    .map((part) => {
      if (typeof part === "string") return part;
      if (part.changes?.some(([name]) => name === "hidden")) return "";
      if (part.parts) return shownText(part.parts);
      return part.piece ? textOf(part.piece.node) : "";
    })
    .join("");
}
