import type { SourceNode } from "../html/source-node.js";
import { eachElement, Kind } from "../html/source-node.js";
import { Template } from "../html/template.js";
import { wantMoved, wantText, wantValue } from "../plan/want.js";
import { createSettings } from "../segment/options.js";
import type { Attribute, PageNode } from "../tree/node.js";
import { attributeValue } from "../tree/query.js";
import type { Holding } from "./attributes.js";
import { holdingOfAttribute, holdingOfText } from "./attributes.js";
import type { Relocator } from "./relocator.js";
import { FOLDER } from "./relocator.js";
import type { Move } from "./syntaxes.js";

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

/** Moves the URLs of CSS. `uses` tells whether the document uses a custom property. */
type InStyle = (css: string, move: Move, uses: (variable: string) => boolean) => string;

/** Without `inStyle`, CSS stays as it is, and a bundle needs no tokenizer. */
export function prepareDocument(
  root: SourceNode,
  outer: Relocator,
  inStyle?: InStyle,
  nesting = 0,
): LinkPlanner {
  const holders = findHolders(root);
  const inner = outer.withBase(baseOf(root, holders));
  let variables: Set<string> | undefined;
  const uses = (name: string): boolean => {
    variables ??= variablesUsedIn(holders);
    return variables.has(name);
  };

  function rewrite({ element, holding }: Holder, text: string): string {
    const relocator = element.localName === "base" ? outer : inner;
    if (holding === "html") return inDocument(text, relocator, inStyle, nesting + 1);
    if (holding === "css")
      return inStyle?.(text, (url) => relocator.relocate(url, "asset"), uses) ?? text;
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

export function findHolders(root: SourceNode): Holder[] {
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
export function baseOf(root: SourceNode, holders: Holder[]): string | undefined {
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
function inDocument(
  html: string,
  relocator: Relocator,
  inStyle: InStyle | undefined,
  nesting: number,
): string {
  if (nesting > MAX_NESTING) return html;
  const template = new Template(html, createSettings());
  prepareDocument(template.root, relocator, inStyle, nesting)(FOLDER);
  return template.write();
}
