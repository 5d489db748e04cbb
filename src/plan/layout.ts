import { NONE } from "../memory/lists.js";
import type { Part, Use } from "../message/source.js";
import type { Segment } from "../segment/segment.js";
import type { PageNode } from "../tree/node.js";
import { createNode } from "../tree/node.js";
import { isElement, isText } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import { editAttributePlan, editPlan } from "./edit-plan.js";
import { keepOptionValue } from "./forms.js";
import { restoreIcons } from "./icons.js";
import { appendText, prependText } from "./parts.js";
import { rearrange } from "./rearrange.js";
import { wantAttribute, wantChildren, wantText, wantValue } from "./want.js";

// A translation is a tree of words and of uses of the source's elements. It is fitted to the page
// one level at a time: first to the run, then to the children of each tag that the run placed. Where
// a level has words and elements just where the source has, only the words change.

type Parts = Part<PageNode>[];

/** A tag that has its place, and the content that is still to be fitted into it. */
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
  for (const node of run) editPlan(node).standIns = reordered ? NONE : undefined;
  if (!reordered) return;
  editPlan(run[0]).standIns = reordered;
  editPlan(parent).reshaped = true;
}

function fill(tag: PageNode, content: Parts, fillings: Filling[]): void {
  if (tag.name === "option") keepOptionValue(tag);
  const children = layOut(tag.children, content, fillings);
  // An added tag has a list even when it is empty, which tells it from a variable's copy.
  wantChildren(tag, children ?? (tag.origin ? undefined : []));
}

/** A dropped tag must give up what it held, which may now stand elsewhere. */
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
  // Another plural branch may have been planned before. All else is other segments' to plan.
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
