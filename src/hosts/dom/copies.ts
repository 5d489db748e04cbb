import { append } from "../../core/lists.js";
import { plannedChildren } from "../../core/plan/planned.js";
import type { Segment } from "../../core/segment/segment.js";
import type { Attribute, PageNode } from "../../core/tree/node.js";
import { attributeValue, endsSentence, hasRole, isElement, textOf } from "../../core/tree/query.js";
import { Role } from "../../core/tree/roles.js";
import { domOf } from "./live.js";
import { createManagedTest } from "./managed.js";
import type { SavedNode } from "./saved-node.js";
import { isVariable, rebuild, renderingOf, runAround, saveNode, tagNamesOf } from "./saved-node.js";
import { isTranslated, shownValue } from "./shown.js";

// Scripts copy translated content: they clone it, cache its HTML, or write its text elsewhere. So
// each translation that shows is remembered with its source. New content that equals one is turned
// back into that source before it is read.

/** The oldest are forgotten, so that a page with ever new strings does not grow for ever. */
const MAX_REMEMBERED = 50_000;

/** A locale's `lang` or `dir` value proves no copy, since a link to that language has it too. */
const LANGUAGE_SHAPE = /^=(lang|dir)$/;

/** A text or an attribute that the page has just written. */
export type Fresh = [node: PageNode, attribute?: Attribute];

interface Output {
  /** The shape is `=` and an attribute's name, or else the names of the nodes that showed. */
  shape: string;
  /** The name and class of the element that showed it. */
  place: string;
  sourceText: string;
  saved: SavedNode[];
}

interface Match {
  owner: PageNode;
  text: string;
  output: Output;
  /** Returns the node to read again. */
  restore(): PageNode;
}

export class Copies {
  /** Tells whether a text is a key of the catalog, in which case it may be source text. */
  isKey: (text: string) => boolean = () => false;
  readonly #outputs = new Map<string, Output[]>();

  get isEmpty(): boolean {
    return !this.#outputs.size;
  }

  remember({ owner, run, attribute, inlineTags }: Segment): void {
    for (let node: PageNode | undefined = owner; node; node = node.parent) {
      if (!hasRole(node, Role.Localized)) continue;
      for (const value of node.attributes) this.#rememberValue(node, value);
    }
    if (attribute) return this.#rememberValue(owner, attribute);
    const siblings = runAround(run[0]);
    const shown = siblings.flatMap((node) => node.runLayout ?? node);
    this.#rememberNodes(owner, siblings, shown);
    for (const { node } of inlineTags) {
      this.#rememberNodes(node, node.children, plannedChildren(node));
      for (const value of node.attributes) this.#rememberValue(node, value);
    }
  }

  /** Restores the source of the copies among `fresh`, and returns the nodes to read again. */
  restore(fresh: Fresh[]): PageNode[] {
    const byRun = new Map<PageNode, Match | undefined>();
    const matches = new Set<Match>();
    const others: string[] = [];
    for (const [node, attribute] of fresh) {
      if (isInExcluded(node)) continue;
      const match = attribute ? this.#matchValue(node, attribute) : this.#matchAround(node, byRun);
      if (match) matches.add(match);
      else if (!attribute) others.push(node.text.trim());
    }
    // "Start" may be new English or the German for "Home", so a key needs more evidence.
    const isManaged = createManagedTest();
    const isCopy = ({ owner, text, output }: Match): boolean =>
      (!this.isKey(text) && !LANGUAGE_SHAPE.test(output.shape)) ||
      (output.place === placeOf(owner) && !isManaged(owner) && !others.some(this.isKey));
    return [...matches].filter(isCopy).map((match) => match.restore());
  }

  #rememberValue(owner: PageNode, attribute: Attribute): void {
    const { name, value } = attribute;
    if (value == null || !isTranslated(attribute)) return;
    this.#add(shownValue(attribute).shown ?? "", owner, `=${name}`, value, []);
  }

  #rememberNodes(owner: PageNode, source: PageNode[], shown: PageNode[]): void {
    const { text, nodes } = renderingOf(shown);
    const saved = source.map((node) => saveNode(node, nodes));
    this.#add(text.trim(), owner, tagNamesOf(nodes), source.map(textOf).join("").trim(), saved);
  }

  #add(text: string, owner: PageNode, shape: string, sourceText: string, saved: SavedNode[]): void {
    if (!text || text === sourceText) return;
    const outputs = this.#outputs;
    const place = placeOf(owner);
    const others = outputs.get(text)?.filter((old) => old.shape !== shape || old.place !== place);
    outputs.delete(text);
    outputs.set(text, append(others, { shape, place, sourceText, saved }));
    if (outputs.size > MAX_REMEMBERED) outputs.delete(outputs.keys().next().value as string);
  }

  /** Several sources may share a translation, so one from a similar element is preferred. */
  #find(text: string, owner: PageNode, fits: (shape: string) => boolean): Output | undefined {
    const outputs = this.#outputs.get(text)?.filter(({ shape }) => fits(shape));
    return outputs?.find(({ place }) => place === placeOf(owner)) ?? outputs?.at(-1);
  }

  #matchValue(owner: PageNode, { name, spelled, value }: Attribute): Match | undefined {
    const text = value ?? "";
    const output = this.#find(text, owner, (shape) => shape === `=${name}`);
    if (!output) return undefined;
    const restore = (): PageNode => {
      domOf(owner).setAttribute(spelled, output.sourceText);
      return owner;
    };
    return { owner, text, output, restore };
  }

  /** Tries the whole sentence first, and then each inline element on the way to `node`. */
  #matchAround(node: PageNode, byRun: Map<PageNode, Match | undefined>): Match | undefined {
    const owner = node.parent;
    if (!owner) return undefined;
    const isInline = isElement(owner) && !endsSentence(owner) && !isVariable(owner);
    const outer = isInline ? this.#matchAround(owner, byRun) : undefined;
    if (outer || byRun.has(node)) return outer ?? byRun.get(node);
    const run = runAround(node);
    const match = this.#matchRun(owner, run);
    for (const sibling of run) byRun.set(sibling, match);
    return match;
  }

  #matchRun(owner: PageNode, run: PageNode[]): Match | undefined {
    const rendering = renderingOf(run);
    const text = rendering.text.trim();
    // A run that shows more than its source is a translation itself, not a copy of one.
    if (!this.#outputs.has(text) || run.map(textOf).join("") !== rendering.text) return undefined;
    const isOneText = run.length === 1 && !rendering.nodes.length;
    // A highlighter may have written the sentence's HTML anew.
    for (const nodes of [rendering.nodes, rendering.nodes.filter(({ name }) => name !== "mark")]) {
      const fits = (shape: string): boolean =>
        isOneText ? shape[0] !== "=" : shape === tagNamesOf(nodes);
      const output = this.#find(text, owner, fits);
      if (!output) continue;
      const restore = (): PageNode => {
        if (!isOneText) return rebuild(owner, run, output.saved, nodes);
        domOf<Text>(run[0]).data = rendering.text.replace(text, () => output.sourceText);
        return run[0];
      };
      return { owner, text, output, restore };
    }
    return undefined;
  }
}

/** The library never writes in an excluded element, so its text may be a visitor's own. */
function isInExcluded(node: PageNode | undefined): boolean {
  while (node && !hasRole(node, Role.Excluded | Role.Included)) node = node.parent;
  return !!node && hasRole(node, Role.Excluded);
}

function placeOf(owner: PageNode): string {
  return `${owner.name}.${attributeValue(owner, "class")}`;
}
