import type { Segment } from "../../core/segment/segment.js";
import type { PageNode } from "../../core/tree/node.js";
import { attributeValue, endsSentence, textOf } from "../../core/tree/query.js";
import { lineOfSegment } from "../../hosts/html/lines.js";
import { attributeOf, canonicalOf, outlineOf } from "../../hosts/html/outline.js";
import { eachElement, sourceOf } from "../../hosts/html/source-node.js";
import type { Template } from "../../hosts/html/template.js";

/** An inline element or a variable of a segment. */
export interface Inline {
  name: string;
  text: string;
  /** Where it, or the first link or image inside it, leads. */
  url: string | undefined;
}

/** A segment, with all that tells it from its neighbours in any language. */
export interface Passage {
  key: string;
  string: string;
  line: number;
  /** What it is: an attribute's name, or "" for text. Passages of two kinds never pair. */
  kind: string;
  /** The elements around it, such as `p.note`, innermost first. */
  path: string[];
  /** The names that the page gives it: ids, and the like. */
  names: string[];
  /** The addresses that are beside its words or around them. */
  urls: string[];
  /** So many of the page's ids stand before its first word. */
  idsBefore: number;
  /** These are in the order of the segment's own lists. */
  tags: Inline[];
  variables: (Inline | undefined)[];
}

/** What alignment needs of a page. It is plain data, which keeps no page alive. */
export interface PageSketch {
  path: string;
  lang: string | undefined;
  passages: Passage[];
  /** In the order of the page. */
  ids: string[];
  canonical: string | undefined;
  /** Its links that have an `hreflang`. */
  alternates: { lang: string; url: string }[];
}

/** A generator counts these ids off, so one added paragraph gives them to other elements. */
const COUNTED_ID = /^(id[-mp]?|index-)[\d.]+$/;
const NAMING_ATTRIBUTES = ["id", "name", "property", "for", "rel", "tx-key"];
const MAX_DEPTH = 6;

export function sketchPage(path: string, template: Template): PageSketch {
  const ids: { id: string; start: number }[] = [];
  const alternates: PageSketch["alternates"] = [];
  eachElement(template.root, (element) => {
    const id =
      attributeOf(element, "id") || (element.localName === "a" ? attributeOf(element, "name") : "");
    if (id && !COUNTED_ID.test(id)) ids.push({ id, start: element.start });
    const lang = attributeOf(element, "hreflang");
    if (lang) alternates.push({ lang, url: attributeOf(element, "href") });
  });
  ids.sort((one, other) => one.start - other.start);

  const placed = [...template.groups].flatMap(([key, segments]) =>
    segments.map((segment) => ({ key, segment, start: startOf(segment) })),
  );
  let idsBefore = 0;
  const passages = placed
    .sort((one, other) => one.start - other.start || compareKinds(one.segment, other.segment))
    .map(({ key, segment, start }): Passage => {
      while (idsBefore < ids.length && ids[idsBefore].start <= start) idsBefore++;
      return { key, line: lineOfSegment(template, segment), idsBefore, ...describe(segment) };
    });
  return structuredClone({
    path,
    lang: template.sourceLocale,
    passages,
    ids: ids.map(({ id }) => id),
    canonical: canonicalOf(outlineOf(template.root)),
    alternates,
  });
}

function startOf({ owner, run }: Segment): number {
  return sourceOf(run.find((node) => node.holds) ?? run.at(0) ?? owner).start;
}

/** The two pages may spell one element's attributes in different orders. */
function compareKinds(one: Segment, other: Segment): number {
  return (one.attributeName ?? "").localeCompare(other.attributeName ?? "", "en");
}

function describe(segment: Segment): Omit<Passage, "key" | "line" | "idsBefore"> {
  const { owner, run, string, inlineTags, variables } = segment;
  // An anchor or a permalink stands at the edge of its heading, where a lean string leaves it out.
  const edges = run.length ? [owner.children[0], owner.children[owner.children.length - 1]] : [];
  const near = [owner, ...new Set(edges.filter((node) => !endsSentence(node)))];
  const beside = near.filter((node) => !run.includes(node));
  return {
    string,
    kind: segment.attributeName ?? "",
    path: pathOf(owner),
    names: near.flatMap(namesOf),
    urls: [...beside, owner.parent].flatMap((node) => (node && ownUrlOf(node)) || []),
    tags: inlineTags.map(({ node }) => inlineOf(node)),
    variables: Array.from(variables, (variable) => {
      if (variable?.piece) return inlineOf(variable.piece.node);
      return variable && { name: "", text: variable.parsed ?? "", url: variable.url };
    }),
  };
}

function pathOf(owner: PageNode): string[] {
  const path: string[] = [];
  for (let node: PageNode | undefined = owner; node?.name; node = node.parent) {
    if (node.name === "body" || path.length === MAX_DEPTH) break;
    const [firstClass] = attributeValue(node, "class")?.match(/\S+/) ?? [];
    path.push(firstClass ? `${node.name}.${firstClass}` : node.name);
  }
  return path;
}

function namesOf(node: PageNode): string[] {
  return NAMING_ATTRIBUTES.flatMap((name) => attributeValue(node, name) || []).filter(
    (value) => !COUNTED_ID.test(value),
  );
}

function inlineOf(node: PageNode): Inline {
  let url = ownUrlOf(node);
  // A protected element has no children but in the source's tree.
  if (!url)
    eachElement(sourceOf(node), ({ page }) => {
      url ??= ownUrlOf(page);
    });
  return { name: node.name, text: textOf(node).replace(/\s+/g, " ").trim(), url };
}

function ownUrlOf(node: PageNode): string | undefined {
  return attributeValue(node, "href") ?? attributeValue(node, "src");
}
