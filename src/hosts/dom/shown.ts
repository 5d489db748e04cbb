import type { Attribute, PageNode } from "../../core/tree/node.js";

/** This is what the DOM showed when the library last read or wrote it. */
interface ShownState {
  shown: string;
  /** This is the result of `liveChildren` when the library last arranged the children. */
  snapshot?: Node[];
  /** Holds the children that the translation leaves out, so that they always have a parent. */
  omitted?: DocumentFragment;
  /** A script has split or wrapped its translated text, and the words are still the same. */
  isRewrapped?: boolean;
}

interface ShownValue {
  /** The value is `null` while the element lacks the attribute. */
  shown: string | null;
}

export function shownState(node: PageNode): ShownState {
  return node as PageNode & ShownState;
}

export function shownValue(attribute: Attribute): ShownValue {
  return attribute as Attribute & ShownValue;
}

export function isTranslated(attribute: Attribute): boolean {
  return shownValue(attribute).shown !== attribute.value;
}

export function showsTranslation(node: PageNode): boolean {
  return shownState(node).shown !== node.text;
}
