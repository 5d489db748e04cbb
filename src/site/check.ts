import type { Lookup } from "../keys/lookup.js";
import type { Reason } from "../message/refusal.js";
import type { Part } from "../message/source.js";
import type { Settings } from "../segment/options.js";
import { limitOf } from "../segment/strings.js";
import type { PageNode } from "../tree/node.js";
import { textOf } from "../tree/query.js";
import type { Reporter } from "./read-page.js";
import { eachPage } from "./read-page.js";

export interface Coverage {
  locale: string;
  total: number;
  translated: number;
  missing: number;
  refused: number;
  /** The percentage that is translated, rounded down to one decimal. */
  coverage: number;
}

export interface Problem {
  path: string;
  line: number;
  locale: string;
  key: string;
  reason: Reason | "too-long";
  message: string;
}

export interface Findings {
  locales: Coverage[];
  /** Each key once for each locale and reason, where it first shows. */
  problems: Problem[];
}

export function checkSite(
  paths: string[],
  lookups: Map<string, Lookup>,
  settings: Settings,
  reporter: Reporter,
): Findings {
  const keys = new Set<string>();
  const problems = new Map<string, Problem>();
  const tallies = [...lookups].map(([locale, lookUp]) => ({
    locale,
    lookUp,
    missing: new Set<string>(),
    refused: new Set<string>(),
  }));

  eachPage(paths, { ...settings, missingPolicy: "source" }, reporter, (template, path) => {
    const keyOf = new Map(
      [...template.groups].flatMap(([key, segments]) =>
        segments.map((segment) => [segment, key] as const),
      ),
    );
    for (const key of template.groups.keys()) keys.add(key);
    for (const tally of tallies) {
      const { locale } = tally;
      const { report, accepted } = template.check(tally);
      const note = (problem: Omit<Problem, "path" | "locale">): void => {
        const identity = `${locale} ${problem.reason} ${problem.key}`;
        if (!problems.has(identity)) problems.set(identity, { path, locale, ...problem });
      };
      for (const key of report.missing) tally.missing.add(key);
      for (const error of report.errors) {
        tally.refused.add(error.key);
        note({ line: template.lineOf(template.groups.get(error.key)![0]), ...error });
      }
      for (const [segment, parts] of accepted) {
        const limit = limitOf(segment);
        const length = limit ? [...shownText(parts)].length : 0;
        if (!limit || length <= limit) continue;
        const message = `it shows ${length} characters, and the limit is ${limit}`;
        note({
          line: template.lineOf(segment),
          key: keyOf.get(segment)!,
          reason: "too-long",
          message,
        });
      }
    }
  });

  const total = keys.size;
  const locales = tallies.map(({ locale, missing, refused }) => {
    const translated = total - missing.size - refused.size;
    const coverage = total ? Math.floor((1000 * translated) / total) / 10 : 100;
    return { locale, total, translated, missing: missing.size, refused: refused.size, coverage };
  });
  return { locales, problems: [...problems.values()] };
}

function shownText(parts: Part<PageNode>[]): string {
  return parts
    .map((part) => {
      if (typeof part === "string") return part;
      if (part.changes?.some(([name]) => name === "hidden")) return "";
      return part.parts ? shownText(part.parts) : textOf(part.piece!.node);
    })
    .join("");
}
