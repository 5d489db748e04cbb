import { appendText, prependText } from "../message/parts.js";
import { type Part, type Piece, Use } from "../message/source.js";
import type { Segment } from "../segment/segment.js";
import type { PageNode } from "../tree/node.js";
import { isElement, isText, textOf } from "../tree/query.js";

type Parts = Part<PageNode>[];
type Icon = Piece<PageNode>;
type Contents = Map<Icon | undefined, Parts | undefined>;

/** This is worked out once for each list of siblings, so that many icons take linear time. */
interface Order {
  positions: Map<PageNode, number>;
  firstWords: number;
}

/** Puts back the icons that `parts` omit, before or after the words as in the source. */
export function restoreIcons({ icons, run }: Segment, parts: Parts): void {
  const contents = contentsIn(parts, new Map());
  const orders = new Map<PageNode[], Order>();
  const ahead: (() => void)[] = [];
  for (const icon of icons) {
    if (contents.has(icon)) continue;
    const { node, holder } = icon;
    const siblings = holder?.node.children ?? run;
    const order = orders.get(siblings) ?? orderOf(siblings);
    orders.set(siblings, order);
    const at = order.positions.get(node) ?? 0;
    // The translation may have moved the holder into a link, where no other link can stand.
    const mayNest = node.name !== "a" && !holder?.foreign;
    const target = (mayNest && contents.get(holder)) || parts;
    const use = useOf(icon);
    contents.set(icon, use.parts);
    if (at < order.firstWords) {
      ahead.unshift(() => {
        if (/^\s/.test(textBeside(siblings[at + 1]))) prependText(target, " ");
        target.unshift(use);
      });
    } else {
      if (/\s/.test(textBeside(siblings[at - 1]).slice(-1))) appendText(target, " ");
      target.push(use);
    }
  }
  for (const insert of ahead) insert();
}

function orderOf(siblings: PageNode[]): Order {
  return {
    positions: new Map(siblings.map((node, at) => [node, at])),
    firstWords: siblings.findIndex((node) => textOf(node).trim()),
  };
}

/** Collects the content that the translation gives each piece that it uses. */
function contentsIn(parts: Parts, contents: Contents): Contents {
  for (const part of parts) {
    if (typeof part === "string") continue;
    // The list is copied because it may grow, and all empty lists are one shared array.
    if (part.parts) part.parts = [...part.parts];
    if (part.piece && !part.repeated) contents.set(part.piece, part.parts);
    if (part.parts) contentsIn(part.parts, contents);
  }
  return contents;
}

/** A restored tag gets its blank text back. The icons inside it are restored separately. */
function useOf(icon: Icon): Use<PageNode> {
  const use = new Use(icon.name, icon.opening, icon);
  const blank = icon.node.children.some(isElement) ? "" : textOf(icon.node);
  if (use.parts) use.parts = blank ? [blank] : [];
  return use;
}

function textBeside(node: PageNode | undefined): string {
  return node && isText(node) ? node.text : "";
}
