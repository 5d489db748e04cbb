import { attributeValue } from "../../core/tree/query.js";
import { Kind, type SourceNode } from "./source-node.js";

/** The parts of a page that say something about it. Those in a `<template>` do not count. */
export interface Outline {
  head: SourceNode | undefined;
  body: SourceNode | undefined;
  /** The first `<base href>`. */
  base: string | undefined;
  metas: SourceNode[];
  links: SourceNode[];
  scripts: SourceNode[];
  pickerPlaces: SourceNode[];
  /** The children of `body` and its custom elements, where frameworks mount. */
  containers: SourceNode[];
  /** The texts of its short comments, which may be a framework's marks. */
  comments: Set<string>;
}

const MAX_COMMENT_LENGTH = 40;

export function outlineOf(root: SourceNode): Outline {
  const outline: Outline = {
    head: undefined,
    body: undefined,
    base: undefined,
    metas: [],
    links: [],
    scripts: [],
    pickerPlaces: [],
    containers: [],
    comments: new Set(),
  };
  visitChildren(root, outline);
  return outline;
}

/** Gives the trimmed value, or "" if the element lacks the attribute. */
export function attributeOf({ page }: SourceNode, name: string): string {
  return attributeValue(page, name)?.trim() ?? "";
}

export function hasAttribute({ page }: SourceNode, name: string): boolean {
  return attributeValue(page, name) !== undefined;
}

export function hasRelation(link: SourceNode, relation: string): boolean {
  return attributeOf(link, "rel").toLowerCase().split(/\s+/).includes(relation);
}

/** What a `<meta>` is about, in lower case. */
export function subjectOf(meta: SourceNode): string {
  const subject =
    attributeOf(meta, "property") ||
    attributeOf(meta, "name") ||
    attributeOf(meta, "http-equiv") ||
    attributeOf(meta, "itemprop");
  return subject.toLowerCase();
}

export function metaContents({ metas }: Outline, subject: RegExp): string[] {
  return metas
    .filter((meta) => subject.test(subjectOf(meta)))
    .map((meta) => attributeOf(meta, "content"));
}

export function canonicalOf({ links }: Outline): string | undefined {
  const link = links.find((link) => hasRelation(link, "canonical") && hasAttribute(link, "href"));
  return link && attributeOf(link, "href");
}

function visitChildren(parent: SourceNode, outline: Outline): void {
  for (const child of parent.children) {
    if (child.kind === Kind.Element) {
      note(child, outline);
      visitChildren(child, outline);
    } else if (child.kind === Kind.Comment && child.data.length <= MAX_COMMENT_LENGTH) {
      outline.comments.add(child.data);
    }
  }
}

function note(element: SourceNode, outline: Outline): void {
  switch (element.localName) {
    case "head":
      outline.head ??= element;
      return;
    case "body":
      outline.body ??= element;
      return;
    case "base":
      outline.base ??= attributeValue(element.page, "href");
      return;
    case "meta":
      outline.metas.push(element);
      return;
    case "link":
      outline.links.push(element);
      return;
    case "script":
      outline.scripts.push(element);
      return;
  }
  if (element.parent === outline.body || element.localName.includes("-"))
    outline.containers.push(element);
  if (hasAttribute(element, "data-tx-picker") || hasAttribute(element, "tx-picker"))
    outline.pickerPlaces.push(element);
}
