import type { Lookup } from "../../core/keys/lookup.js";
import type { Project } from "../../project/project.js";
import type { EditableCatalog } from "../../translations/catalogs/editable-catalog.js";
import type { State } from "../../translations/catalogs/entry.js";
import type { Checker } from "../../translations/checks/checker.js";
import type { Finding } from "../../translations/checks/finding.js";
import { isLabel, type Label } from "../../translations/checks/labels.js";
import {
  addString,
  noProgress,
  percentagesOf,
  type Status,
  totalOf,
} from "../../translations/progress.js";
import type { Fault, SiteString } from "../../translations/strings/site-string.js";
import type { ShownText } from "./findings.js";

export interface Coverage {
  locale: string;
  total: number;
  /** The strings that show in this locale, drafts among them. */
  translated: number;
  /** The strings that have nothing to show, outdated ones among them. */
  missing: number;
  refused: number;
  /** The missing strings that `translate` leaves out as code. No `minCoverage` asks for them. */
  preformatted: number;
  /** The percentage that is translated, rounded down to one decimal. */
  coverage: number;
  /** The same without the drafts. */
  reviewed: number;
  /** The state of each string that is not refused. */
  states: Record<State, number>;
  /** The words of the sources in each state. */
  words: Record<Status, number>;
}

/** A catalog, and the values that a build would take from it. */
export interface Shown {
  catalog: EditableCatalog;
  lookUp: Lookup;
}

export interface CheckEvents {
  onFault: (string: SiteString, locale: string, fault: Fault) => void;
  onFinding: (finding: Finding, shown: ShownText) => void;
}

/** Goes through what one locale shows, string by string. */
export class LocaleCheck {
  readonly #progress = noProgress();
  readonly #labels: (Label & { shown: ShownText })[] = [];
  readonly #checker: Checker;
  #preformatted = 0;

  constructor(
    private readonly locale: string,
    private readonly chain: Shown[],
    private readonly project: Project,
    private readonly events: CheckEvents,
  ) {
    this.#checker = project.checker(locale);
  }

  add(string: SiteString, words: number): Status {
    const status = this.#check(string);
    addString(this.#progress, status, words);
    return status;
  }

  /** Makes the check that needs all the strings, and sums up. */
  finish(): Coverage {
    for (const [{ shown }, finding] of this.#checker.sameLabels(this.#labels)) {
      if (!shown.entry.dismissed?.includes(finding.check)) this.events.onFinding(finding, shown);
    }
    const { reviewedOnly } = this.project.options;
    const { strings, words } = this.#progress;
    const { refused, ...states } = strings;
    const { coverage, reviewed } = percentagesOf(this.#progress);
    const total = totalOf(strings);
    const translated = states.translated + (reviewedOnly ? 0 : states.draft);
    return {
      locale: this.locale,
      total,
      translated,
      missing: total - translated - refused,
      refused,
      preformatted: this.#preformatted,
      coverage: reviewedOnly ? reviewed : coverage,
      reviewed,
      states,
      words,
    };
  }

  /** A string has the state of the text that shows, and else that of the first text there is. */
  #check(string: SiteString): Status {
    const { locale, chain, events } = this;
    const { key, places } = string;
    const showing = chain.find(({ lookUp }) => lookUp(key));
    if (!showing) {
      if (string.isPreformatted && !this.project.options.preformatted) this.#preformatted++;
      const entries = chain.map(({ catalog }) => catalog.entry(key));
      return entries.find(({ text }) => text)?.state ?? "missing";
    }
    const { catalog, lookUp } = showing;
    const faults = string.faultsOf(lookUp(key), locale);
    for (const fault of faults) {
      if (fault === faults.find(({ reason }) => reason === fault.reason))
        events.onFault(string, locale, fault);
    }
    if (faults.length === string.uses.length) return "refused";

    const entry = catalog.entry(key);
    const { text, state, dismissed } = entry;
    const shown = { string, locale, catalog, entry };
    for (const finding of this.#checker.findings(string, text, dismissed))
      events.onFinding(finding, shown);
    if (isLabel(string.string)) this.#labels.push({ string: string.string, text, places, shown });
    return faults.length ? "refused" : state;
  }
}
