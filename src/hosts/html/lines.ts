import { countWhile } from "../../core/lists.js";
import type { Segment } from "../../core/segment/segment.js";
import { sourceOf } from "./source-node.js";
import type { Template } from "./template.js";

const lineEnds = new WeakMap<Template, number[]>();

/** The line on which a segment's first word stands. */
export function lineOfSegment(template: Template, { owner, attribute, run }: Segment): number {
  const { html } = template;
  let offset = attribute
    ? (sourceOf(owner).startTag?.attrs?.[attribute.name]?.startOffset ?? sourceOf(owner).start)
    : sourceOf(run.find((node) => node.holds) ?? run[0]).start;
  while (offset < html.length && " \t\r\n".includes(html[offset])) offset++;
  return lineOfOffset(template, offset);
}

export function lineOfOffset(template: Template, offset: number): number {
  const ends =
    lineEnds.get(template) ?? Array.from(template.html.matchAll(/\r\n?|\n/g), ({ index }) => index);
  lineEnds.set(template, ends);
  return countWhile(ends, (end) => end < offset) + 1;
}
