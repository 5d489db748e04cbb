import type { Segment } from "../segment/segment.js";
import type { PageNode } from "../tree/node.js";
import { endsSentence } from "../tree/query.js";
import { Role } from "../tree/roles.js";

/** Whether a lean string leaves something out, such as an icon, which its default string has. */
export interface Decoration {
  atStart: boolean;
  atEnd: boolean;
}

export function noteDecoration(decoration: Decoration, segment: Segment): void {
  const { run, owner, inlineTags, variables } = segment;
  if (!run.length) return;
  const siblings = owner.children;
  const tags = new Set(inlineTags.map(({ node }) => node));
  const values = new Set(variables.map((variable) => variable?.piece?.node));

  /** Goes inwards from an edge of the sentence to the first thing that the string has. */
  function meetsDecoration(nodes: PageNode[], isReversed: boolean): boolean {
    for (const node of isReversed ? [...nodes].reverse() : nodes) {
      if (tags.has(node)) return meetsDecoration(node.children, isReversed);
      if (values.has(node) || (node.role === Role.Text && node.holds)) return false;
      if (node.role & Role.Element) return true;
    }
    return false;
  }

  let start = siblings.indexOf(run[0]);
  let end = start + run.length;
  while (start > 0 && !endsSentence(siblings[start - 1])) start--;
  while (end < siblings.length && !endsSentence(siblings[end])) end++;
  const sentence = siblings.slice(start, end);
  decoration.atStart ||= meetsDecoration(sentence, false);
  decoration.atEnd ||= meetsDecoration(sentence, true);
}
