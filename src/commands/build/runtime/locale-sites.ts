// A router knows the path that it was built for. So a locale in a folder needs the generator's output
// for that folder, and its pages and assets are taken from there instead of from the site.

import { join } from "node:path";
import { InputError } from "../../../core/input-error.js";
import { languageTag } from "../../../core/locale/tag.js";
import { attributeOf } from "../../../hosts/html/outline.js";
import type { Routes } from "../../../hosts/urls/routes.js";
import { isInside, listSite, realPathOf } from "../../../project/listing.js";
import type { Project } from "../../../project/project.js";
import type { OpenPage } from "../pages/open-page.js";

/** Gives the folder of each of `locales` that has one. */
export function findLocaleSites(
  { site, listing, options }: Project,
  locales: string[],
  routes: Routes,
): Map<string, string> {
  const folders = new Map<string, string>();
  for (const [name, folder] of Object.entries(options.localeSites ?? {})) {
    const locale = languageTag(name);
    if (!locales.includes(locale)) continue;
    const refuse = (reason: string): never => {
      throw new InputError(`localeSites: ${name}: ${reason}`);
    };
    if (routes.hosts.has(locale)) refuse("it has a host in domains, so it needs no other output");
    const real = realPathOf(folder);
    for (const other of options.out ? [site, options.out] : [site]) {
      if (isInside(real, realPathOf(other)) || isInside(realPathOf(other), real))
        refuse(`${folder} must be apart from ${other}`);
    }
    const files = new Set(filesOfLocaleSite(folder));
    const lacking = listing.pages.find((page) => !files.has(page));
    if (lacking)
      refuse(
        `there is no ${join(folder, lacking)}; run the generator again, with ${basePathOf(locale, routes)} as its base path`,
      );
    folders.set(locale, folder);
  }
  return folders;
}

export function filesOfLocaleSite(folder: string): string[] {
  return listSite(folder, { locales: [], warn: () => {} }).files;
}

/** Warns where `twin`, a page of the locale's output, is not the same page at the locale's base path. */
export function checkTwin(twin: OpenPage, source: OpenPage, locale: string, routes: Routes): void {
  const base = basePathOf(locale, routes);
  const urls = twin.outline.scripts
    .map((script) => attributeOf(script, "src"))
    .filter((url) => /^\/(?!\/)/.test(url));
  if (urls.length && !urls.some((url) => url.startsWith(base)))
    twin.warn(`it loads ${urls[0]}; run the generator with ${base} as its base path`);
  const strange = [...twin.template.groups].find(([key]) => !source.template.groups.has(key));
  if (strange)
    twin.warn(
      `the site's page lacks its string "${strange[1][0].string}", so extract does not find that; make both outputs from one source, and use lean strings`,
    );
}

function basePathOf(locale: string, routes: Routes): string {
  return new URL(routes.homeUrlOf(locale)).pathname;
}
