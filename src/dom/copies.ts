import { append } from "../memory/lists.js";
import { plannedChildren } from "../plan/planned.js";
import type { Segment } from "../segment/segment.js";
import type { Attribute, PageNode } from "../tree/node.js";
import { attributeValue, endsSentence, hasRole, isElement, textOf } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import { domOf } from "./live.js";
import { createManagedTest } from "./managed.js";
import type { Recipe } from "./recipe.js";
import { isVariable, lookOf, rebuild, recipeFor, runAround, shapeOf } from "./recipe.js";
import { isTranslated, shownValue } from "./shown.js";

// Scripts copy what shows: they clone it, cache its HTML, or read its text and write it elsewhere.
// So all that is shown is remembered with its source. Where new content is the same as something
// remembered, it is turned back into that source before it is read as any other.

/** The oldest are forgotten, so that a page with ever new strings does not grow for ever. */
const MAX_REMEMBERED = 50_000;

/** Any page may have these with the locale's value, as on a link to another language. */
const LANGUAGE_SHAPE = /^=(lang|dir)$/;

/** A text or an attribute that the page has just written. */
export type Fresh = [node: PageNode, attribute?: Attribute];

interface Output {
  /** The attribute's name, or the names of the nodes in it. */
  shape: string;
  /** The name and class of the element that showed it. */
  place: string;
  sourceText: string;
  recipes: Recipe[];
}

interface Match {
  owner: PageNode;
  text: string;
  output: Output;
  /** Returns the node to read again. */
  restore(): PageNode;
}

export class Copies {
  /** Tells whether the catalog translates a text, which may then be source after all. */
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
    const shown = siblings.flatMap((node) => node.standIns ?? node);
    this.#rememberNodes(owner, siblings, shown);
    for (const { node } of inlineTags) {
      this.#rememberNodes(node, node.children, plannedChildren(node));
      for (const value of node.attributes) this.#rememberValue(node, value);
    }
  }

  /** Turns the copies among `fresh` back in the DOM, and returns the nodes to read again. */
  restore(fresh: Fresh[]): PageNode[] {
    const byRun = new Map<PageNode, Match | undefined>();
    const matches = new Set<Match>();
    const others: string[] = [];
    for (const [node, attribute] of fresh) {
      if (isLeftAlone(node)) continue;
      const match = attribute ? this.#matchValue(node, attribute) : this.#matchAround(node, byRun);
      if (match) matches.add(match);
      else if (!attribute) others.push(node.text.trim());
    }
    // "Start" may be new English or the German for "Home". It takes more to call that a copy.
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
    const { text, nodes } = lookOf(shown);
    const recipes = source.map((node) => recipeFor(node, nodes));
    this.#add(text.trim(), owner, shapeOf(nodes), source.map(textOf).join("").trim(), recipes);
  }

  #add(text: string, owner: PageNode, shape: string, sourceText: string, recipes: Recipe[]): void {
    if (!text || text === sourceText) return;
    const outputs = this.#outputs;
    const place = placeOf(owner);
    const others = outputs.get(text)?.filter((old) => old.shape !== shape || old.place !== place);
    outputs.delete(text);
    outputs.set(text, append(others, { shape, place, sourceText, recipes }));
    if (outputs.size > MAX_REMEMBERED) outputs.delete(outputs.keys().next().value as string);
  }

  /** Several sources may have one translation. The one from a like place is the likeliest. */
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
    const look = lookOf(run);
    const text = look.text.trim();
    // A run that shows more than its source is a translation itself, not a copy of one.
    if (!this.#outputs.has(text) || run.map(textOf).join("") !== look.text) return undefined;
    const isOneText = run.length === 1 && !look.nodes.length;
    // A highlighter may have written the sentence's HTML anew.
    for (const nodes of [look.nodes, look.nodes.filter(({ name }) => name !== "mark")]) {
      const fits = (shape: string): boolean =>
        isOneText ? shape[0] !== "=" : shape === shapeOf(nodes);
      const output = this.#find(text, owner, fits);
      if (!output) continue;
      const restore = (): PageNode => {
        if (!isOneText) return rebuild(owner, run, output.recipes, nodes);
        domOf<Text>(run[0]).data = look.text.replace(text, () => output.sourceText);
        return run[0];
      };
      return { owner, text, output, restore };
    }
    return undefined;
  }
}

/** What is not translated there was not written by the library, and may be a visitor's words. */
function isLeftAlone(node: PageNode | undefined): boolean {
  while (node && !hasRole(node, Role.Excluded | Role.Included)) node = node.parent;
  return !!node && hasRole(node, Role.Excluded);
}

function placeOf(owner: PageNode): string {
  return `${owner.name}.${attributeValue(owner, "class")}`;
}
