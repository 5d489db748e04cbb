import { append, NONE } from "../lists.js";
import { VOID } from "../message/markup.js";
import { escape, IN_CONTENT, IN_PLAIN_TEXT } from "../message/references.js";
import { Piece, Variable } from "../message/source.js";
import type { PageNode } from "../tree/node.js";
import {
  attributeValue,
  endsSentence,
  hasRole,
  isElement,
  isText,
  isUnread,
} from "../tree/query.js";
import { Holds, Role } from "../tree/roles.js";
import { isIcon } from "./decoration.js";
import type { Settings } from "./options.js";
import { enter, isForeign, type Scope } from "./scope.js";
import type { Segment } from "./segment.js";
import { writeAttributes } from "./tag-attributes.js";
import { addVariable } from "./variables.js";
import { collapse, dropPadding, leadingSpace, trailingSpace } from "./whitespace.js";

/** An island is a node in a sentence that is segmented on its own, with the scope around it. */
export type Island = [node: PageNode, scope: Scope, part: "whole" | "attributes"];

type Tag = Piece<PageNode>;

export function writePlainText(segment: Segment, text: string, settings: Settings): void {
  segment.plain = true;
  segment.lead = leadingSpace(text, settings);
  segment.trail = trailingSpace(text, settings);
  const trimmed = text.slice(segment.lead.length, text.length - segment.trail.length);
  // Escaping comes first, as V8 would have to flatten the collapsed string to search it.
  segment.string = collapse(escape(trimmed, IN_PLAIN_TEXT), settings);
}

/** Writes the segment's run as markup, records its tags and variables, and returns its islands. */
export function writeSentence(segment: Segment, settings: Settings): Island[] {
  const writer = new SentenceWriter(segment, settings);
  segment.string = writer.write(segment.run, segment.scope);
  const { owner, scope, inlineTags, variables } = segment;
  if (settings.hasBareTags && inlineTags.length && !(scope.mode & Role.Preformatted)) {
    segment.string = dropPadding(segment.string);
  }
  const showsNoTags = owner.name === "title" || owner.name === "option";
  segment.plain = showsNoTags && !inlineTags.length && !variables.length;
  return writer.islands;
}

class SentenceWriter {
  islands: Island[] = NONE;
  readonly #segment: Segment;
  readonly #settings: Settings;

  /** This counts the bare tags written so far, for each name that occurs more than once. */
  readonly #numbers: Map<string, number> | undefined;

  constructor(segment: Segment, settings: Settings) {
    this.#segment = segment;
    this.#settings = settings;
    this.#numbers = settings.hasBareTags ? this.#findRepeatedNames() : undefined;
  }

  /** Space is dropped at the sentence's two ends, where the segment keeps it, and beside blocks. */
  write(nodes: PageNode[], scope: Scope, holder?: Tag): string {
    const settings = this.#settings;
    let markup = "";
    let text = "";
    let trimsStart = !holder;
    for (let at = 0; at <= nodes.length; at++) {
      const node = at < nodes.length ? nodes[at] : undefined;
      if (node && !isElement(node)) {
        if (isText(node)) text += node.text;
        continue;
      }
      const trimsEnd = node ? settings.tidies && endsSentence(node) : !holder;
      if (text) {
        const lead = trimsStart ? leadingSpace(text, settings) : "";
        const rest = text.slice(lead.length);
        const trail = trimsEnd ? trailingSpace(rest, settings) : "";
        if (lead && !markup) this.#segment.lead = lead;
        if (trail && !node) this.#segment.trail = trail;
        const words = rest.slice(0, rest.length - trail.length);
        markup += collapse(escape(words, IN_CONTENT), settings, scope);
      }
      if (!node) break;
      markup += this.#isVariable(node)
        ? this.#writeVariable(node, scope, holder)
        : this.#writeTag(node, scope, holder);
      text = "";
      trimsStart = trimsEnd;
    }
    return markup;
  }

  #isVariable(node: PageNode): boolean {
    if (hasRole(node, Role.Variable)) return true;
    const isStructure = hasRole(node, Role.Break) || endsSentence(node);
    return this.#settings.holdsOnlyWords && !(node.holds & Holds.Letter) && !isStructure;
  }

  #writeVariable(node: PageNode, scope: Scope, holder: Tag | undefined): string {
    this.#findIslands(node, scope);
    const isShape = isForeign(scope) && !hasRole(node, Role.Variable);
    const piece = new Piece(node, node.name, holder, isShape || endsSentence(node));
    this.#noteIcon(piece);
    return addVariable(this.#segment, new Variable(piece), this.#settings);
  }

  #writeTag(node: PageNode, outer: Scope, holder: Tag | undefined): string {
    const segment = this.#segment;
    const { tidies } = this.#settings;
    const scope = enter(outer, node);
    // `@transifex/dom` reads `translate_urls` only outside a sentence.
    if (!tidies && scope !== outer) scope.translatesUrls = outer.translatesUrls;
    const isRigid = endsSentence(node) || isForeign(outer) || hasRole(node, Role.Rigid);
    const tag = new Piece(node, node.name, holder, isRigid);
    tag.foreign = isForeign(scope);
    this.#noteIcon(tag);
    segment.inlineTags = append(segment.inlineTags, tag);

    const keepsCase = !tidies && (tag.foreign || isForeign(outer));
    const name = (keepsCase && node.origin?.localName) || node.name;
    const attributes = this.#settings.hasBareTags
      ? this.#writeNumber(name)
      : writeAttributes(segment, tag, scope, keepsCase, this.#settings);
    tag.opening = `<${name}${attributes}>`;
    if (this.#settings.hasBareTags) this.#addIsland(node, outer, "attributes");
    this.#addShadow(node, scope);
    const rest = VOID.test(node.name) ? "" : `${this.write(node.children, scope, tag)}</${name}>`;
    // With `compat`, an element around a block is inline, but is as rigid as the block.
    if (holder && tag.rigid && !tag.foreign && holder.name !== "select") holder.rigid = true;
    return tag.opening + rest;
  }

  #noteIcon(piece: Piece<PageNode>): void {
    piece.isIcon = !piece.rigid && isIcon(piece.node);
    if (piece.isIcon) this.#segment.icons = append(this.#segment.icons, piece);
  }

  #writeNumber(name: string): string {
    const written = this.#numbers?.get(name);
    if (written === undefined) return "";
    this.#numbers?.set(name, written + 1);
    return ` n="${written + 1}"`;
  }

  #findRepeatedNames(): Map<string, number> | undefined {
    if (!this.#segment.run.some(isElement)) return undefined;
    const seen = new Set<string>();
    const repeated = new Map<string, number>();
    const count = (node: PageNode): void => {
      if (!isElement(node) || this.#isVariable(node) || hasRole(node, Role.Break)) return;
      if (seen.has(node.name)) repeated.set(node.name, 0);
      seen.add(node.name);
      node.children.forEach(count);
    };
    this.#segment.run.forEach(count);
    return repeated;
  }

  /** A variable that only lacks letters is a value, but its labels and embeds are strings. */
  #findIslands(node: PageNode, outer: Scope): void {
    if (hasRole(node, Role.Variable)) {
      const hasStrings = !isUnread(node) || node.shadow || attributeValue(node, "title");
      if (hasStrings) this.#addIsland(node, outer, "whole");
      return;
    }
    const scope = enter(outer, node);
    this.#addIsland(node, outer, "attributes");
    this.#addShadow(node, scope);
    for (const child of node.children) if (isElement(child)) this.#findIslands(child, scope);
  }

  #addShadow({ shadow, name }: PageNode, scope: Scope): void {
    if (shadow && name !== "template") this.#addIsland(shadow, scope, "whole");
  }

  #addIsland(...island: Island): void {
    this.islands = append(this.islands, island);
  }
}
