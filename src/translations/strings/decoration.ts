import type { Segment } from "../../core/segment/segment.js";
import type { PageNode } from "../../core/tree/node.js";
import { endsSentence, isElement } from "../../core/tree/query.js";

/** Whether a lean string leaves something out, such as an icon, which its default string has. */
export interface Decoration {
  atStart: boolean;
  atEnd: boolean;
}

export function noteDecoration(decoration: Decoration, { run, owner }: Segment): void {
  const siblings = owner.children;
  if (!run.length || run.length === siblings.length) return;
  const start = siblings.indexOf(run[0]);
  decoration.atStart ||= meetsInlineElement(siblings, start - 1, -1);
  decoration.atEnd ||= meetsInlineElement(siblings, start + run.length, 1);
}

function meetsInlineElement(nodes: PageNode[], from: number, step: 1 | -1): boolean {
  for (let at = from; at >= 0 && at < nodes.length; at += step) {
    if (isElement(nodes[at])) return !endsSentence(nodes[at]);
  }
  return false;
}
