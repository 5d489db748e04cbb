import { NONE } from "../memory/lists.js";
import { remember } from "../memory/remember.js";

/** What a node is, as bit flags. A node that is neither text nor an element is passed over. */
export const enum Role {
  Text = 1,
  Element = 2,
  /** Ends a sentence. */
  Block = 4,
  Protected = 8,
  Excluded = 16,
  Embedded = 32,
  Included = 64,
  /** `tx-content="block"`: all of its content is one string. */
  Whole = 128,
  /** A framework's mark, which cuts the run that it stands in. */
  Bound = 256,
  /** Its content is the visitor's. */
  Sealed = 512,
  Preformatted = 1024,
  Foreign = 2048,
  /** An island of HTML in SVG. */
  Native = 4096,
  /** Has a key, comment or limit for its own string. */
  Described = 8192,
  /** A parser would not let it stand just anywhere, though it may count as inline. */
  Rigid = 16384,
  /** May have a shadow root, as a custom element may. */
  Host = 32768,
  Variable = Protected | Excluded | Embedded,
}

/** What a text node or an inline element holds, as bit flags. */
export const enum Holds {
  Ink = 1,
  Letter = 2,
  Digit = 4,
  /** A character that makes a number worth translating, such as "%". */
  Unit = 8,
  Block = 16,
}

export class Attribute {
  /** In lower case. */
  name: string;
  wanted: string | undefined = undefined;
  shown: string | null;

  constructor(
    /** As the tree spells it: SVG and linkedom keep capitals. */
    public spelled: string,
    /** `null` for one that only a translation adds. */
    public value: string | null,
  ) {
    this.name = lowerCase(spelled);
    this.shown = value;
  }
}

/** The host's own node, for the little that is read from protected elements. */
export interface Origin {
  readonly textContent: string | null;
  readonly localName?: string;
  querySelector?(name: string): unknown;
}

/**
 * A node of the page in its source language. A DOM is read into these once, and parse5 builds them
 * directly, so the same code segments and plans for both.
 */
export class PageNode {
  holds = 0;
  text = "";
  attributes: Attribute[] = NONE;
  children: PageNode[] = NONE;
  parent: PageNode | undefined = undefined;
  /** Its shadow root, or a template's content. */
  shadow: PageNode | undefined = undefined;
  /** Its `tx-*` attributes, without the prefix. */
  directives: Partial<Record<string, string>> | undefined = undefined;
  /** Its run has text of its own, so a change inside it may change that run's string. */
  inSentence = false;
  /** True for a root that was attached, false for a node that was detached. */
  attached: boolean | undefined = undefined;

  /** The plan: the text to show. */
  wanted: string | undefined = undefined;
  /** The plan for an element in a sentence: the children to show. */
  layout: PageNode[] | undefined = undefined;
  /** The plan for a reordered run: its first node has all that shows, the others nothing. */
  standIns: PageNode[] | undefined = undefined;
  /** The plan: its children are not, or not in the order of, the source's. */
  reshaped = false;
  /** For a node that a translation adds: the element that it repeats. */
  copyOf?: PageNode;

  /** The text that the host last read or wrote. */
  shown = "";

  constructor(
    public role: number,
    /** In lower case; empty for all but elements. */
    public name = "",
    /** Absent on a node that a translation adds, until the host creates it. */
    public origin?: Origin,
  ) {}
}

/** A page has few names, and one string for each is quicker to look up and to compare. */
export const lowerCase = /*#__PURE__*/ remember((name) => name.toLowerCase());

export function attributeValue(node: PageNode, name: string): string | undefined {
  return node.attributes.find((attribute) => attribute.name === name)?.value ?? undefined;
}

export function endsSentence(node: PageNode): boolean {
  return !!(node.role & Role.Block || node.holds & Holds.Block);
}

export function textOf(node: PageNode): string {
  if (node.role & Role.Protected) return node.origin!.textContent!;
  return node.role & Role.Text ? node.text : node.children.map(textOf).join("");
}
