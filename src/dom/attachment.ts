import { append } from "../memory/lists.js";
import type { ReferenceLookup } from "../message/references.js";
import { planLanguage } from "../plan/language.js";
import { planSegment } from "../plan/layout.js";
import type { Language, Outcome, Report } from "../plan/translate.js";
import { announceErrors, translate } from "../plan/translate.js";
import { clearPlan } from "../plan/want.js";
import type { Settings } from "../segment/options.js";
import type { Scope } from "../segment/scope.js";
import { enter, rootScope } from "../segment/scope.js";
import type { KeyedSegments } from "../segment/strings.js";
import { groupByKey } from "../segment/strings.js";
import { Walk } from "../segment/walk.js";
import { editSource } from "../tree/edit-source.js";
import type { PageNode } from "../tree/node.js";
import { attributeValue } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import { hostOf } from "./arrange.js";
import type { Stretch } from "./changes.js";
import { pathToRoot, takeIn, unitAround } from "./changes.js";
import { commit, commitAttributes, isStale } from "./commit.js";
import { documentOf, domOf } from "./live.js";
import { eachNode, Mirror } from "./mirror.js";
import { createElementNode, readElement } from "./read-node.js";
import { createReferenceLookup } from "./references.js";

/** All that one `TxNativeDOM` has attached, and the language that it is in. */
export class Attachment {
  readonly mirror: Mirror;
  readonly #settings: Settings;
  /** Each document's `<html>` alone, for `lang` and `dir`: it may be outside every root. */
  readonly #pages = new WeakMap<Document, PageNode>();
  #language: Language | undefined;
  #groups: KeyedSegments | undefined;
  #lookUpReference: ReferenceLookup | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.mirror = new Mirror(settings);
  }

  attach(document: Document, dom: Node): void {
    const { mirror } = this;
    const isFirst = !mirror.roots.size && !this.#groups;
    const known = isFirst ? undefined : mirror.index().get(dom);
    if (known) eachNode(known, (node) => (editSource(node).attached ||= undefined));
    const root = mirror.read(dom, 0);
    // A tree apart from the others costs only its own size, however many there are.
    let isApart = !isFirst && !known;
    if (isApart) eachNode(root, (node) => (isApart &&= !node.attached));
    editSource(root).attached = true;
    mirror.roots.set(root, document);
    this.#lookUpReference ??= createReferenceLookup(document);
    const groups = isApart && !this.#language ? this.#groups : undefined;
    this.#groups = undefined;
    this.#releaseRemoved();
    if (this.#language) this.show(this.#language, isApart ? root : undefined);
    else this.#groups = groups ? this.#segment([[undefined, [root]]], [], groups) : this.groups();
  }

  detach(dom: Node): void {
    const { roots } = this.mirror;
    const node = this.mirror.index().get(dom);
    for (const root of roots.keys()) {
      if (root !== node && !dom.contains(domOf(root))) continue;
      roots.delete(root);
      editSource(root).attached = undefined;
    }
    // A sentence is translated whole or not at all, so its words and tags stay with it.
    if (node && (node.role & (Role.Block | Role.Variable) || !unitAround(node))) {
      editSource(node).attached = false;
    }
    this.#groups = undefined;
  }

  /** The roots that are inside no other. */
  tops(): PageNode[] {
    return [...this.mirror.roots.keys()].filter((root) => pathToRoot(root).length === 1);
  }

  groups(): KeyedSegments {
    return (this.#groups ??= this.#segment([[undefined, this.tops()]]));
  }

  /** Shows `language`, or the source, in one root or in all. */
  show(language?: Language, only?: PageNode): Report | undefined {
    const { roots } = this.mirror;
    const documents = only ? [roots.get(only)!] : [...new Set(roots.values())];
    const pages = documents.flatMap((document) => this.#pageOf(document) ?? []);
    const tops = (): PageNode[] => (only ? [only] : this.tops());
    const groups = (): KeyedSegments =>
      only ? this.#segment([[undefined, [only]]]) : this.groups();
    const plan = (): Report | undefined => {
      const outcome = language && this.#translate(groups(), language);
      for (const node of [...tops(), ...pages]) clearPlan(node);
      if (language) for (const page of pages) planLanguage(page, language.locale);
      return outcome && this.#plan(outcome);
    };
    let report = plan();
    if (tops().some(isStale)) {
      this.#readAgain();
      report = plan();
    }
    this.#language = language;
    this.#commit([...tops(), ...pages]);
    if (language) announceErrors(report!, language.locale, this.#settings);
    return report;
  }

  /** Takes in all that the page changed, seen or not. */
  refresh(): void {
    this.#readAgain();
    if (this.#language) this.show(this.#language);
  }

  /** Takes in what an observer saw, and translates only that. */
  update(records: MutationRecord[]): void {
    const { stretches, restyledRuns, restyled } = takeIn(records, this.mirror, this.#settings);
    const language = this.#language;
    const all = [...stretches, ...restyledRuns];
    this.#groups = undefined;
    this.#releaseRemoved();
    const groups = this.#segment(all, restyled);
    if (!language) return;
    const outcome = this.#translate(groups, language);
    // Restyled runs keep their old plan: a class that toggles makes a key that no catalog has.
    for (const [, nodes] of stretches) nodes.forEach(clearPlan);
    const report = this.#plan(outcome);
    restyled.forEach(commitAttributes);
    const byParent = new Map<PageNode | undefined, PageNode[][]>();
    for (const [parent, nodes] of all) byParent.set(parent, append(byParent.get(parent), nodes));
    byParent.forEach((lists, parent) => this.#commit(lists.flat(), parent));
    announceErrors(report, language.locale, this.#settings);
  }

  #readAgain(): void {
    this.mirror.index();
    for (const root of this.tops()) this.mirror.read(domOf(root), 0);
    this.#groups = undefined;
    this.#releaseRemoved();
  }

  /** What left the page goes back to its source, so that it is right whenever it returns. */
  #releaseRemoved(): void {
    const { mirror } = this;
    for (let node; (node = mirror.removed.pop());) {
      if (node.parent || node.attached != null) continue;
      clearPlan(node);
      if (isStale(node)) mirror.read(domOf(node), 0);
      commit([node]);
    }
  }

  #segment(stretches: Stretch[], restyled: PageNode[] = [], into?: KeyedSegments): KeyedSegments {
    const walk = new Walk(this.#settings);
    for (const [parent, nodes] of stretches) {
      if (parent) walk.visitChildren(parent, nodes, this.#scopeIn(parent));
      else for (const root of nodes) walk.visit(root, this.#scopeIn(root, true));
    }
    for (const node of restyled) walk.visitAttributes(node, this.#scopeIn(node));
    return groupByKey(walk.segments, this.#settings, into);
  }

  #translate(groups: KeyedSegments, language: Language): Outcome {
    return translate(groups, language, this.#settings, this.#lookUpReference!);
  }

  #plan({ accepted, report }: Outcome): Report {
    for (const [segment, parts] of accepted) planSegment(segment, parts);
    return report;
  }

  #commit(nodes: PageNode[], parent?: PageNode): void {
    for (const arranged of commit(nodes, parent)) this.mirror.onElement?.(arranged);
  }

  /** The scope inside `node`, or just outside it. */
  #scopeIn(node: PageNode, outside?: boolean): Scope {
    const path = [node];
    while (path.at(-1)!.parent) path.push(path.at(-1)!.parent!);
    let dom: Node = domOf(path.at(-1)!);
    for (let above; (above = dom.parentNode ?? hostOf(dom)); dom = above) {
      if (above.nodeType === 1)
        path.push(readElement(createElementNode(above as Element), this.#settings));
    }
    const page = this.#pageOf(documentOf(dom));
    const scope = rootScope(page && attributeValue(page, "lang"));
    return path.slice(outside ? 1 : 0).reduceRight(enter, scope);
  }

  #pageOf(document: Document): PageNode | undefined {
    const html = document.documentElement as Element | null;
    // linkedom makes the first element of a fragment the document element.
    if (html?.localName.toLowerCase() !== "html") return undefined;
    let page = this.#pages.get(document);
    if (page?.origin !== html) this.#pages.set(document, (page = createElementNode(html)));
    return readElement(page, this.#settings);
  }
}
