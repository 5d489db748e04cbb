import { SaxesParser } from "saxes";
import { InputError } from "../../core/input-error.js";
import { MAX_DEPTH } from "../../core/message/limits.js";

/** This allows for the codes of the deepest page, and for the elements around a unit. */
const MAX_XML_DEPTH = MAX_DEPTH + 76;

export interface XmlElement {
  /** This is the local name in the root's namespace, and `{namespace}name` in any other. */
  name: string;
  /** The keys are the names as typed. */
  attributes: Map<string, string>;
  children: (XmlElement | string)[];
  line: number;
  /** The offsets of its start tag, of its content, and of the end of its content. */
  start: number;
  contentStart: number;
  end: number;
}

/** A visitor gets an element with all its content, and its ancestors without theirs. */
export type Visitor = (element: XmlElement, around: XmlElement[]) => void;

/**
 * Visits each element that has one of `names`, and keeps no more of the file than that one. Returns
 * the root. The parser knows no entities but XML's own five, and reads no DTD.
 */
export function visitElements(
  text: string,
  path: string,
  names: string[],
  visit: Visitor,
): XmlElement {
  const parser = new SaxesParser({ xmlns: true });
  const open: XmlElement[] = [];
  let root: { element: XmlElement; namespace: string } | undefined;
  let visited: XmlElement | undefined;
  let line = 0;
  const fail = (cause: string): never => {
    throw new InputError(`${path}:${parser.line}: ${cause}`);
  };
  const addChild = (child: XmlElement | string): void => {
    if (visited) open.at(-1)?.children.push(child);
  };

  parser.on("error", ({ message }) => {
    fail(`this is not well-formed XML: ${message.replace(/^[\d:]+ |\.$/g, "")}`);
  });
  parser.on("doctype", (doctype) => {
    if (doctype.includes("<!ENTITY")) fail("the file declares entities, which are never expanded");
  });
  parser.on("text", addChild);
  parser.on("cdata", addChild);
  parser.on("opentagstart", () => {
    // The parser has read the sign after the name, which may be a line's end.
    line = parser.column ? parser.line : parser.line - 1;
    if (open.length >= MAX_XML_DEPTH) fail("elements nest deeper than the limit of 1,100");
  });
  parser.on("opentag", ({ local, uri, attributes }) => {
    const element: XmlElement = {
      name: root && uri && uri !== root.namespace ? `{${uri}}${local}` : local,
      attributes: new Map(Object.values(attributes).map(({ name, value }) => [name, value])),
      children: [],
      line,
      start: text.lastIndexOf("<", parser.position - 1),
      contentStart: parser.position,
      end: parser.position,
    };
    root ??= { element, namespace: uri };
    addChild(element);
    open.push(element);
    if (!visited && names.includes(element.name)) visited = element;
  });
  parser.on("closetag", ({ isSelfClosing }) => {
    const element = open.pop();
    if (element && !isSelfClosing) element.end = text.lastIndexOf("<", parser.position - 1);
    if (!visited || element !== visited) return;
    visited = undefined;
    visit(element, open);
  });
  parser.write(text).close();
  return root?.element ?? fail("the file is empty");
}

export function childrenNamed({ children }: XmlElement, ...names: string[]): XmlElement[] {
  return children.filter(
    (child): child is XmlElement => typeof child !== "string" && names.includes(child.name),
  );
}
