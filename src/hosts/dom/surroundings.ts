import { planLanguage, shiftOf } from "../../core/plan/language.js";
import { clearPlan } from "../../core/plan/want.js";
import { planWriting } from "../../core/plan/writing.js";
import type { Settings } from "../../core/segment/options.js";
import { enter, rootScope, type Scope } from "../../core/segment/scope.js";
import type { PageNode } from "../../core/tree/node.js";
import { attributeValue, isElement } from "../../core/tree/query.js";
import type { SiblingRange } from "./changes.js";
import { commitAttributes } from "./commit.js";
import { above, documentOf, domOf } from "./live.js";
import { createElementNode, readElement } from "./read-node.js";

/** Reads what is outside the attached roots but affects them: their ancestors, and `<html>`. */
export class Surroundings {
  readonly #settings: Settings;
  /** Each document's `<html>` is read without its children, for `lang` and `dir`. */
  readonly #pages = new WeakMap<Document, PageNode>();

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  scopeIn(node: PageNode): Scope {
    return enter(this.scopeAround(node), node);
  }

  /** Reads the ancestors from the mirror as far as it goes, and from the DOM above that. */
  scopeAround(node: PageNode): Scope {
    const path: PageNode[] = [];
    let top = node;
    for (; top.parent; top = top.parent) path.push(top.parent);
    for (let dom = above(domOf(top)); dom; dom = above(dom)) {
      if (dom.nodeType !== 1) continue;
      path.push(readElement(createElementNode(dom as Element), this.#settings));
    }
    const page = this.#pageOf(domOf(top));
    return path.reduceRight(enter, rootScope(page && attributeValue(page, "lang")));
  }

  planWriting(ranges: SiblingRange[], locale: string): void {
    const plan = (near: PageNode, [parent, nodes]: SiblingRange): void =>
      planWriting(parent, nodes, shiftOf(this.#pageOf(domOf(near)), locale));
    for (const [parent, nodes] of ranges) {
      if (parent) plan(parent, [parent, nodes]);
      else
        for (const root of nodes) plan(root, [undefined, isElement(root) ? [root] : root.children]);
    }
  }

  /** Writes `lang` and `dir` on `<html>`: the locale's, or without one the source's. */
  showLanguage(document: Document, locale: string | undefined): void {
    const page = this.#pageOf(document);
    if (!page) return;
    clearPlan(page);
    if (locale) planLanguage(page, locale);
    commitAttributes(page);
  }

  #pageOf(dom: Node): PageNode | undefined {
    const document = documentOf(dom);
    const html = document.documentElement as Element | null;
    // linkedom makes the first element of a fragment the document element.
    if (html?.localName.toLowerCase() !== "html") return undefined;
    const known = this.#pages.get(document);
    const page = known?.origin === html ? known : createElementNode(html);
    this.#pages.set(document, page);
    return readElement(page, this.#settings);
  }
}
