import { attributeOf, hasRelation, type Outline } from "../../../hosts/html/outline.js";
import { NOWHERE, type Routes } from "../../../hosts/urls/routes.js";
import { isErrorPage } from "../site/indexing.js";

/** The folder of the build's own files. Some hosts would hide one that starts with a dot or `_`. */
export const OWN_FOLDER = "txdom";

/**
 * Gives the URL of the site's root, as the page `name` below a locale's home must spell it. A relative
 * one works wherever the site is put, but not on a page that is shown at other addresses than its own.
 * Such a page cannot load its own assets by relative URLs either.
 */
export function prepareRoot(
  outline: Outline,
  routes: Routes,
): (name: string, locale?: string) => string {
  const { base } = outline;
  const leavesHost =
    /^\s*([a-z]+:)?\/\//i.test(base ?? "") && !routes.root.href.startsWith(NOWHERE);
  const isFromRoot = base !== undefined || loadsFromRoot(outline);
  return (name, locale) => {
    const root = routes.rootOf(locale);
    if (leavesHost) return root.href;
    if (isFromRoot || isErrorPage(name)) return root.pathname;
    return routes.rootFrom(routes.keepName(name, locale));
  };
}

function loadsFromRoot({ scripts, links }: Outline): boolean {
  const sheets = links.filter((link) => hasRelation(link, "stylesheet"));
  return [
    ...scripts.map((script) => attributeOf(script, "src")),
    ...sheets.map((sheet) => attributeOf(sheet, "href")),
  ].some((url) => /^\/(?!\/)/.test(url));
}
