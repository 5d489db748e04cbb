import { NONE } from "../memory/lists.js";
import { TAG } from "../message/markup.js";
import { editSource } from "../tree/edit-source.js";
import type { PageNode } from "../tree/node.js";
import { endsSentence, textOf } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import { gatherHolds, inspectText, isWorthTranslating } from "./classify.js";
import type { Settings } from "./options.js";
import type { Scope } from "./scope.js";
import { enter, translatableAttributes } from "./scope.js";
import { Segment } from "./segment.js";
import type { Island } from "./sentence.js";
import { writeMarkup, writePlainText } from "./sentence.js";
import { numberVariables } from "./variables.js";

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
    const { role, shadow, children } = node;
    if (role & Role.Protected || node.attached === false) return;
    const scope = enter(outer, node);
    const first = this.segments.length;
    this.visitAttributes(node, scope);
    const hasAttributeString = this.segments.length > first;
    if (shadow && (node.name !== "template" || this.#settings.readsModernHTML)) {
      this.visit(shadow, scope);
    }
    const hasContent =
      !(role & Role.Sealed) &&
      ((role & Role.Whole && this.#visitWhole(node, scope)) ||
        this.visitChildren(node, children, scope));
    if (role & Role.Whole) this.#visitIslands();
    if (hasAttributeString && !hasContent) this.segments[first].described = node.directives;
  }

  visitAttributes(node: PageNode, scope: Scope): void {
    if (scope.mode & Role.Excluded || !node.attributes.length) return;
    for (const attribute of translatableAttributes(node, scope, this.#settings)) {
      this.#addPlain(new Segment(node, scope, NONE, attribute), attribute.value!);
    }
  }

  /** Cuts `nodes`, children of `parent`, into runs. Tells whether one of them is a string. */
  visitChildren(parent: PageNode, nodes: PageNode[], scope: Scope): boolean {
    let found = false;
    let start = 0;
    for (let at = 0; at <= nodes.length; at++) {
      if (at < nodes.length && !endsSentence(nodes[at])) continue;
      // Most runs between blocks are one blank text node.
      if (
        at - start > 1 ||
        (at > start && (nodes[start].holds || nodes[start].role !== Role.Text))
      ) {
        const run = at - start === nodes.length ? nodes : nodes.slice(start, at);
        found = this.#visitRun(parent, run, scope) || found;
        this.#visitIslands();
      }
      if (at < nodes.length) {
        editSource(nodes[at]).inSentence = false;
        this.visit(nodes[at], scope);
      }
      start = at + 1;
    }
    return found;
  }

  #visitWhole(node: PageNode, scope: Scope): boolean {
    const { children } = node;
    const hasMarkup = children.some(({ role }) => role & Role.Element && !(role & Role.Variable));
    return !(scope.mode & Role.Excluded) && this.#addSentence(node, children, scope, hasMarkup);
  }

  #visitRun(parent: PageNode, run: PageNode[], scope: Scope): boolean {
    const settings = this.#settings;
    let hasText = false;
    let roles = 0;
    let isAllText = true;
    for (const { role, holds } of run) {
      roles |= role;
      if (role !== Role.Text) isAllText = false;
      else if (holds) hasText = true;
    }
    for (const node of run) editSource(node).inSentence = hasText;

    const isExcluded = scope.mode & Role.Excluded;
    const isBound = roles & Role.Bound && !settings.ignoreDatabind;
    if (hasText && !isBound) {
      const isLoose = run.length < parent.children.length;
      if (isExcluded) {
        // `@transifex/dom` drops the whole sentence, whatever it includes again.
        if (!settings.readsModernHTML) return false;
      } else if (isAllText && isLoose && settings.looseTextIsPlain) {
        return this.#addPlain(new Segment(parent, scope, run), run.map(textOf).join(""));
      } else {
        const isKept = !settings.needsWords && !isAllText && (isLoose || roles & Role.Element);
        if (this.#addSentence(parent, run, scope, !!isKept)) return true;
      }
    }

    let found = false;
    for (let at = 0; at < run.length; at++) {
      if (run[at].role & Role.Element) this.visit(run[at], scope);
      if (!isBound || run[at].role !== Role.Text) continue;
      const start = at;
      while (run[at + 1]?.role === Role.Text) at++;
      found = this.#visitRun(parent, run.slice(start, at + 1), scope) || found;
    }
    // The pieces of a bound run were marked one by one.
    if (isBound) for (const node of run) editSource(node).inSentence = hasText;
    return found;
  }

  #addPlain(segment: Segment, text: string): boolean {
    if (!isWorthTranslating(inspectText(text), this.#settings)) return false;
    writePlainText(segment, text, this.#settings);
    return this.#add(segment, false);
  }

  #addSentence(parent: PageNode, run: PageNode[], scope: Scope, isKept: boolean): boolean {
    if (!isKept && !isWorthTranslating(gatherHolds(run), this.#settings)) return false;
    const segment = new Segment(parent, scope, run);
    const islands: Island[] = [];
    segment.string = writeMarkup(segment, run, scope, islands, this.#settings);
    const isText = !segment.inlineTags.length && !segment.variables.length;
    segment.plain = isText && (parent.name === "title" || parent.name === "option");
    if (!this.#add(segment, isKept)) return false;
    this.#islands = islands;
    return true;
  }

  #visitIslands(): void {
    const { segments } = this;
    const islands = this.#islands;
    this.#islands = NONE;
    const first = segments.length;
    for (let at = 0; at < islands.length; at++) this.visit(islands[at][0], islands[at][1]);
    if (segments.length > first)
      segments[first - 1].nestsVariables = haveElementVariables(segments, first);
  }

  #add(segment: Segment, isKept: boolean): boolean {
    const settings = this.#settings;
    numberVariables(segment, settings);
    if (settings.variablesParser && settings.needsWords && !isKept) {
      const text = segment.string.replace(settings.spelling.pattern, "");
      const words = (segment.attribute ? text : text.replace(TAG, "")).replace(/&\w+;/g, "");
      if (!isWorthTranslating(inspectText(words), settings)) return false;
    }
    this.segments.push(segment);
    return true;
  }
}

function haveElementVariables(segments: Segment[], from: number): boolean {
  return segments
    .slice(from)
    .some(({ variables }) => variables.some((variable) => variable?.piece));
}
