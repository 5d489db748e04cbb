import type { Attribute, PageNode } from "../tree/node.js";

/** What the DOM shows now, as the library last read or wrote it. Only `dom` knows this state. */
export interface ShownState {
  /** A text node's text. */
  shown: string;
  /** What `liveChildren` gave when the library last arranged them. */
  snapshot?: Node[];
  /** Holds the children that the translation leaves out, so that they always have a parent. */
  attic?: DocumentFragment;
}

export interface ShownValue {
  /** `null` while the element lacks the attribute. */
  shown: string | null;
}

export function shownState(node: PageNode): ShownState {
  return node as PageNode & ShownState;
}

export function shownValue(attribute: Attribute): ShownValue {
  return attribute as Attribute & ShownValue;
}
