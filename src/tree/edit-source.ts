import type { PageNode, SourceState } from "./node.js";

/** The way to write the source tree: for the hosts that read a page, and for what `segment` notes. */
export function editSource(node: PageNode): SourceState {
  return node;
}
