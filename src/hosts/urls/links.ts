import type { SourceNode } from "../html/source-node.js";
import { inStyle } from "./css.js";
import { baseOf, findHolders, type LinkPlanner, prepareDocument } from "./document.js";
import type { Mover, Relocator } from "./relocator.js";

/** Works out each URL of a page, once for its copies in all locales. */
export function prepareLinks(root: SourceNode, relocator: Mover): LinkPlanner {
  return prepareDocument(root, relocator, inStyle);
}

/** Gives a relocator that heeds the page's `<base>`, for URLs that `prepareLinks` does not find. */
export function relocatorWithin(root: SourceNode, relocator: Relocator): Relocator {
  return relocator.withBase(baseOf(root, findHolders(root)));
}

/** The URLs of a page that may lead to other pages, as they are written. */
export function linksOf(root: SourceNode): string[] {
  const links: string[] = [];
  for (const { holding, text } of findHolders(root)) {
    if (typeof holding === "string" || holding[1] !== "link") continue;
    holding[0](text, (url) => {
      links.push(url);
      return url;
    });
  }
  return links;
}
