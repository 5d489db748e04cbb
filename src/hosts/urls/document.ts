import { clearPlan, wantMoved, wantText, wantValue } from "../../core/plan/want.js";
import { createSettings } from "../../core/segment/options.js";
import type { Attribute, PageNode } from "../../core/tree/node.js";
import { attributeValue } from "../../core/tree/query.js";
import { eachElement, expectPlan, Kind, type SourceNode } from "../html/source-node.js";
import { Template } from "../html/template.js";
import { type Holding, holdingOfAttribute, holdingOfText } from "./attributes.js";
import type { Mover } from "./relocator.js";
import { ANY_LOCALE } from "./routes.js";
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

/**
 * Plans a page's URLs for a locale. Call it after the translations are planned. A new plan does not
 * reach into scripts and styles, so call the result before another planner has its turn.
 */
export type LinkPlanner = (locale: string) => () => void;

/** Moves the URLs of CSS. `uses` tells whether the document uses a custom property. */
type InStyle = (css: string, move: Move, uses: (variable: string) => boolean) => string;

/** Without `inStyle`, CSS stays as it is, and a bundle needs no tokenizer. */
export function prepareDocument(
  root: SourceNode,
  outer: Mover,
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
    if (moved === holder.text) return [];
    expectPlan(holder.element);
    return { place: holder.place, textIn: outer.routes.fillIn(moved) };
  });
  function undo(): void {
    for (const { place } of moves) {
      if ("node" in place) clearPlan(place.node);
      else wantMoved(place.attribute, undefined);
    }
  }
  return (locale) => {
    for (const { place, textIn } of moves) {
      if ("node" in place) wantText(place.node, textIn(locale));
      else wantMoved(place.attribute, textIn(locale));
    }
    // A URL may have a translation.
    for (const holder of holders) {
      const { place } = holder;
      if ("node" in place || !place.attribute.wanted) continue;
      const moved = rewrite(holder, place.attribute.wanted);
      wantValue(place.attribute, outer.routes.fillIn(moved)(locale));
    }
    return undo;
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
  relocator: Mover,
  inStyle: InStyle | undefined,
  nesting: number,
): string {
  if (nesting > MAX_NESTING) return html;
  const template = new Template(html, createSettings());
  prepareDocument(template.root, relocator, inStyle, nesting)(ANY_LOCALE);
  return template.write();
}
