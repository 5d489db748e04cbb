import { NONE } from "../memory/lists.js";
import { TAG } from "../message/markup.js";
import { editSource } from "../tree/edit-source.js";
import type { PageNode } from "../tree/node.js";
import {
  endsSentence,
  hasRole,
  isDetached,
  isElement,
  isInkedText,
  isProtected,
  isText,
  textOf,
} from "../tree/query.js";
import { Role } from "../tree/roles.js";
import { gatherHolds, inspectText, isWorthTranslating } from "./classify.js";
import type { Settings } from "./options.js";
import type { Scope } from "./scope.js";
import { enter, isExcluded, translatableAttributes } from "./scope.js";
import { Segment } from "./segment.js";
import type { Island } from "./sentence.js";
import { writePlainText, writeSentence } from "./sentence.js";
import { numberVariables } from "./variables.js";

// Blocks cut an element's children into runs. A run with text of its own is one sentence, with all
// its inline elements. In any other run each element is visited alone, as each block is. What a
// sentence holds but cannot spell, such as the options of a <select>, is an island, visited after it.

/** Collects segments in document order. Each method takes the scope around what it is given. */
export class Walk {
  readonly segments: Segment[] = [];
  readonly #settings: Settings;
  /** Those of the last sentence. They wait until its calls have returned, which spares the stack. */
  #islands: Island[] = NONE;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** An element, a document or a shadow root, on its own. */
  visit(node: PageNode, outer: Scope): void {
    if (isProtected(node) || isDetached(node)) return;
    const scope = enter(outer, node);
    const first = this.segments.length;
    this.visitAttributes(node, scope);
    const hasAttributeString = this.segments.length > first;
    if (node.shadow && (node.name !== "template" || this.#settings.readsModernHTML)) {
      this.visit(node.shadow, scope);
    }
    const hasContentString =
      !hasRole(node, Role.Sealed) &&
      (this.#addWhole(node, scope) || this.visitChildren(node, node.children, scope));
    this.#visitIslands();
    if (hasAttributeString && !hasContentString) this.segments[first].described = node.directives;
  }

  visitAttributes(node: PageNode, scope: Scope): void {
    if (isExcluded(scope) || !node.attributes.length) return;
    for (const attribute of translatableAttributes(node, scope, this.#settings)) {
      this.#addPlain(new Segment(node, scope, NONE, attribute), attribute.value ?? "");
    }
  }

  /** Cuts `nodes`, children of `parent`, into runs. Tells whether one of them is a string. */
  visitChildren(parent: PageNode, nodes: PageNode[], scope: Scope): boolean {
    let found = false;
    let start = 0;
    for (let end = 0; end <= nodes.length; end++) {
      if (end < nodes.length && !endsSentence(nodes[end])) continue;
      if (!isBlankGap(nodes, start, end)) {
        const run = end - start === nodes.length ? nodes : nodes.slice(start, end);
        if (this.#visitRun(parent, run, scope)) found = true;
        this.#visitIslands();
      }
      if (end < nodes.length) {
        editSource(nodes[end]).inSentence = false;
        this.visit(nodes[end], scope);
      }
      start = end + 1;
    }
    return found;
  }

  #visitRun(parent: PageNode, run: PageNode[], scope: Scope): boolean {
    const { ignoreDatabind, readsModernHTML } = this.#settings;
    if (!ignoreDatabind && run.some(isBound)) return this.#visitBoundRun(parent, run, scope);
    if (markSentence(run)) {
      if (!isExcluded(scope) && this.#addRun(parent, run, scope)) return true;
      // `@transifex/dom` drops an excluded sentence whole, whatever it includes again.
      if (isExcluded(scope) && !readsModernHTML) return false;
    }
    for (const node of run) if (isElement(node)) this.visit(node, scope);
    return false;
  }

  /** A framework updates this run's parts one by one, so each text and each element stands alone. */
  #visitBoundRun(parent: PageNode, run: PageNode[], scope: Scope): boolean {
    let found = false;
    let texts: PageNode[] = [];
    for (const [at, node] of run.entries()) {
      if (isElement(node)) this.visit(node, scope);
      if (!isText(node)) continue;
      texts.push(node);
      if (at + 1 < run.length && isText(run[at + 1])) continue;
      if (this.#visitRun(parent, texts, scope)) found = true;
      texts = [];
    }
    markSentence(run);
    return found;
  }

  #visitIslands(): void {
    const { segments } = this;
    const islands = this.#islands;
    if (!islands.length) return;
    this.#islands = NONE;
    const first = segments.length;
    for (const [node, scope] of islands) this.visit(node, scope);
    segments[first - 1].nestsVariables = segments.slice(first).some(hasElementVariable);
  }

  /** `tx-content="block"` makes one string of all the content, blocks included. */
  #addWhole(node: PageNode, scope: Scope): boolean {
    if (!hasRole(node, Role.Whole) || isExcluded(scope)) return false;
    const hasTags = node.children.some(
      (child) => isElement(child) && !hasRole(child, Role.Variable),
    );
    return this.#addSentence(new Segment(node, scope, node.children), { needsWords: !hasTags });
  }

  #addRun(parent: PageNode, run: PageNode[], scope: Scope): boolean {
    const segment = new Segment(parent, scope, run);
    const { looseTextIsPlain, needsWords } = this.#settings;
    const isLoose = run.length < parent.children.length;
    if (looseTextIsPlain && isLoose && run.every(isText)) {
      return this.#addPlain(segment, run.map(textOf).join(""));
    }
    // `@transifex/dom` keeps even a run of punctuation, if markup comes with it.
    const isKept = !needsWords && !run.every(isText) && (isLoose || run.some(isElement));
    return this.#addSentence(segment, { needsWords: !isKept });
  }

  #addSentence(segment: Segment, { needsWords }: { needsWords: boolean }): boolean {
    const settings = this.#settings;
    if (needsWords && !isWorthTranslating(gatherHolds(segment.run), settings)) return false;
    const islands = writeSentence(segment, settings);
    numberVariables(segment, settings);
    if (needsWords && hasOnlyVariables(segment, settings)) return false;
    this.segments.push(segment);
    this.#islands = islands;
    return true;
  }

  #addPlain(segment: Segment, text: string): boolean {
    const settings = this.#settings;
    if (!isWorthTranslating(inspectText(text), settings)) return false;
    writePlainText(segment, text, settings);
    numberVariables(segment, settings);
    if (hasOnlyVariables(segment, settings)) return false;
    this.segments.push(segment);
    return true;
  }
}

/** Most runs between blocks are nothing, or one blank text node. */
function isBlankGap(nodes: PageNode[], start: number, end: number): boolean {
  return end === start || (end === start + 1 && isText(nodes[start]) && !nodes[start].holds);
}

function isBound(node: PageNode): boolean {
  return hasRole(node, Role.Bound);
}

/** Tells whether `run` has text of its own, and notes that on its nodes. */
function markSentence(run: PageNode[]): boolean {
  const hasText = run.some(isInkedText);
  for (const node of run) editSource(node).inSentence = hasText;
  return hasText;
}

/** `variablesParser` may have left no words. */
function hasOnlyVariables({ string, attribute }: Segment, settings: Settings): boolean {
  if (!settings.variablesParser || !settings.needsWords) return false;
  const text = string.replace(settings.spelling.pattern, "");
  const words = (attribute ? text : text.replace(TAG, "")).replace(/&\w+;/g, "");
  return !isWorthTranslating(inspectText(words), settings);
}

function hasElementVariable({ variables }: Segment): boolean {
  return variables.some((variable) => variable?.piece);
}
