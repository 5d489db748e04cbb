import type { Part, Piece } from "../message/source.js";
import { Use } from "../message/source.js";
import type { Segment } from "../segment/segment.js";
import type { PageNode } from "../tree/node.js";
import { isElement, isText, textOf } from "../tree/query.js";
import { appendText, prependText } from "./parts.js";

type Parts = Part<PageNode>[];
type Icon = Piece<PageNode>;
type Contents = Map<Icon | undefined, Parts | undefined>;

/** Found once for each list of siblings, which may hold any number of icons. */
interface Order {
  positions: Map<PageNode, number>;
  firstWords: number;
}

/** Puts back the icons that `parts` omit: ahead of the words if they were so, and else after them. */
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

/** The content that the translation gives each piece that it uses. */
function contentsIn(parts: Parts, contents: Contents): Contents {
  for (const part of parts) {
    if (typeof part === "string") continue;
    // An empty list is shared, and this one may grow.
    if (part.parts) part.parts = [...part.parts];
    if (part.piece && !part.repeated) contents.set(part.piece, part.parts);
    if (part.parts) contentsIn(part.parts, contents);
  }
  return contents;
}

/** A tag gets back its blank text. The icons inside it come in their turn. */
function useOf(icon: Icon): Use<PageNode> {
  const use = new Use(icon.name, icon.opening, icon);
  const blank = icon.node.children.some(isElement) ? "" : textOf(icon.node);
  if (use.parts) use.parts = blank ? [blank] : [];
  return use;
}

function textBeside(node: PageNode | undefined): string {
  return node && isText(node) ? node.text : "";
}
