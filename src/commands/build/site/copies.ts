import { join } from "node:path";
import { FOR_ONE_HOST } from "../../../hosts/urls/built-pages.js";
import { Routes } from "../../../hosts/urls/routes.js";
import { isInside, isPageFile, realPathOf } from "../../../project/listing.js";
import { isStateFile } from "../../../translations/catalogs/folder.js";
import type { OutputSpec } from "../output-spec.js";
import { filesOfLocaleSite } from "../runtime/locale-sites.js";
import type { Sources } from "../sources.js";

/** These files mean something only at the top of a host, so no locale's folder gets a copy. */
export const FOR_THE_TOP = /^(\.|(robots\.txt|_headers|_redirects|_worker\.js)$)/;

/** A file that is copied as it is: its path in the output and in the site, the locale that it is for, and its folder if that is not the site. */
export type Copy = [to: string, from: string, locale?: string, folder?: string];

export function localesWithAssets({ locales, localeAssets, routes }: OutputSpec): string[] {
  const { hosts } = new Routes(routes);
  return locales.filter((locale) => localeAssets || hosts.has(locale));
}

/** `resources` has the files of which the locales get a translation instead. */
export function copiesOf(
  spec: OutputSpec,
  sources: Sources,
  resources: ReadonlyMap<string, unknown>,
): Copy[] {
  const routes = new Routes(spec.routes);
  const read = spec.readsOwned ? [...spec.ownedPages.values()].flat() : [];
  const written = new Set([...spec.pages, ...spec.lonePages, ...read]);
  const files = sources.files.filter(
    (file) => !written.has(file) && !isCatalogState(file, sources),
  );
  const copies = files.map((file): Copy => [routes.outputOf(file), file]);
  const assets = files.filter(
    (file) =>
      !isPageFile(file) &&
      !spec.owned.has(file) &&
      !spec.linked?.has(file) &&
      !FOR_ONE_HOST.test(file) &&
      !resources.has(file),
  );
  const taken = new Set(copies.map(([to]) => to));
  for (const [locale, folder] of spec.localeSites) {
    for (const file of filesOfLocaleSite(folder)) {
      const to = routes.placeOf(file, locale);
      if (written.has(file) || taken.has(to) || FOR_THE_TOP.test(file) || FOR_ONE_HOST.test(file))
        continue;
      if (resources.has(file) || spec.linked?.has(file)) continue;
      copies.push([to, file, locale, folder]);
      taken.add(to);
    }
  }
  for (const locale of localesWithAssets(spec)) {
    const wanted = routes.hosts.has(locale)
      ? assets
      : assets.filter((file) => !FOR_THE_TOP.test(file));
    const own = wanted.map((file): Copy => [routes.placeOf(file, locale), file, locale]);
    // A script's relative URL starts from its page, so the assets also follow a folder that has moved.
    const following = (spec.localeAssets && !routes.isPlain(locale) ? wanted : []).map(
      (file): Copy => [routes.fileOf(file, locale), file, locale],
    );
    for (const copy of [...own, ...following]) {
      if (!taken.has(copy[0])) copies.push(copy);
      taken.add(copy[0]);
    }
  }
  return copies;
}

/** Catalogs may be part of the site, for the script tag, but what txdom keeps beside them is not. */
function isCatalogState(file: string, { site, catalogFolder }: Sources): boolean {
  if (!catalogFolder || !isStateFile(file)) return false;
  return isInside(realPathOf(join(site, file)), realPathOf(catalogFolder));
}
