import type { PageNode, SourceState } from "./node.js";

/** Only `segment` and the hosts that read a page may write the source tree. */
export function editSource(node: PageNode): SourceState {
  return node;
}
