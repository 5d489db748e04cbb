// This folder translates a live DOM that the page's scripts go on changing. A `Mirror` holds the
// page in its source language. Translations are planned on the mirror, and `commit.ts` writes only
// the differences into the page's own nodes. Each write is remembered, so any other value that is
// found later is the page's own change, and becomes the new source. For example:
//
//   1. `<p>Hello</p>` shows "Hallo". The mirror keeps the source "Hello", and that "Hallo" shows.
//   2. A script sets the text to "Goodbye", and `observer.ts` passes the record to `changes.ts`.
//   3. That is not "Hallo", so it is new source. Its run alone is translated, to "Tschüss".
//
// Other files handle scripts that copy, highlight or morph translations, and frameworks' nodes.

import { sourceKey } from "../../core/keys/source-key.js";
import { append } from "../../core/lists.js";
import type { ReferenceLookup } from "../../core/message/references.js";
import { planSegment } from "../../core/plan/layout.js";
import type { Language, Report } from "../../core/plan/translate.js";
import { announceErrors, translate } from "../../core/plan/translate.js";
import { clearPlan } from "../../core/plan/want.js";
import type { Settings } from "../../core/segment/options.js";
import { groupByKey, type KeyedSegments } from "../../core/segment/strings.js";
import { Walk } from "../../core/segment/walk.js";
import { editSource } from "../../core/tree/edit-source.js";
import type { PageNode } from "../../core/tree/node.js";
import { hasRole, isProtected } from "../../core/tree/query.js";
import { Role } from "../../core/tree/roles.js";
import { pathToRoot, readRecords, type SiblingRange, unitAround } from "./changes.js";
import { commit, isStale } from "./commit.js";
import { keepInPlace } from "./in-place.js";
import { documentOf, domOf } from "./live.js";
import { eachNode, Mirror } from "./mirror.js";
import { createReferenceLookup } from "./references.js";
import { findFilledSlot, withEmpty } from "./slots.js";
import { Surroundings } from "./surroundings.js";

interface Planned {
  groups?: KeyedSegments;
  report: Report;
}

const NOTHING: Planned = { report: { translated: 0, missing: [], errors: [] } };

/** Holds the trees that one `TxNativeDOM` has attached, and the language that they show. */
export class Attachment {
  readonly mirror: Mirror;
  readonly #settings: Settings;
  readonly #surroundings: Surroundings;
  #language: Language | undefined;
  #groups: KeyedSegments | undefined;
  #lookUpReference: ReferenceLookup | undefined;
  /** These segments show, and are given to `mirror.copies` only if the page is read again. */
  #unremembered: KeyedSegments | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.mirror = new Mirror(settings);
    this.#surroundings = new Surroundings(settings);
  }

  attach(document: Document, dom: Node): void {
    const { mirror } = this;
    const isFirst = !mirror.roots.size && !this.#groups;
    const known = isFirst ? undefined : mirror.index().get(dom);
    if (known) {
      eachNode(known, (node) => {
        editSource(node).attached ||= undefined;
      });
    }
    this.#remember();
    const root = mirror.read(dom, 0);
    mirror.restoreCopies();
    // A tree that overlaps no other is segmented alone, so that attaching many stays linear.
    const isApart = !isFirst && !known && !holdsRoot(root);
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
    if (node && (hasRole(node, Role.Block | Role.Variable) || !unitAround(node))) {
      editSource(node).attached = false;
    }
    this.#groups = undefined;
  }

  /** Lists the roots that are inside no other root. */
  tops(): PageNode[] {
    return [...this.mirror.roots.keys()].filter((root) => pathToRoot(root).length === 1);
  }

  groups(): KeyedSegments {
    this.#groups ??= this.#segment([[undefined, this.tops()]]);
    return this.#groups;
  }

  /** Shows `language`, or the source, in one root or in all. */
  show(language?: Language, only?: PageNode): Report {
    let planned = this.#planAll(language, only);
    if ((only ? [only] : this.tops()).some(isStale)) {
      this.#readAgain();
      planned = this.#planAll(language, only);
    }
    this.#language = language;
    this.#commit(only ? [only] : this.tops());
    const documents = only ? [documentOf(domOf(only))] : new Set(this.mirror.roots.values());
    for (const document of documents) {
      this.#surroundings.showLanguage(document, language?.locale);
    }
    return this.#conclude(planned);
  }

  /** Reads the whole page again, to find changes that no observer saw. */
  refresh(): void {
    this.#remember();
    this.#readAgain();
    if (this.#language) this.show(this.#language);
  }

  /** Reads the changes that an observer saw, and translates only those. */
  update(records: MutationRecord[]): void {
    const { ranges, restyledRuns, restyled } = readRecords(records, this.mirror, this.#settings);
    const language = this.#language;
    const all = [...ranges, ...restyledRuns];
    this.#groups = undefined;
    this.#releaseRemoved();
    const groups = this.#segment(all, restyled);
    if (!language) return;
    // A run whose attributes changed keeps its plan, as a toggled class makes an unknown key.
    const planned = this.#plan(groups, language, ranges);
    const touched = [...all, ...restyled.map((node): SiblingRange => [node, []])];
    this.#surroundings.planWriting(touched, language.locale);
    const byParent = new Map<PageNode | undefined, PageNode[][]>();
    for (const [parent, nodes] of touched) {
      byParent.set(parent, append(byParent.get(parent), nodes));
    }
    byParent.forEach((lists, parent) => this.#commit(lists.flat(), parent));
    // Routers set `lang` and `dir` from each page that they load.
    for (const { target } of records) {
      const document = documentOf(target);
      if (target !== document && target !== document.documentElement) continue;
      this.#surroundings.showLanguage(document, language.locale);
    }
    this.#conclude(planned);
  }

  #readAgain(): void {
    this.mirror.index();
    for (const root of this.tops()) this.mirror.read(domOf(root), 0);
    this.mirror.restoreCopies();
    this.#groups = undefined;
    this.#releaseRemoved();
  }

  /** A removed node gets its source back, so that it is read correctly if it returns. */
  #releaseRemoved(): void {
    const { mirror } = this;
    for (let node = mirror.removed.pop(); node; node = mirror.removed.pop()) {
      if (node.parent || node.attached != null) continue;
      clearPlan(node);
      if (isStale(node)) mirror.read(domOf(node), 0);
      commit([node]);
    }
  }

  #segment(ranges: SiblingRange[], restyled: PageNode[] = [], into?: KeyedSegments): KeyedSegments {
    const walk = new Walk(this.#settings);
    for (const [parent, nodes] of ranges) {
      if (parent) walk.visitChildren(parent, nodes, this.#surroundings.scopeIn(parent));
      else for (const root of nodes) walk.visit(root, this.#surroundings.scopeAround(root));
    }
    for (const node of restyled) {
      if (isProtected(node)) walk.visit(node, this.#surroundings.scopeAround(node));
      else walk.visitAttributes(node, this.#surroundings.scopeIn(node));
    }
    return groupByKey(walk, this.#settings, into);
  }

  #planAll(language: Language | undefined, only?: PageNode): Planned {
    const tops = only ? [only] : this.tops();
    if (!language) {
      tops.forEach((node) => clearPlan(node));
      return NOTHING;
    }
    const ranges: SiblingRange[] = [[undefined, tops]];
    const groups = only ? this.#segment(ranges) : this.groups();
    const planned = this.#plan(groups, language, ranges);
    this.#surroundings.planWriting(ranges, language.locale);
    return planned;
  }

  /** The old plan is cleared only after the lookups, because any of them may throw. */
  #plan(groups: KeyedSegments, language: Language, ranges: SiblingRange[]): Planned {
    const settings = this.#settings;
    const checked = translate(groups, language, settings, this.#lookUpReference ?? String);
    keepInPlace(checked, groups, settings.standIns);
    for (const [, nodes] of ranges) nodes.forEach((node) => clearPlan(node));
    for (const [segment, parts] of checked.accepted) planSegment(segment, parts);
    for (const key of checked.report.missing) {
      for (const segment of groups.get(key) ?? []) {
        const slot = findFilledSlot(segment);
        if (!slot) continue;
        const planRun = (...range: SiblingRange): unknown =>
          this.#plan(this.#segment([range]), language, []);
        // With several slots, this call comes back here for the next one.
        withEmpty(slot, () => planRun(segment.owner, segment.run));
        planRun(slot, slot.children);
      }
    }
    return { groups, report: checked.report };
  }

  #conclude({ groups, report }: Planned): Report {
    const language = this.#language;
    this.#unremembered = groups;
    if (!language) return report;
    const makeKey = this.#settings.key ?? sourceKey;
    this.mirror.copies.isKey = (text) => !!language.lookUp?.(makeKey(text));
    if (this.mirror.onElement) this.#remember();
    announceErrors(report, language.locale, this.#settings);
    return report;
  }

  #remember(): void {
    const groups = this.#unremembered;
    for (const segments of groups ? [...groups.values(), groups.dates ?? []] : []) {
      for (const segment of segments) this.mirror.copies.remember(segment);
    }
    this.#unremembered = undefined;
  }

  #commit(nodes: PageNode[], parent?: PageNode): void {
    for (const arranged of commit(nodes, parent)) this.mirror.onElement?.(arranged);
  }
}

function holdsRoot(node: PageNode): boolean {
  const { attached, shadow, children } = node;
  return !!attached || children.some(holdsRoot) || (!!shadow && holdsRoot(shadow));
}
