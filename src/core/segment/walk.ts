// This folder cuts a page into strings. Blocks split an element's children into runs. A run with
// text of its own is one sentence, and its inline elements become tags or variables in the string.
// In any other run, each element is visited alone. What a sentence holds but cannot spell, such as
// the options of a <select>, is an island, and is visited after the sentence. For example,
//
//   <li>Run <code>ls</code> or <a href="/help">ask</a>.<p>Good luck!</p></li>
//
// has one run and one block, which give the strings `Run <<0>> or <a href="<<1>>">ask</a>.` and
// `Good luck!`. A `Segment` ties each string to its nodes. `classify.ts` gives nodes their roles
// from the tables in `rules.ts`, `sentence.ts` spells a run, and `strings.ts` makes the keys.

import { append, NONE } from "../lists.js";
import { editSource } from "../tree/edit-source.js";
import type { PageNode } from "../tree/node.js";
import {
  attributeValue,
  endsSentence,
  hasRole,
  isDetached,
  isElement,
  isNonBlankText,
  isProtected,
  isText,
  textNodesIn,
  textOf,
} from "../tree/query.js";
import { Holds, Role } from "../tree/roles.js";
import { gatherHolds, inspectText } from "./classify.js";
import { trimDecoration } from "./decoration.js";
import type { Settings } from "./options.js";
import type { Scope } from "./scope.js";
import { enter, isExcluded, translatableAttributes, yieldsDirectives } from "./scope.js";
import { Segment } from "./segment.js";
import { type Island, writePlainText, writeSentence } from "./sentence.js";
import { numberVariables } from "./variables.js";
import { hasOnlyVariables, hasWords, isWorthTranslating } from "./worth.js";

/** Collects segments in document order. Each method takes the scope around what it is given. */
export class Walk {
  readonly segments: Segment[] = [];
  /** Each is the text of a `time`, and has no string. */
  readonly dates: Segment[] = [];
  readonly #settings: Settings;
  /** The last sentence's islands are visited after its calls return, which spares the stack. */
  #islands: Island[] = NONE;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Segments an element, a document or a shadow root on its own. */
  visit(node: PageNode, outer: Scope): void {
    if (isDetached(node)) return;
    if (isProtected(node)) {
      this.#visitProtected(node, outer);
      return;
    }
    const scope = enter(outer, node);
    const labelled = this.visitAttributes(node, scope);
    if (node.shadow && (node.name !== "template" || this.#settings.readsModernHTML)) {
      this.visit(node.shadow, scope);
    }
    const hasContentString = !hasRole(node, Role.Sealed) && this.#visitContent(node, scope);
    if (labelled && !hasContentString) labelled.described = node.directives;
    if (labelled && !hasContentString) this.#addDialledNumber(node, scope);
  }

  /** A link whose number is translated would otherwise show one number and dial another. */
  #addDialledNumber(link: PageNode, scope: Scope): void {
    const dials = scope.translatesUrls && /^(tel|sms):/i.test(attributeValue(link, "href") ?? "");
    const isBare = link.holds & Holds.Digit && link.children.every(isText);
    if (!dials || !isBare || !this.#settings.readsModernHTML) return;
    const segment = new Segment(link, scope, link.children);
    // The link's directives describe its address, whose key must stay.
    segment.described = undefined;
    this.#addSentence(segment, true);
  }

  /** Returns the string that the element's directives describe, if its content has none. */
  visitAttributes(node: PageNode, scope: Scope): Segment | undefined {
    if (isExcluded(scope) || !node.attributes.length) return undefined;
    let first: Segment | undefined;
    for (const attribute of translatableAttributes(node, scope, this.#settings)) {
      const segment = new Segment(node, scope, NONE, attribute);
      if (!this.#addPlain(segment, attribute.value ?? "")) continue;
      if (!first || yieldsDirectives(node, first.attributeName, this.#settings)) first = segment;
    }
    return first;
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

  /** A protected element's title is translated, as are `<noscript>` and JSON-LD in HTML text. */
  #visitProtected(node: PageNode, outer: Scope): void {
    if (hasRole(node, Role.Ignored)) return;
    const scope = enter(outer, node);
    // Of the protected elements, only a date has children.
    if (node.children.length === 1 && !isExcluded(scope))
      this.dates.push(new Segment(node, scope, node.children));
    if (!this.#settings.readsModernHTML) return;
    this.visitAttributes(node, scope);
    if (node.shadow && /^(no)?script$/.test(node.name)) this.visit(node.shadow, scope);
  }

  #visitContent(node: PageNode, scope: Scope): boolean {
    if (node.name === "option" && this.#settings.readsModernHTML && node.children.some(isElement)) {
      return this.#visitMarkedUpOption(node, scope);
    }
    if (!this.#addWhole(node, scope)) return this.visitChildren(node, node.children, scope);
    this.#visitIslands();
    return true;
  }

  /** Some parsers keep the tags in an option and others drop them. All agree on its bare text. */
  #visitMarkedUpOption(option: PageNode, scope: Scope): boolean {
    const first = this.segments.length;
    const found = !this.#settings.hasBareTags && this.visitChildren(option, option.children, scope);
    const texts = textNodesIn(option);
    const whole = new Segment(option, scope, texts);
    whole.covers = this.segments.slice(first).filter(({ attribute }) => !attribute);
    if (found) whole.described = undefined;
    const isFlat = !isExcluded(scope) && texts.map(textOf).join("") === textOf(option);
    return (isFlat && this.#addSentence(whole)) || found;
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
    for (const [node, scope, part] of islands) {
      if (part === "whole") this.visit(node, scope);
      else this.#visitLabels(node, scope);
    }
    segments[first - 1].nestsVariables = segments.slice(first).some(hasElementVariable);
  }

  #visitLabels(tag: PageNode, outer: Scope): void {
    const scope = enter(outer, tag);
    const labelled = this.visitAttributes(tag, scope);
    if (!labelled) return;
    labelled.described = tag.directives;
    // Without letters, the tag is a variable of a lean string, so its text is in no other string.
    if (!(tag.holds & Holds.Letter)) this.#addDialledNumber(tag, scope);
  }

  /** `tx-content="block"` makes one string of all the content, blocks included. */
  #addWhole(node: PageNode, scope: Scope): boolean {
    if (!hasRole(node, Role.Whole) || isExcluded(scope)) return false;
    const hasTags = node.children.some(
      (child) => isElement(child) && !hasRole(child, Role.Variable),
    );
    return this.#addTrimmed(node, node.children, scope, hasTags);
  }

  #addRun(parent: PageNode, run: PageNode[], scope: Scope): boolean {
    const { looseTextIsPlain, needsWords } = this.#settings;
    const isLoose = run.length < parent.children.length;
    if (looseTextIsPlain && isLoose && run.every(isText)) {
      return this.#addPlain(new Segment(parent, scope, run), run.map(textOf).join(""));
    }
    // `@transifex/dom` keeps even a run of punctuation, if markup comes with it.
    const isKept = !needsWords && !run.every(isText) && (isLoose || run.some(isElement));
    return this.#addTrimmed(parent, run, scope, isKept);
  }

  /** Lean strings leave out the decoration at their edges, which is then visited on its own. */
  #addTrimmed(parent: PageNode, run: PageNode[], scope: Scope, isKept: boolean): boolean {
    const settings = this.#settings;
    if (!settings.holdsOnlyWords) return this.#addSentence(new Segment(parent, scope, run), isKept);
    const words = trimDecoration(run);
    if (!hasWords(words, settings)) return false;
    if (!this.#addSentence(new Segment(parent, scope, words), isKept)) return false;
    const start = run.indexOf(words[0]);
    for (const node of [...run.slice(0, start), ...run.slice(start + words.length)]) {
      if (isElement(node)) this.#islands = append(this.#islands, [node, scope, "whole"]);
    }
    return true;
  }

  /** With `isKept`, the segment is a string even if it has no words. */
  #addSentence(segment: Segment, isKept = false): boolean {
    const settings = this.#settings;
    if (!isKept && !isWorthTranslating(gatherHolds(segment.run), settings)) return false;
    const islands = writeSentence(segment, settings);
    numberVariables(segment, settings);
    if (!isKept && hasOnlyVariables(segment, settings)) return false;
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
  const hasText = run.some(isNonBlankText);
  for (const node of run) editSource(node).inSentence = hasText;
  return hasText;
}

function hasElementVariable({ variables }: Segment): boolean {
  return variables.some((variable) => variable?.piece);
}
