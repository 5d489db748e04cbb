import type { html, Token, TreeAdapter, TreeAdapterTypeMap } from "parse5";
import { append } from "../../core/lists.js";
import { checkPageDepth } from "../../core/message/limits.js";
import { Kind, SourceNode } from "./source-node.js";
import { HTML_NAMESPACE } from "./syntax.js";

export type SourceTree = Record<keyof TreeAdapterTypeMap, SourceNode>;

function insert(parent: SourceNode, node: SourceNode, before?: SourceNode): void {
  if (before) parent.children.splice(parent.children.lastIndexOf(before), 0, node);
  else parent.children = append(parent.children, node);
  node.parent = parent;
}

function insertText(parent: SourceNode, text: string, before?: SourceNode): void {
  const { children } = parent;
  const at = (before ? children.lastIndexOf(before) : children.length) - 1;
  if (at >= 0 && children[at].kind === Kind.Text) children[at].data += text;
  else insert(parent, new SourceNode(Kind.Text, "", text), before);
}

function addPiece(node: SourceNode, { startOffset, endOffset }: Token.Location): void {
  const { pieces } = node;
  if (!pieces.length) node.pieces = [[startOffset, endOffset]];
  else if (pieces[pieces.length - 1][1] === startOffset) pieces[pieces.length - 1][1] = endOffset;
  else pieces.push([startOffset, endOffset]);
}

const is =
  (kind: Kind) =>
  (node: SourceNode): node is SourceNode =>
    node.kind === kind;

const STATELESS = {
  createDocument: () => new SourceNode(Kind.Container),
  createDocumentFragment: () => new SourceNode(Kind.Container),
  createElement: (name, namespace, attrs) =>
    new SourceNode(Kind.Element, name, "", attrs, namespace),
  createCommentNode: (data) => new SourceNode(Kind.Comment, "", data),
  createTextNode: (data) => new SourceNode(Kind.Text, "", data),
  appendChild: insert,
  insertBefore: insert,
  insertText,
  insertTextBefore: insertText,
  detachNode(node) {
    node.parent?.children.splice(node.parent.children.lastIndexOf(node), 1);
    node.parent = null;
  },
  adoptAttributes(element, attrs) {
    const known = new Set(element.attrs.map(({ name }) => name));
    element.attrs = [...element.attrs, ...attrs.filter(({ name }) => !known.has(name))];
  },
  setTemplateContent: (template, content) => {
    template.content = content;
  },
  getTemplateContent: (template) => template.content ?? template,
  setDocumentType: (document) => insert(document, new SourceNode(Kind.Doctype)),
  setDocumentMode: (document, mode) => {
    document.data = mode;
  },
  getDocumentMode: (document) => (document.data || "no-quirks") as html.DOCUMENT_MODE,
  getFirstChild: (node) => node.children[0],
  getChildNodes: (node) => node.children,
  getParentNode: (node) => node.parent,
  getAttrList: (element) => element.attrs,
  getTagName: (element) => element.localName,
  getNamespaceURI: (element) => element.namespace ?? HTML_NAMESPACE,
  getTextNodeContent: (node) => node.data,
  getCommentNodeContent: (node) => node.data,
  getDocumentTypeNodeName: () => "",
  getDocumentTypeNodePublicId: () => "",
  getDocumentTypeNodeSystemId: () => "",
  isTextNode: is(Kind.Text),
  isCommentNode: is(Kind.Comment),
  isDocumentTypeNode: is(Kind.Doctype),
  isElementNode: is(Kind.Element),
  // Text reports no location, so that the parser passes the location of each of its pieces.
  getNodeSourceCodeLocation: (node) => node.startTag,
  updateNodeSourceCodeLocation(element, { endTag }) {
    if (endTag) element.endTag = endTag;
  },
} satisfies Partial<TreeAdapter<SourceTree>>;

/** Builds `SourceNode`s for one parse, and stops it as soon as it nests too deep. */
export function createTreeAdapter(): TreeAdapter<SourceTree> {
  // The parser gives a fragment an extra root, which does not count.
  let depth = -1;
  let lastStart = -1;
  return {
    ...STATELESS,
    onItemPush: () => checkPageDepth(++depth),
    onItemPop: () => depth--,
    setNodeSourceCodeLocation(node, location) {
      if (!location) return;
      if (node.kind !== Kind.Element) return addPiece(node, location);
      // A misnested element is opened again with the location of its first start tag.
      if (location.startOffset <= lastStart) return;
      lastStart = location.startOffset;
      node.startTag = location.startTag;
    },
  };
}
