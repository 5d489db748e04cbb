import type { Segment } from "../core/segment/segment.js";
import { attributeValue } from "../core/tree/query.js";

/** Names the place of a string, unless one of its segments is text of the body. */
export function whereOf(segments: Segment[]): string | undefined {
  const places = segments.map(placeOf);
  return places.every(Boolean) ? places[0] : undefined;
}

function placeOf({ owner, attributeName, foreign }: Segment): string | undefined {
  if (owner.name === "meta") {
    return `meta ${attributeValue(owner, "name") ?? attributeValue(owner, "property") ?? ""}`.trim();
  }
  if (owner.name === "title" && !attributeName) return foreign ? "title" : "page title";
  if (attributeName) return owner.name === "script" ? `JSON-LD ${attributeName}` : attributeName;
  for (let node: typeof owner | undefined = owner; node; node = node.parent) {
    if (node.name === "noscript") return node.name;
  }
  return undefined;
}
