import type { Outline } from "../survey/outline.js";
import { attributeOf, hasRelation } from "../survey/outline.js";
import type { Addresses } from "../urls/addresses.js";
import { NOWHERE } from "../urls/relocator.js";
import { isErrorPage } from "./indexing.js";

/** Holds the build's own files. No dot or underscore leads it, as some hosts would hide it. */
export const OWN_FOLDER = "txdom";

/**
 * Gives the URL of the site's root, as the page's copy in a folder ("" for the source) must spell
 * it. A relative one works wherever the site is put, but not on a page that is shown at other
 * addresses than its own. Such a page cannot load its own assets by relative URLs either.
 */
export function prepareRoot(
  page: string,
  outline: Outline,
  { root }: Addresses,
): (folder: string) => string {
  if (outline.base !== undefined) {
    const leavesHost = /^\s*([a-z]+:)?\/\//i.test(outline.base) && !root.href.startsWith(NOWHERE);
    return () => (leavesHost ? root.href : root.pathname);
  }
  if (isErrorPage(page) || loadsFromRoot(outline)) return () => root.pathname;
  const depth = page.split("/").length - 1;
  return (folder) => "../".repeat(depth + (folder ? 1 : 0)) || "./";
}

function loadsFromRoot({ scripts, links }: Outline): boolean {
  const sheets = links.filter((link) => hasRelation(link, "stylesheet"));
  return [
    ...scripts.map((script) => attributeOf(script, "src")),
    ...sheets.map((sheet) => attributeOf(sheet, "href")),
  ].some((url) => /^\/(?!\/)/.test(url));
}
