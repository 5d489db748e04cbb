import { append, NONE } from "../memory/lists.js";
import { VOID } from "../message/markup.js";
import { escape, IN_ATTRIBUTE, IN_CONTENT, IN_PLAIN_TEXT } from "../message/references.js";
import { Piece, Variable } from "../message/source.js";
import type { PageNode } from "../tree/node.js";
import { endsSentence } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import { DIRECTIVE } from "./classify.js";
import type { Settings } from "./options.js";
import type { Scope } from "./scope.js";
import { enter, translatableAttributes } from "./scope.js";
import type { Segment } from "./segment.js";
import { addVariable } from "./variables.js";
import { collapse, leadingSpace, trailingSpace } from "./whitespace.js";

/** An element or shadow root in a sentence that is segmented on its own, and the scope around it. */
export type Island = [node: PageNode, scope: Scope];

export function writePlainText(segment: Segment, text: string, settings: Settings): void {
  segment.plain = true;
  segment.lead = leadingSpace(text, settings);
  segment.trail = trailingSpace(text, settings);
  const trimmed = text.slice(segment.lead.length, text.length - segment.trail.length);
  // Collapsing leaves a string in pieces, which a search for what to escape would have to join.
  segment.string = collapse(escape(trimmed, IN_PLAIN_TEXT), settings);
}

/** Writes sibling nodes as markup, and records their tags and variables in `segment`. */
export function writeMarkup(
  segment: Segment,
  nodes: PageNode[],
  scope: Scope,
  islands: Island[],
  settings: Settings,
  holder?: Piece<PageNode>,
): string {
  let markup = "";
  let text = "";
  let trimsStart = !holder;
  for (let at = 0; at <= nodes.length; at++) {
    const node = at < nodes.length ? nodes[at] : undefined;
    if (node && !(node.role & Role.Element)) {
      if (node.role & Role.Text) text += node.text;
      continue;
    }

    const rigid = !!node && endsSentence(node);
    const dropsSpace = rigid && settings.tidies;
    if (text && trimsStart) {
      const lead = leadingSpace(text, settings);
      if (!markup) segment.lead = lead;
      text = text.slice(lead.length);
    }
    if (text && (node ? dropsSpace : !holder)) {
      const trail = trailingSpace(text, settings);
      if (!node) segment.trail = trail;
      text = text.slice(0, text.length - trail.length);
    }
    if (text) markup += collapse(escape(text, IN_CONTENT), settings, scope);
    if (!node) break;
    text = "";
    trimsStart = dropsSpace;

    const { name } = node;
    if (node.role & Role.Variable) {
      markup += addVariable(segment, new Variable(new Piece(node, name, holder, rigid)), settings);
      if (!(node.role & Role.Protected)) islands.push([node, scope]);
      continue;
    }
    const inner = enter(scope, node);
    if (!settings.tidies && inner !== scope) inner.translatesUrls = scope.translatesUrls;
    const foreign = !!(inner.mode & Role.Foreign);
    const keepsCase = !!((scope.mode | inner.mode) & Role.Foreign) && !settings.tidies;
    const spelled = keepsCase ? node.origin!.localName : name;
    const isRigid = rigid || !!(scope.mode & Role.Foreign || node.role & Role.Rigid);
    const tag = new Piece(node, name, holder, isRigid);
    tag.foreign = foreign;
    segment.inlineTags = append(segment.inlineTags, tag);
    markup +=
      tag.opening = `<${spelled}${writeAttributes(segment, tag, inner, keepsCase, settings)}>`;
    if (node.shadow && name !== "template") islands.push([node.shadow, inner]);
    if (!VOID.test(name)) {
      markup += `${writeMarkup(segment, node.children, inner, islands, settings, tag)}</${spelled}>`;
    }
    // With `compat`, what holds a block is inline, but can no more move into a paragraph than the block.
    if (holder && tag.rigid && !foreign && holder.name !== "select") holder.rigid = true;
  }
  return markup;
}

function writeAttributes(
  segment: Segment,
  tag: Piece<PageNode>,
  scope: Scope,
  keepsCase: boolean,
  settings: Settings,
): string {
  const { node } = tag;
  const { tidies } = settings;
  const translatable = translatableAttributes(node, scope, settings);
  if (translatable.length) tag.translatable = translatable.map(({ name }) => name);
  let urls =
    scope.translatesUrls || !/^(a|img|source)$/.test(node.name)
      ? NONE
      : node.attributes.filter(({ name }) => settings.urlVariables.test(`${node.name} ${name}`));
  if (!tidies) urls = urls.slice(-1);

  let markup = "";
  for (const attribute of node.attributes) {
    const { name } = attribute;
    let { value } = attribute;
    if (value == null || settings.omitted?.test(name)) continue;
    if (tidies && node.directives && DIRECTIVE.test(name)) continue;
    if (urls.includes(attribute) && !translatable.includes(attribute)) {
      value = addVariable(segment, new Variable(undefined, value), settings);
    } else if (/[\s&<>"]/.test(value)) {
      value = collapse(value, settings);
      if (tidies && name === "class" && value.includes(" ")) {
        value = [...new Set(value.split(" "))].filter(Boolean).join(" ");
      }
      value = escape(value, IN_ATTRIBUTE);
    }
    markup += ` ${keepsCase ? attribute.spelled : name}="${value}"`;
  }
  return markup;
}
