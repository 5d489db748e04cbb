import type { SourceNode } from "../html/source-node.js";
import { eachElement, Kind } from "../html/source-node.js";
import { Template } from "../html/template.js";
import { wantMoved, wantText, wantValue } from "../plan/want.js";
import { createSettings } from "../segment/options.js";
import type { Attribute, PageNode } from "../tree/node.js";
import { attributeValue } from "../tree/query.js";
import type { Holding } from "./attributes.js";
import { holdingOfAttribute, holdingOfText } from "./attributes.js";
import { inStyle } from "./css.js";
import type { Relocator } from "./relocator.js";
import { FOLDER } from "./relocator.js";

/** Each document within a document is parsed anew, so a deep nest would cost its size squared. */
const MAX_NESTING = 8;

/** An attribute, or the text of an element, that holds URLs. */
interface Holder {
  element: SourceNode;
  holding: Holding;
  text: string;
  place: { attribute: Attribute } | { node: PageNode };
}

/** Plans a page's URLs for a locale's folder. It comes after the translations are planned. */
export type LinkPlanner = (folder: string) => void;

/** Works out each URL of a page, once for all its copies one folder down. */
export function prepareLinks(root: SourceNode, relocator: Relocator): LinkPlanner {
  return prepareDocument(root, relocator, 0);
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

function prepareDocument(root: SourceNode, outer: Relocator, nesting: number): LinkPlanner {
  const holders = findHolders(root);
  const inner = outer.withBase(baseOf(root, holders));
  let variables: Set<string> | undefined;
  const uses = (name: string): boolean => {
    variables ??= variablesUsedIn(holders);
    return variables.has(name);
  };

  function rewrite({ element, holding }: Holder, text: string): string {
    const relocator = element.localName === "base" ? outer : inner;
    if (holding === "html") return inDocument(text, relocator, nesting + 1);
    if (holding === "css") return inStyle(text, (url) => relocator.relocate(url, "asset"), uses);
    const [syntax, purpose] = holding;
    return syntax(text, (url) => relocator.relocate(url, purpose));
  }

  const moves = holders.flatMap((holder) => {
    const moved = rewrite(holder, holder.text);
    return moved === holder.text ? [] : { place: holder.place, pieces: moved.split(FOLDER) };
  });
  return (folder) => {
    for (const { place, pieces } of moves) {
      if ("node" in place) wantText(place.node, pieces.join(folder));
      else wantMoved(place.attribute, pieces.join(folder));
    }
    // A URL may have a translation.
    for (const holder of holders) {
      const { place } = holder;
      if ("node" in place || !place.attribute.wanted) continue;
      const moved = rewrite(holder, place.attribute.wanted);
      wantValue(place.attribute, moved.replaceAll(FOLDER, folder));
    }
  };
}

function findHolders(root: SourceNode): Holder[] {
  const holders: Holder[] = [];
  eachElement(root, (element) => {
    for (const attribute of element.page.attributes) {
      const { name, value: text } = attribute;
      const holding = text !== null && holdingOfAttribute(element, name, text);
      if (holding) holders.push({ element, holding, text, place: { attribute } });
    }
    const holding = holdingOfText(element);
    if (!holding) return;
    for (const { kind, data, page } of element.children) {
      if (kind === Kind.Text) holders.push({ element, holding, text: data, place: { node: page } });
    }
  });
  return holders;
}

/** The first `<base>` that has an `href` counts, unless it is in a template. */
function baseOf(root: SourceNode, holders: Holder[]): string | undefined {
  const isInDocument = (node: SourceNode): boolean =>
    node.parent ? isInDocument(node.parent) : node === root;
  return holders
    .filter(({ element }) => element.localName === "base" && isInDocument(element))
    .map(({ element }) => attributeValue(element.page, "href"))
    .find((href) => href !== undefined);
}

function variablesUsedIn(holders: Holder[]): Set<string> {
  const styles = holders.filter(({ holding }) => holding === "css");
  return new Set(styles.flatMap(({ text }) => text.match(/--(?<=var\(\s*--)[^\s,)]+/gi) ?? []));
}

/** A nested document has its parent's base, unless it names its own. */
function inDocument(html: string, relocator: Relocator, nesting: number): string {
  if (nesting > MAX_NESTING) return html;
  const template = new Template(html, createSettings());
  prepareDocument(template.root, relocator, nesting)(FOLDER);
  return template.write();
}
