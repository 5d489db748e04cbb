import { VOID } from "../../core/message/markup.js";
import { plannedChildren, plannedValue, untranslatedValue } from "../../core/plan/planned.js";
import type { PageNode } from "../../core/tree/node.js";
import { Role } from "../../core/tree/roles.js";
import { Kind, type SourceNode, sourceOf } from "./source-node.js";
import { escapeText, holdsRawText, isVoid, quoteValue, skipsNewline } from "./syntax.js";

/** Lists the children to write, even those of a template or a protected element. */
export function childrenToWrite(node: PageNode): PageNode[] {
  const source = node.origin as SourceNode | undefined;
  if (source?.content) return childrenToWrite(source.content.page);
  return node.reshaped || !source ? plannedChildren(node) : source.children.map(({ page }) => page);
}

export function buildStartTag(node: PageNode, isCopy?: boolean): string {
  const values = new Map<string, string | null>();
  for (const attribute of node.copyOf?.attributes ?? [])
    values.set(attribute.spelled, untranslatedValue(attribute));
  for (const attribute of node.attributes) values.set(attribute.spelled, plannedValue(attribute));
  let tag = `<${tagNameOf(node)}`;
  values.forEach((value, name) => {
    if (value != null && !(isCopy && name === "id")) tag += ` ${name}=${quoteValue(value)}`;
  });
  return tag + ">";
}

export function buildEndTag(node: PageNode): string {
  const source = (node.copyOf ?? node).origin as SourceNode | undefined;
  const hasNone = source ? isVoid(source) || node.name === "plaintext" : VOID.test(node.name);
  return hasNone ? "" : `</${tagNameOf(node)}>`;
}

function tagNameOf(node: PageNode): string {
  return (node.copyOf ?? node).origin?.localName ?? node.name;
}

/** The parser drops a newline right after `<pre>` and its like, so a leading one is doubled. */
export function guardNewline(parent: PageNode, content: string): string {
  const source = (parent.copyOf ?? parent).origin as SourceNode | undefined;
  return source && skipsNewline(source) && /^[\r\n]/.test(content) ? "\n" + content : content;
}

/** Writes the planned node with every tag spelled out, so that equal trees give equal text. */
export function serialize(node: PageNode, html: string, inCopy?: boolean): string {
  const { copyOf, layout } = node;
  if (copyOf && !layout) return serialize(copyOf, html, true);
  const source = node.origin && sourceOf(node);
  if (node.role === Role.Text) {
    const text = node.wanted ?? node.text;
    return source?.parent && holdsRawText(source.parent) ? text : escapeText(text);
  }
  if (source?.kind === Kind.Comment) return `<!--${source.data}-->`;
  if (source?.kind === Kind.Doctype) return html.slice(source.start, source.end);
  let content = "";
  for (const child of childrenToWrite(node)) content += serialize(child, html, inCopy);
  if (source?.kind === Kind.Container) return content;
  return buildStartTag(node, inCopy || !!copyOf) + guardNewline(node, content) + buildEndTag(node);
}
