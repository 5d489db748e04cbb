import { join } from "node:path";
import { messageOf } from "../../core/input-error.js";
import type { Settings } from "../../core/segment/options.js";
import { Routes } from "../../hosts/urls/routes.js";
import type { Reporter } from "../../project/reporter.js";
import type { BuildJob } from "./job.js";
import type { BuiltPage } from "./pages/page-builder.js";
import { percentagesOfSite, type StringStatuses } from "./progress.js";

export interface BuiltLocale {
  locale: string;
  folder: string;
  /** These two count a string once for each page that has it. */
  translated: number;
  total: number;
  /** The percentages of the site's strings that show, and that are no drafts, as `check` gives them. */
  coverage: number;
  reviewed: number;
}

/** Tells how the pages went, in their order, whichever thread or earlier build made them. */
export function sumUp(
  pages: Map<string, BuiltPage>,
  { site, spec }: BuildJob,
  { onError }: Settings,
  reporter: Reporter,
  extras: StringStatuses[],
): BuiltLocale[] {
  const ofPages = [...pages.values()].flatMap(({ strings }) => strings ?? []);
  const percentagesOf = percentagesOfSite([...ofPages, ...extras]);
  const routes = new Routes(spec.routes);
  const sums = spec.locales.map((locale) => ({
    locale,
    folder: routes.homeOf(locale),
    translated: 0,
    total: 0,
    ...percentagesOf(locale),
  }));
  const warnings = new Set<string>();
  const failures = new Set<string>();
  const refused = new Set<string>();
  for (const [page, built] of pages) {
    for (const message of built.warnings) warnings.add(message);
    if (built.failure !== undefined) failures.add(built.failure);
    for (const sum of sums) {
      const { locale } = sum;
      const { translated = 0, total = 0, refusals = [] } = built.coverage[locale] ?? {};
      sum.translated += translated;
      sum.total += total;
      for (const [line, error] of refusals) {
        const { key, reason, message } = error;
        if (refused.has(`${locale} ${key}`)) continue;
        refused.add(`${locale} ${key}`);
        const place = `${join(site, page)}:${line}`;
        warnings.add(
          `${place}: refused the ${locale} translation of "${key}" (${reason}): ${message}`,
        );
        try {
          onError?.({ ...error });
        } catch (thrown) {
          failures.add(messageOf(thrown));
        }
      }
    }
  }
  for (const message of warnings) reporter.warn(message);
  for (const message of failures) reporter.fail(message);
  return sums;
}
