import { InputError } from "../files/input-error.js";
import { languageTag } from "../locale/tag.js";
import type { Extraction } from "../site/extract.js";
import { findPages, realPathOf } from "../site/listing.js";
import { reporter } from "./terminal.js";

/** The options that tell which of a site's pages are in the source language. */
export interface PageFlags {
  exclude?: string[];
  out?: string;
  locales?: string[];
}

/** The pages in the source language: not those of a build, nor those that the owner translated. */
export function sourcePages(
  inputs: string[],
  { exclude, out, locales = [] }: PageFlags,
  known: Iterable<string>,
): string[] {
  return findPages(inputs, {
    exclude,
    locales: [...locales.map(languageTag), ...known],
    skipped: out && realPathOf(out),
    warn: reporter.warn,
  });
}

/** Deleting by an incomplete list would throw away translations that are still in use. */
export function checkMayDelete({ strings, isComplete }: Extraction, flag: string): void {
  if (isComplete && Object.keys(strings).length) return;
  throw new InputError(
    `${flag} is refused, as ${isComplete ? "no string was found" : "not every page could be read"}`,
  );
}
