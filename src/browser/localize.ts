import { expectArgument, expectFields } from "../arguments/expect.js";
import { fetchLanguages } from "../transifex/cds/project.js";
import { createCatalogLoader, warnOfFailure } from "./catalogs.js";
import type { LocalizeOptions } from "./options.js";
import { localizeTypes } from "./options.js";
import type { Offer, Page } from "./page.js";
import { startPage } from "./page.js";

/** Shows this page in the visitor's language, and keeps it so. */
export function localize(options: LocalizeOptions): Page {
  expectFields(options, "options", localizeTypes());
  expectArgument(
    options.catalog ? options.locales : options.token,
    "options",
    "a catalog with locales, or a token",
  );
  const offers = options.locales ? undefined : fetchOffers(options);
  return startPage(options, () => createCatalogLoader(options), offers);
}

async function fetchOffers(options: LocalizeOptions): Promise<Offer[]> {
  try {
    const languages = await fetchLanguages(options);
    return languages.map(({ code, localized_name }) => [code, localized_name]);
  } catch (error) {
    warnOfFailure("the list of languages", error);
    return [];
  }
}
