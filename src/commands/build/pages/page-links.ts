import type { Template } from "../../../hosts/html/template.js";
import { relocatorOfPage } from "../../../hosts/urls/built-pages.js";
import type { LinkPlanner } from "../../../hosts/urls/document.js";
import { prepareLinks } from "../../../hosts/urls/links.js";
import type { Relocator } from "../../../hosts/urls/relocator.js";
import { ANY_LOCALE, type Routes } from "../../../hosts/urls/routes.js";
import type { OutputSpec } from "../output-spec.js";
import { prepareJsonLdUrls } from "./json-ld-urls.js";
import type { OpenPage } from "./open-page.js";

/** Gives one planner for the URLs of a page's markup and of its JSON-LD. */
export function prepareUrls(template: Template, relocator: Relocator): LinkPlanner {
  const planners = [prepareLinks(template.root, relocator), prepareJsonLdUrls(template, relocator)];
  return (locale) => {
    const undos = planners.map((plan) => plan(locale));
    return () => undos.forEach((undo) => undo());
  };
}

/**
 * Gives a planner for a page's copies. The URLs are worked out once for all locales that differ only
 * by their folder, and once more for each that has paths, a host or pictures of its own.
 */
export function prepareCopyUrls(
  { page, template }: OpenPage,
  { localeAssets: ownAssets, variants, linked }: OutputSpec,
  routes: Routes,
  isPage: (file: string) => boolean,
): LinkPlanner {
  const prepare = (locale: string): LinkPlanner => {
    const contents = { locale, ownAssets, linked, variants: variants.get(locale) };
    return prepareUrls(template, relocatorOfPage(routes, page, isPage, contents));
  };
  let shared: LinkPlanner | undefined;
  return (locale) => {
    if (!routes.isPlain(locale) || variants.has(locale)) return prepare(locale)(locale);
    shared ??= prepare(ANY_LOCALE);
    return shared(locale);
  };
}
