import type { Segment } from "../../../core/segment/segment.js";
import type { KeyedSegments } from "../../../core/segment/strings.js";
import type { PageNode } from "../../../core/tree/node.js";
import { hasRole } from "../../../core/tree/query.js";
import { Role } from "../../../core/tree/roles.js";
import { type SourceNode, sourceOf } from "../source-node.js";
import { statesLanguage } from "../template.js";

/** Other attributes may hold a URL, or be sent by a form. */
const LABEL = /^(alt|title|placeholder|aria-[a-z]+)$/;

/** Tells whether more than its strings may be planned in an element, as a build's links are in `head`. */
export function isPlannedApart({ localName, page, content }: SourceNode): boolean {
  return (
    !!content ||
    page.directives?.picker !== undefined ||
    /^(head|link|meta|script|option)$/.test(localName)
  );
}

/** Gives a test for the segments whose plan nothing else reads or moves. Only those can be holes. */
export function prepareIndependence(
  root: SourceNode,
  groups: KeyedSegments,
): (segment: Segment) => boolean {
  const inRuns = new Set<PageNode>();
  for (const segments of groups.values())
    for (const { run } of segments) for (const node of run) if (node.name) inRuns.add(node);

  // A sentence that is reordered moves all that is in it.
  const verdicts = new Map<SourceNode, boolean>([[root, true]]);
  function staysInPlace(element: SourceNode): boolean {
    const { page, parent } = element;
    const verdict =
      verdicts.get(element) ??
      (!!parent && !inRuns.has(page) && !isPlannedApart(element) && staysInPlace(parent));
    verdicts.set(element, verdict);
    return verdict;
  }

  return ({ owner, attribute, inlineTags, variables }) =>
    staysInPlace(sourceOf(owner)) &&
    variables.every((variable) => variable?.parsed === undefined) &&
    (attribute
      ? LABEL.test(attribute.name)
      : !decidesLanguage(owner) &&
        !inlineTags.some(({ node }) => statesLanguage(node) || isPlannedApart(sourceOf(node))));
}

/** The `lang` of an element depends on whether the text that stands in its lines is translated. */
function decidesLanguage(element: PageNode | undefined): boolean {
  if (!element) return false;
  return (
    statesLanguage(element) || (!hasRole(element, Role.Block) && decidesLanguage(element.parent))
  );
}
