import type { Attribute, PageNode } from "../tree/node.js";

/** What the DOM shows now, as the library last read or wrote it. Only `dom` knows this state. */
export interface ShownState {
  /** A text node's text. */
  shown: string;
  /** What `liveChildren` gave when the library last arranged them. */
  snapshot?: Node[];
  /** Holds the children that the translation leaves out, so that they always have a parent. */
  attic?: DocumentFragment;
  /** A script has split or wrapped its translated text, and the words are still the same. */
  isRewrapped?: boolean;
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

/** The attribute shows something other than its source. */
export function isTranslated(attribute: Attribute): boolean {
  return shownValue(attribute).shown !== attribute.value;
}

/** The text node shows something other than its source. */
export function showsTranslation(node: PageNode): boolean {
  return shownState(node).shown !== node.text;
}
