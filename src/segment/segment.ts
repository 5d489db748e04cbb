import type { Source } from "../message/source.js";
import type { Scope } from "./scope.js";
import { NONE, Role } from "./tree.js";
import type { Attribute, PageNode } from "./tree.js";

/** A place in the page that holds one string. */
export interface Segment extends Source<PageNode> {
  /** The element that has the attribute, or the run's parent. */
  owner: PageNode;
  attribute: Attribute | undefined;
  /** The run; empty for an attribute. */
  run: PageNode[];
  scope: Scope;
  /** The whitespace that was trimmed from the ends. */
  lead: string;
  trail: string;
  /** The owner's directives, if this is the string that they describe. */
  described: PageNode["directives"];
}

export function createSegment(
  owner: PageNode,
  scope: Scope,
  run: PageNode[],
  attribute?: Attribute,
): Segment {
  return {
    string: "",
    plain: !!attribute,
    attributeName: attribute?.name,
    foreign: !!(scope.mode & Role.Foreign),
    inlineTags: NONE,
    variables: NONE,
    sourceLocale: scope.sourceLocale,
    owner,
    attribute,
    run,
    scope,
    lead: "",
    trail: "",
    described: attribute ? undefined : owner.directives,
  };
}
