import { REGION_END, REGION_START } from "../../../browser/page-scripts/runtime/page-data.js";
import { createTag } from "../../../core/plan/want.js";
import type { PageNode } from "../../../core/tree/node.js";
import { planChildren } from "../../../hosts/html/plan-element.js";
import { childrenToWrite, serialize } from "../../../hosts/html/serialize.js";
import { eachElement, type SourceNode, sourceOf } from "../../../hosts/html/source-node.js";

/** A script must not be swapped, as the parser runs it, and a frame or a stylesheet would load again. */
const STAYS = /^(script|iframe|link|base)$/;
/** No `<template>` can stand in these. */
const IS_OPAQUE = /^(svg|math|template|noscript)$/;

/** Markup that the plan cannot hold, such as a comment. A tag stands for it until the page is written. */
export class Insertions {
  readonly #markup: string[] = [];

  add(markup: string): PageNode {
    return createTag("template", { "txdom-insertion": String(this.#markup.push(markup) - 1) });
  }

  applyTo(html: string): string {
    return html.replace(
      /<template txdom-insertion="(\d+)"><\/template>/g,
      (tag, at: string) => this.#markup[Number(at)] ?? tag,
    );
  }
}

/**
 * Notes the content of `roots` as it is planned now. The function that it gives is for a later plan:
 * it makes a region of each stretch that differs, so that a browser can go back to this content.
 */
export function prepareRegions(roots: SourceNode[]): (insertions: Insertions) => void {
  const staying = new Set<PageNode>();
  const parents = new Set(roots);
  for (const root of roots) {
    eachElement(root, (element) => {
      if (!STAYS.test(element.localName) && !isLoadedAtOnce(element)) return;
      const path: SourceNode[] = [];
      for (let at: SourceNode | null = element; at && at !== root; at = at.parent) path.unshift(at);
      if (path[0].parent !== root || path.some(({ localName }) => IS_OPAQUE.test(localName)))
        return;
      for (const { page } of path) staying.add(page);
      for (const parent of path.slice(0, -1)) parents.add(parent);
    });
  }
  const noted = [...parents].map(({ page }) => {
    const { stretches, between } = split(page, staying);
    return { page, between, sources: stretches.map(write) };
  });

  return (insertions) => {
    for (const { page, between, sources } of noted) {
      const now = split(page, staying);
      const { stretches } = now;
      if (now.between.length !== between.length) continue;
      const differs = stretches.map((nodes, at) => write(nodes) !== sources[at]);
      if (!differs.includes(true)) continue;
      const children = stretches.flatMap((nodes, at) => {
        const next = now.between.slice(at, at + 1);
        if (!differs[at]) return [...nodes, ...next];
        const end = `<template>${sources[at]}</template><!--${REGION_END}-->`;
        return [insertions.add(`<!--${REGION_START}-->`), ...nodes, insertions.add(end), ...next];
      });
      planChildren(sourceOf(page), children);
    }
  };
}

/** These take effect where the parser meets them, and not in a template. */
function isLoadedAtOnce({ localName, page }: SourceNode): boolean {
  return (
    localName === "meta" && page.attributes.some(({ name }) => /^(charset|http-equiv)$/.test(name))
  );
}

/** Cuts the planned children at those that stay. */
function split(
  parent: PageNode,
  staying: Set<PageNode>,
): { stretches: PageNode[][]; between: PageNode[] } {
  const stretches: PageNode[][] = [[]];
  const between: PageNode[] = [];
  for (const child of childrenToWrite(parent)) {
    if (staying.has(child)) {
      between.push(child);
      stretches.push([]);
    } else stretches[between.length].push(child);
  }
  return { stretches, between };
}

function write(nodes: PageNode[]): string {
  return nodes.map((node) => serialize(node, "")).join("");
}
