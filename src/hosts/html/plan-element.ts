// A build plans its own changes to a page through these. They mark the element, without which a
// compiled page would pass over it.

import { wantAttribute, wantChildren, wantText } from "../../core/plan/want.js";
import type { PageNode } from "../../core/tree/node.js";
import { expectPlan, type SourceNode } from "./source-node.js";

export function planAttribute(element: SourceNode, name: string, value: string): void {
  expectPlan(element);
  wantAttribute(element.page, name, value);
}

/** The element holds one text, as a script does. */
export function planText(element: SourceNode, text: string): void {
  expectPlan(element);
  wantText(element.children[0].page, text);
}

/** On a compiled page the element may hold no holes, so `isPlannedApart` must know it. */
export function planChildren(element: SourceNode, children: PageNode[]): void {
  expectPlan(element);
  wantChildren(element.page, children);
}
