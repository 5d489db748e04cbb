import { expectArgument, expectFields, pickFields } from "../core/expect.js";
import { fetchLanguages, type ProjectLanguage } from "../core/net/cds.js";
import { OPTION_TYPES } from "../core/segment/options.js";
import { findMountPoints, noteMountPoints } from "../hosts/dom/managed.js";
import { TxNativeDOM } from "../hosts/dom/tx-native-dom.js";
import { createCatalogLoader, warnOfFailure } from "./catalogs.js";
import { whenParsed } from "./hydration.js";
import { type LocalizeOptions, localizeTypes } from "./options.js";
import { type Offer, type Page, startPage } from "./page.js";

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
  const txdom = new TxNativeDOM(pickFields(options, OPTION_TYPES));
  void whenParsed().then(() => noteMountPoints(findMountPoints(document)));
  return startPage(
    options,
    { open: () => txdom },
    () => createCatalogLoader(options, listLanguages),
    offers,
  );
}

function offerOf({ code, localized_name }: ProjectLanguage): Offer {
  return [code, localized_name];
}
