import { NONE } from "../lists.js";
import { remember } from "../remember.js";

// A node has three kinds of state. They share one object, for speed, and each has its own way in:
//
//   the source tree   `tree/edit-source.ts`   for the host that reads the page, and `segment`
//   the plan          `plan/edit-plan.ts`     for `plan`
//   what shows now    `dom/shown.ts`          for `dom`, which is also its only reader
//
// To all other code a node is read-only, and ESLint keeps those three files to their folders.

/** The origin is the host's own node, from which a protected element's content is read. */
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
  /** The name is in lower case, and is empty for all but elements. */
  readonly name: string;
  /** A node that a translation adds has no origin until the host creates one. */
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

/** The plan says what should show. An empty plan shows the source. */
export interface PlanState {
  wanted: string | undefined;
  /** An element in a sentence shows these children. */
  layout: PageNode[] | undefined;
  /** In a reordered run, the first node lists all that shows, and the others have empty lists. */
  runLayout: PageNode[] | undefined;
  /** The planned children differ from the source's, or are in another order. */
  reshaped: boolean;
  /** A node that a translation adds may repeat this element. */
  copyOf: PageNode | undefined;
  /** The plan may add attributes, whose source value is `null`. */
  attributes: Attribute[];
}

/**
 * A node of the page. A DOM is read into these once, and HTML text is parsed into them, so the same
 * code segments and plans for both.
 */
export type PageNode = Readonly<SourceState & PlanState>;

interface AttributeSource {
  /** The name is in lower case. */
  readonly name: string;
  /** This is the name as the tree spells it, since SVG and linkedom keep capitals. */
  readonly spelled: string;
  /** The value is `null` if only the plan adds the attribute. */
  readonly value: string | null;
}

export interface AttributePlan {
  wanted: string | undefined;
  /** This is the URL as seen from the page's new place. It applies to the element's repeats too. */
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
  runLayout = undefined;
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
