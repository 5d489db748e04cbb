import { Refusal, refuse } from "../../core/message/refusal.js";
import { type Part, Piece, type Use } from "../../core/message/source.js";
import { restoreIcons } from "../../core/plan/icons.js";
import { steadyItems } from "../../core/plan/steady.js";
import type { LookupResult } from "../../core/plan/translate.js";
import type { Segment } from "../../core/segment/segment.js";
import type { KeyedSegments } from "../../core/segment/strings.js";
import type { PageNode } from "../../core/tree/node.js";
import { isElement, isText } from "../../core/tree/query.js";
import { domOf, withDescendants } from "./live.js";
import { createManagedTest } from "./managed.js";
import { CONTROLS, hidingAttributes, STAND_IN } from "./stand-in.js";

// A framework finds its nodes by their order, so in its part of the page none of them may move or
// leave. A translation for such a place is rewritten, before it is planned, into one that has every
// element where the source has it. An element that was to move is hidden there, and is repeated
// where the translation wants it, as a stand-in.

type Parts = Part<PageNode>[];

/** A clone of these elements would not share their state. A hyphen marks a custom element. */
const STATEFUL = /^(input|select|textarea|audio|video|canvas|iframe|object|embed|details)$|-/;

/** Rewrites the translations in a framework's elements, or in all, and refuses what must move. */
export function keepInPlace(
  checked: LookupResult,
  groups: KeyedSegments,
  isForced?: boolean,
): void {
  const isManaged = createManagedTest();
  const refusals = new Map<Segment, Refusal>();
  checked.accepted = checked.accepted.filter((entry) => {
    const [segment, parts] = entry;
    const { owner, run, inlineTags } = segment;
    if (changesOnlyWords(run, parts)) return true;
    if (!isForced && !isManaged(owner) && !inlineTags.some(({ node }) => isManaged(node))) {
      return true;
    }
    try {
      if (segment.icons.length) restoreIcons(segment, parts);
      entry[1] = rewrite(segment, parts);
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      refusals.set(segment, thrown);
    }
    return !refusals.has(segment);
  });
  if (refusals.size) reportRefusals(checked, groups, refusals);
}

/** Most translations move no element, and then there is no need to look for a framework. */
function changesOnlyWords(nodes: PageNode[], parts: Parts): boolean {
  if (!nodes.some(isElement)) return parts.every(isWords);
  // Text that the translation has no words for, such as the space around the sentence, stays too.
  let at = 0;
  const isInPlace = (part: Part<PageNode>): boolean => {
    if (isWords(part)) return at < nodes.length && isText(nodes[at]);
    while (at < nodes.length && !isElement(nodes[at])) at++;
    const node = nodes[at++];
    return (
      !!node &&
      originalIn(part) === node &&
      (!part.parts || changesOnlyWords(node.children, part.parts))
    );
  };
  return parts.every(isInPlace) && !nodes.slice(at).some(isElement);
}

function reportRefusals(
  { report }: LookupResult,
  groups: KeyedSegments,
  refusals: Map<Segment, Refusal>,
): void {
  groups.forEach((segments, key) => {
    const refusal = segments.map((segment) => refusals.get(segment)).find(Boolean);
    if (!refusal || report.errors.some((error) => error.key === key)) return;
    report.errors.push({ key, ...refusal });
    if (!report.missing.includes(key)) report.translated--;
  });
}

function rewrite({ owner, run, inlineTags }: Segment, translation: Parts): Parts {
  const tags = new Set(inlineTags.map(({ node }) => node));
  const uses = new Map(firstUses(translation));

  /** Fits `parts` to some children of `parent`. Inside a hidden element, no stand-in is needed. */
  function fit(parent: PageNode, nodes: PageNode[], parts: Parts, isShown: boolean): Parts {
    const own = nodes.filter(isElement);
    const wanted = parts.flatMap(freeFields);
    const staying = chooseStaying(parent, own, wanted);
    const fitted: Parts = [];
    let passed = 0;
    const hideUpTo = (end: number): void => {
      while (passed < end) fitted.push(keep(own[passed++], false));
    };

    // Solid writes to a parent's first child, and Lit to the text after a comment. So nothing is
    // added in front of a first node, unless that is an element which stays.
    const first = nodes.find((node) => isText(node) || isElement(node));
    if (first && isText(first) && !isWords(wanted[0])) fitted.push("");
    else if (first && first === own[0] && !staying.has(first)) hideUpTo(1);

    for (const part of wanted) {
      const node = originalIn(part);
      if (node && staying.has(node)) {
        hideUpTo(own.indexOf(node, passed));
        fitted.push(keep(own[passed++], isShown));
      } else if (isShown || isWords(part)) fitted.push(standInFor(part));
    }
    hideUpTo(own.length);
    return fitted;
  }

  /** Keeps the page's element. Even a hidden one is translated, since it may label another. */
  function keep(node: PageNode, isShown: boolean): Use<PageNode> {
    const use = uses.get(node);
    return {
      name: node.name,
      opening: "",
      piece: use?.piece ?? new Piece(node, node.name, undefined, false),
      repeated: false,
      changes: [...(use?.changes ?? []), ...(isShown ? [] : hidingAttributes(domOf(node)))],
      parts: tags.has(node) ? fit(node, node.children, use?.parts ?? [], isShown) : undefined,
    };
  }

  return fit(owner, run, translation, true);
}

/** Picks the elements that need no stand-in: stateful ones first, then controls, then others. */
function chooseStaying(parent: PageNode, own: PageNode[], wanted: Parts): Set<PageNode> {
  const order = wanted.flatMap((part) => originalIn(part) ?? []);
  const isOnlyChild = parent.children.length === 1;
  if (isOnlyChild && originalIn(wanted[0]) !== own[0]) return new Set();
  let staying = new Set<PageNode>();
  for (const isDue of [holdsState, isControl, () => true]) {
    const [before, after] = [own, order].map((nodes) => countAhead(nodes, staying));
    const fitting = order.filter(
      (node) => staying.has(node) || (before.get(node) === after.get(node) && isDue(node)),
    );
    staying = steadyItems(own, fitting);
  }
  return staying;
}

/** Counts, for each of `nodes`, how many of `marks` come before it. */
function countAhead(nodes: PageNode[], marks: Set<PageNode>): Map<PageNode, number> {
  let count = 0;
  return new Map(nodes.map((node) => [node, marks.has(node) ? count++ : count]));
}

function standInFor(part: Part<PageNode>): Part<PageNode> {
  if (isWords(part)) return part;
  const node = originalIn(part);
  if (node && holdsState(node)) {
    refuse("unsafe-move", `<${node.name}> has a state and belongs to a framework, so cannot move`);
  }
  const changes: Use<PageNode>["changes"] = node ? [[STAND_IN, ""]] : part.changes;
  return { ...part, repeated: true, changes, parts: part.parts?.map(standInFor) };
}

/** Drops formatting that a translator put around a form field, since the field cannot move. */
function freeFields(part: Part<PageNode>): Parts {
  if (isWords(part) || part.piece || !part.parts) return [part];
  const holdsField = firstUses(part.parts).some(([node]) => holdsState(node));
  return holdsField ? part.parts.flatMap(freeFields) : [part];
}

function firstUses(parts: Parts = []): [PageNode, Use<PageNode>][] {
  return parts.flatMap((part) => {
    if (isWords(part)) return [];
    const node = originalIn(part);
    const inner = firstUses(part.parts);
    return node ? [[node, part], ...inner] : inner;
  });
}

/** Returns the page's element that `part` shows, unless it is a repeat. */
function originalIn(part: Part<PageNode> | undefined): PageNode | undefined {
  return typeof part === "object" && !part.repeated ? part.piece?.node : undefined;
}

function isWords(part: Part<PageNode> | undefined): part is string {
  return typeof part === "string";
}

function holdsState(node: PageNode): boolean {
  const dom = domOf(node);
  return (
    // A reference to an id, such as an SVG gradient's, would find the hidden original.
    !!dom.querySelector("defs [id]") ||
    withDescendants(dom).some(
      (element) =>
        STATEFUL.test(element.localName) ||
        element.shadowRoot ||
        element.hasAttribute("contenteditable"),
    )
  );
}

function isControl(node: PageNode): boolean {
  return domOf(node).matches(`${CONTROLS},[id]`);
}
