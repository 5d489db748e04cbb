import { NONE } from "../memory/lists.js";
import { remember } from "../memory/remember.js";

// A node has three kinds of state. They share one object, for speed, and each has its own way in:
//
//   the source tree   `tree/edit-source.ts`   for the host that reads the page, and `segment`
//   the plan          `plan/edit-plan.ts`     for `plan`
//   what shows now    `dom/shown.ts`          for `dom`, which is also its only reader
//
// To all other code a node is read-only, and ESLint keeps those three files to their folders.

/** The host's own node, for the little that is read from protected elements. */
export interface Origin {
  readonly textContent: string | null;
  readonly localName?: string;
  readonly parentElement?: OriginElement | null;
  querySelector?(name: string): unknown;
}

interface OriginElement extends Origin {
  readonly localName: string;
  getAttribute(name: string): string | null;
}

/** An element's `tx-*` attributes, without the prefix. */
export type Directives = Partial<Record<string, string>>;

/** What the page says in its source language, whatever shows. */
export interface SourceState {
  /** `Role` flags. */
  role: number;
  /** In lower case; empty for all but elements. */
  readonly name: string;
  /** Absent on a node that a translation adds, until the host creates it. */
  origin: Origin | undefined;
  /** `Holds` flags. */
  holds: number;
  text: string;
  attributes: Attribute[];
  children: PageNode[];
  parent: PageNode | undefined;
  /** Its shadow root, or a template's content. */
  shadow: PageNode | undefined;
  directives: Directives | undefined;
  /** Its run has text of its own, so a change inside it may change that run's string. */
  inSentence: boolean;
  /** True for a root that was attached, false for a node that was detached. */
  attached: boolean | undefined;
}

/** What should show. The empty plan is the source. */
export interface PlanState {
  /** The text to show. */
  wanted: string | undefined;
  /** For an element in a sentence: the children to show. */
  layout: PageNode[] | undefined;
  /** For a reordered run: its first node has all that shows, and the others an empty list. */
  standIns: PageNode[] | undefined;
  /** Its children are not, or not in the order of, the source's. */
  reshaped: boolean;
  /** For a node that a translation adds: the element that it repeats. */
  copyOf: PageNode | undefined;
  /** It grows by the attributes that only the plan has, whose source value is `null`. */
  attributes: Attribute[];
}

/**
 * A node of the page. A DOM is read into these once, and HTML text is parsed into them, so the same
 * code segments and plans for both.
 */
export type PageNode = Readonly<SourceState & PlanState>;

export interface AttributeSource {
  /** In lower case. */
  readonly name: string;
  /** As the tree spells it: SVG and linkedom keep capitals. */
  readonly spelled: string;
  /** `null` for one that only the plan adds. */
  readonly value: string | null;
}

export interface AttributePlan {
  /** The value to show. */
  wanted: string | undefined;
  /** A URL as it must be spelled from the page's new place, in each repeat of the element too. */
  moved: string | undefined;
}

export type Attribute = AttributeSource & Readonly<AttributePlan>;

/** A page has few names, and one string for each is quicker to look up and to compare. */
export const lowerCase = /*#__PURE__*/ remember((name) => name.toLowerCase());

// Every field is set at once, so that V8 sees one shape of node and one of attribute.

class StoredNode implements SourceState, PlanState {
  holds = 0;
  text = "";
  attributes: Attribute[] = NONE;
  children: PageNode[] = NONE;
  parent = undefined;
  shadow = undefined;
  directives = undefined;
  inSentence = false;
  attached = undefined;

  wanted = undefined;
  layout = undefined;
  standIns = undefined;
  reshaped = false;
  copyOf = undefined;

  shown = "";

  constructor(
    public role: number,
    readonly name: string,
    public origin: Origin | undefined,
  ) {}
}

class StoredAttribute implements AttributeSource, AttributePlan {
  readonly name: string;
  wanted = undefined;
  moved = undefined;
  shown: string | null;

  constructor(
    readonly spelled: string,
    readonly value: string | null,
  ) {
    this.name = lowerCase(spelled);
    this.shown = value;
  }
}

export function createNode(role: number, name = "", origin?: Origin): PageNode {
  return new StoredNode(role, name, origin);
}

export function createAttribute(spelled: string, value: string | null): Attribute {
  return new StoredAttribute(spelled, value);
}
