import { sourceKey } from "../keys/source-key.js";
import { append } from "../memory/lists.js";
import type { ReferenceLookup } from "../message/references.js";
import { planSegment } from "../plan/layout.js";
import type { Language, Report } from "../plan/translate.js";
import { announceErrors, translate } from "../plan/translate.js";
import { clearPlan } from "../plan/want.js";
import type { Settings } from "../segment/options.js";
import type { KeyedSegments } from "../segment/strings.js";
import { groupByKey } from "../segment/strings.js";
import { Walk } from "../segment/walk.js";
import { editSource } from "../tree/edit-source.js";
import type { PageNode } from "../tree/node.js";
import { hasRole, isProtected } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import type { Stretch } from "./changes.js";
import { pathToRoot, takeIn, unitAround } from "./changes.js";
import { commit, isStale } from "./commit.js";
import { keepInPlace } from "./in-place.js";
import { documentOf, domOf } from "./live.js";
import { eachNode, Mirror } from "./mirror.js";
import { createReferenceLookup } from "./references.js";
import { Surroundings } from "./surroundings.js";

interface Planned {
  groups?: KeyedSegments;
  report: Report;
}

const NOTHING: Planned = { report: { translated: 0, missing: [], errors: [] } };

/** All that one `TxNativeDOM` has attached, and the language that it is in. */
export class Attachment {
  readonly mirror: Mirror;
  readonly #settings: Settings;
  readonly #surroundings: Surroundings;
  #language: Language | undefined;
  #groups: KeyedSegments | undefined;
  #lookUpReference: ReferenceLookup | undefined;
  /** What shows, but is not yet known to `mirror.copies`: only a page that is read again needs it. */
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
    // A tree apart from the others costs only its own size, however many there are.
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

  /** The roots that are inside no other. */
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

  /** Takes in all that the page changed, seen or not. */
  refresh(): void {
    this.#remember();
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
    // Restyled runs keep their old plan: a class that toggles makes a key that no catalog has.
    const planned = this.#plan(groups, language, stretches);
    const touched = [...all, ...restyled.map((node): Stretch => [node, []])];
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

  /** What left the page goes back to its source, so that it is right whenever it returns. */
  #releaseRemoved(): void {
    const { mirror } = this;
    for (let node = mirror.removed.pop(); node; node = mirror.removed.pop()) {
      if (node.parent || node.attached != null) continue;
      clearPlan(node);
      if (isStale(node)) mirror.read(domOf(node), 0);
      commit([node]);
    }
  }

  #segment(stretches: Stretch[], restyled: PageNode[] = [], into?: KeyedSegments): KeyedSegments {
    const walk = new Walk(this.#settings);
    for (const [parent, nodes] of stretches) {
      if (parent) walk.visitChildren(parent, nodes, this.#surroundings.scopeIn(parent));
      else for (const root of nodes) walk.visit(root, this.#surroundings.scopeAround(root));
    }
    for (const node of restyled) {
      if (isProtected(node)) walk.visit(node, this.#surroundings.scopeAround(node));
      else walk.visitAttributes(node, this.#surroundings.scopeIn(node));
    }
    return groupByKey(walk.segments, this.#settings, into);
  }

  #planAll(language: Language | undefined, only?: PageNode): Planned {
    const tops = only ? [only] : this.tops();
    if (!language) {
      tops.forEach(clearPlan);
      return NOTHING;
    }
    const stretches: Stretch[] = [[undefined, tops]];
    const groups = only ? this.#segment(stretches) : this.groups();
    const planned = this.#plan(groups, language, stretches);
    this.#surroundings.planWriting(stretches, language.locale);
    return planned;
  }

  /** The old plan of `stretches` goes only after the lookups, any of which may throw. */
  #plan(groups: KeyedSegments, language: Language, stretches: Stretch[]): Planned {
    const settings = this.#settings;
    const outcome = translate(groups, language, settings, this.#lookUpReference ?? String);
    keepInPlace(outcome, groups, settings.standIns);
    for (const [, nodes] of stretches) nodes.forEach(clearPlan);
    for (const [segment, parts] of outcome.accepted) planSegment(segment, parts);
    return { groups, report: outcome.report };
  }

  /** What is left to do once a plan shows. */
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
    for (const segments of this.#unremembered?.values() ?? []) {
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
