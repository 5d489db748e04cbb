import type { SourceNode } from "../html/source-node.js";
import { inStyle } from "./css.js";
import type { LinkPlanner } from "./document.js";
import { baseOf, findHolders, prepareDocument } from "./document.js";
import type { Relocator } from "./relocator.js";

/** Works out each URL of a page, once for all its copies one folder down. */
export function prepareLinks(root: SourceNode, relocator: Relocator): LinkPlanner {
  return prepareDocument(root, relocator, inStyle);
}

/** For the URLs of a page that `prepareLinks` does not know of. It heeds the page's `<base>`. */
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
