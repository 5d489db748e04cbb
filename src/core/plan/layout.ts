// This folder decides what each node should show, and notes that plan on the nodes. It changes no
// page: the DOM host and the HTML host each write the same plan in their own way. A translation's
// parts are fitted one level at a time, first to the run and then to the children of each tag.
// For example, `Read <a>this</a>` has a text node and a link. With the translation
//
//   `Lies <a>das</a>`    the nodes are in step, so the two texts only get new `wanted` words;
//   `<a>Das</a> lesen`   "Read " is emptied, and `runLayout` adds a text node after the link.
//
// `translate.ts` looks up and checks the translations, `rearrange.ts` moves as few elements as it
// can, and `writing.ts` plans `lang` and `dir`. Clearing the plan brings the source back.

import { NONE } from "../lists.js";
import { appendText, prependText } from "../message/parts.js";
import type { Part, Use } from "../message/source.js";
import type { Segment } from "../segment/segment.js";
import { createNode, type PageNode } from "../tree/node.js";
import { isElement, isText } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import { editAttributePlan, editPlan } from "./edit-plan.js";
import { keepOptionValue } from "./forms.js";
import { restoreIcons } from "./icons.js";
import { rearrange } from "./rearrange.js";
import { wantAttribute, wantChildren, wantText, wantValue } from "./want.js";

type Parts = Part<PageNode>[];

/** A filling is a tag that has been placed, and the content still to be fitted into it. */
type Filling = [tag: PageNode, content: Parts];

/** Notes on the page's nodes what each should show. The host then writes that its own way. */
export function planSegment(segment: Segment, parts: Parts): void {
  const { owner, attribute } = segment;
  if (segment.icons.length) restoreIcons(segment, parts);
  const run = restoreEdges(segment, parts);
  if (attribute) {
    wantValue(attribute, parts[0] as string);
    return;
  }
  keepOptionValue(owner);
  const fillings: Filling[] = [];
  planRun(owner, run, layOut(run, parts, fillings));
  // The list grows as it is read. Recursion would come close to the stack's end at the nesting limit.
  for (const [tag, content] of fillings) fill(tag, content, fillings);
  emptyDroppedTags(segment, fillings);
}

/**
 * The string lacks the whitespace at the run's ends. Comments and blank text there stay as they
 * are, and the rest of that whitespace joins `parts`. Returns the nodes that are left to plan.
 */
function restoreEdges({ run, lead, trail }: Segment, parts: Parts): PageNode[] {
  let start = 0;
  let end = run.length;
  while (start < end - 1 && !isElement(run[start]) && lead.startsWith(run[start].text)) {
    lead = lead.slice(run[start].text.length);
    start++;
  }
  while (start < end - 1 && !isElement(run[end - 1]) && trail.endsWith(run[end - 1].text)) {
    end--;
    trail = trail.slice(0, trail.length - run[end].text.length);
  }
  if (lead) prependText(parts, lead);
  if (trail) appendText(parts, trail);
  return end - start < run.length ? run.slice(start, end) : run;
}

/** A run shares its parent with other runs, so its new order is noted on its own nodes. */
function planRun(parent: PageNode, run: PageNode[], reordered: PageNode[] | undefined): void {
  for (const node of run) editPlan(node).runLayout = reordered ? NONE : undefined;
  if (!reordered) return;
  editPlan(run[0]).runLayout = reordered;
  editPlan(parent).reshaped = true;
}

function fill(tag: PageNode, content: Parts, fillings: Filling[]): void {
  if (tag.name === "option") keepOptionValue(tag);
  const children = layOut(tag.children, content, fillings);
  // An added tag has a list even when it is empty, which tells it from a variable's copy.
  wantChildren(tag, children ?? (tag.origin ? undefined : []));
}

/** A dropped tag is emptied, because its children may now be elsewhere. */
function emptyDroppedTags({ inlineTags }: Segment, fillings: Filling[]): void {
  let ownTags = 0;
  for (const [tag] of fillings) if (tag.origin) ownTags++;
  if (ownTags >= inlineTags.length) return;
  const kept = new Set(fillings.map(([tag]) => tag));
  for (const { node } of inlineTags) if (!kept.has(node)) fill(node, [], fillings);
}

/** Fits `parts` to `nodes`, and returns the new list of children if it differs. */
function layOut(nodes: PageNode[], parts: Parts, fillings: Filling[]): PageNode[] | undefined {
  if (!isInStep(nodes, parts)) {
    const items = parts.map((part) => (typeof part === "string" ? part : planUse(part, fillings)));
    return rearrange(nodes, items);
  }
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at];
    if (typeof part === "string") wantText(nodes[at], part);
    else planUse(part, fillings);
  }
  return undefined;
}

/** Most translations have words where the source has words, and each element in its place. */
function isInStep(nodes: PageNode[], parts: Parts): boolean {
  return (
    nodes.length === parts.length &&
    parts.every((part, at) =>
      typeof part === "string"
        ? isText(nodes[at])
        : part.piece?.node === nodes[at] && !part.repeated,
    )
  );
}

/** Returns the element that shows for `use`: the page's own, a repeat of one, or a new one. */
function planUse(use: Use<PageNode>, fillings: Filling[]): PageNode {
  const { piece, parts } = use;
  const node = piece && !use.repeated ? piece.node : createAddedElement(use);
  // This clears what another plural branch planned. Other attributes belong to other segments.
  for (const attribute of node.attributes) {
    const isOwn = attribute.name.endsWith("hidden") || piece?.translatable.includes(attribute.name);
    if (isOwn) editAttributePlan(attribute).wanted = undefined;
  }
  if (use.changes) for (const [name, value] of use.changes) wantAttribute(node, name, value);
  if (parts) fillings.push([node, parts]);
  return node;
}

function createAddedElement({ name, piece }: Use<PageNode>): PageNode {
  const node = createNode(Role.Element, name);
  editPlan(node).copyOf = piece?.node;
  return node;
}
