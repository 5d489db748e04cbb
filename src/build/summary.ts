import { join } from "node:path";
import { messageOf } from "../files/input-error.js";
import type { Settings } from "../segment/options.js";
import type { Reporter } from "../site/read-page.js";
import type { BuildJob } from "./job.js";
import type { BuiltPage } from "./page-builder.js";

export interface BuiltLocale {
  locale: string;
  folder: string;
  translated: number;
  total: number;
}

/** Tells how the pages went, in their order, whichever thread or earlier build made them. */
export function sumUp(
  pages: Map<string, BuiltPage>,
  { site, plan }: BuildJob,
  { onError }: Settings,
  reporter: Reporter,
): BuiltLocale[] {
  const sums = [...plan.folders].map(([locale, folder]) => ({
    locale,
    folder,
    translated: 0,
    total: 0,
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
