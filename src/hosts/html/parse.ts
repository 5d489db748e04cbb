import { parse, parseFragment } from "parse5";
import { append, NONE } from "../../core/lists.js";
import { checkPageDepth } from "../../core/message/limits.js";
import {
  classifyComment,
  classifyElement,
  inspectText,
  isOpaque,
  summarize,
} from "../../core/segment/classify.js";
import type { Settings } from "../../core/segment/options.js";
import { editSource } from "../../core/tree/edit-source.js";
import type { Attribute, PageNode } from "../../core/tree/node.js";
import { createAttribute, createNode, lowerCase } from "../../core/tree/node.js";
import { isElement } from "../../core/tree/query.js";
import { Role } from "../../core/tree/roles.js";
import { parseNoscript } from "./noscript.js";
import { eachElement, Kind, type SourceNode, writtenChildren } from "./source-node.js";
import { isVoid, skipsNewline } from "./syntax.js";
import { createTreeAdapter, type SourceTree } from "./tree-adapter.js";

/** Group 2 is a tag that only a whole page has. The rest skips comments and raw text. */
const PAGE_SIGN =
  /<!--[^]*?(?:-->|$)|<(script|style|textarea)\b[^]*?(?:<\/\1|$)|(<(?:!doctype|html|head|body|frameset)[\s>])/gi;

export function isWholePage(html: string): boolean {
  for (const match of html.matchAll(PAGE_SIGN)) if (match[2]) return true;
  return false;
}

export function parseHTML(html: string, asPage: boolean, settings: Settings): SourceNode {
  const options = { treeAdapter: createTreeAdapter(), sourceCodeLocationInfo: true };
  const root = asPage ? parse<SourceTree>(html, options) : parseFragment<SourceTree>(html, options);
  if (/<noscript/i.test(html)) {
    const found: SourceNode[] = [];
    eachElement(root, (element) => {
      if (element.localName === "noscript") found.push(element);
    });
    for (const noscript of found) parseNoscript(noscript, html);
  }
  mirror(root, 0, settings);
  locateChildren(root, html, !asPage);
  return root;
}

/** Gives each node of the parser's tree its `page`. */
function mirror(
  source: SourceNode,
  depth: number,
  settings: Settings,
  parent?: PageNode,
): PageNode {
  const { kind, data, content } = source;
  const node = createNode(kind === Kind.Text ? Role.Text : 0, lowerCase(source.localName), source);
  source.page = node;
  editSource(node).parent = parent;
  if (kind === Kind.Text) {
    editSource(node).text = data;
    editSource(node).holds = inspectText(data);
    return node;
  }
  if (kind === Kind.Comment) classifyComment(node, data);
  if (kind === Kind.Element) {
    checkPageDepth(++depth);
    editSource(node).attributes = attributesOf(source);
    classifyElement(node, settings);
  }
  let children: PageNode[] = NONE;
  // A selector must see the content of a `<noscript>` as its children.
  const holder = kind === Kind.Container && parent ? parent : node;
  for (const child of source.children) {
    children = append(children, mirror(child, depth, settings, holder));
  }
  const shadow =
    content && mirror(content, depth, settings, node.name === "noscript" ? node : undefined);
  // A declarative shadow root's template is no element, and stands for its parent's shadow.
  if (shadow) editSource(isElement(node) || !parent ? node : parent).shadow = shadow;
  if (isOpaque(node)) return node;
  editSource(node).children = children;
  summarize(node, settings);
  return node;
}

function attributesOf({ attrs }: SourceNode): Attribute[] {
  let attributes: Attribute[] = NONE;
  for (const { name, prefix, value } of attrs) {
    attributes = append(attributes, createAttribute(prefix ? `${prefix}:${name}` : name, value));
  }
  return attributes;
}

/** Sets the children's offsets and `parent.end`, and tells whether all are tidy and in place. */
function locateChildren(parent: SourceNode, html: string, isExplicit: boolean): boolean {
  let at = parent.contentStart;
  let areTidy = true;
  for (const child of writtenChildren(parent)) {
    if (child.kind === Kind.Element) locateElement(child, html, at);
    else {
      const { pieces } = child;
      if (at === parent.contentStart && skipsNewline(parent)) {
        // The token may include the skipped newline, or begin inside a reference that follows it.
        const from = pieces[0][0];
        if (from < at || /^[\r\n]&[#\w]*$/.test(html.slice(at - 1, from))) pieces[0][0] = at;
      }
      child.start = pieces[0][0];
      child.end = pieces[pieces.length - 1][1];
      child.isTidy = pieces.length === 1;
    }
    child.isInPlace = isExplicit && child.start === at;
    areTidy &&= child.isInPlace && child.isTidy;
    at = Math.max(at, child.end);
  }
  parent.end = at;
  return areTidy;
}

function locateElement(element: SourceNode, html: string, at: number): void {
  const { startTag, endTag } = element;
  element.start = startTag?.startOffset ?? at;
  at = startTag?.endOffset ?? at;
  if (skipsNewline(element)) {
    if (html[at] === "\r") at++;
    if (html[at] === "\n") at++;
  }
  element.contentStart = at;
  const areTidy = locateChildren(element, html, !!startTag);
  const isClosed = endTag
    ? endTag.startOffset === element.end
    : isVoid(element) || isSelfClosed(element, html);
  element.isTidy = !!startTag && areTidy && isClosed;
  if (endTag) element.end = Math.max(element.end, endTag.endOffset);
}

function isSelfClosed({ namespace, children, contentStart }: SourceNode, html: string): boolean {
  return !namespace?.endsWith("xhtml") && !children.length && html[contentStart - 2] === "/";
}
