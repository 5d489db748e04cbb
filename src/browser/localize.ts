import { expectArgument, expectFields } from "../arguments/expect.js";
import type { ProjectLanguage } from "../transifex/cds/project.js";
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
  // The service knows each language by one spelling only, so its list is needed either way.
  let listing: Promise<ProjectLanguage[]> | undefined;
  const listLanguages = (): Promise<ProjectLanguage[]> => {
    listing ??= fetchLanguages(options).catch((error) => {
      if (!options.locales) warnOfFailure("the list of languages", error);
      return [];
    });
    return listing;
  };
  const offers = options.locales ? undefined : listLanguages().then((list) => list.map(offerOf));
  return startPage(options, () => createCatalogLoader(options, listLanguages), offers);
}

function offerOf({ code, localized_name }: ProjectLanguage): Offer {
  return [code, localized_name];
}
