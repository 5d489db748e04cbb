import { append, NONE } from "../memory/lists.js";
import { VOID } from "../message/markup.js";
import { escape, IN_CONTENT, IN_PLAIN_TEXT } from "../message/references.js";
import { Piece, Variable } from "../message/source.js";
import type { PageNode } from "../tree/node.js";
import { endsSentence, hasRole, isElement, isProtected, isText } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import type { Settings } from "./options.js";
import type { Scope } from "./scope.js";
import { enter, isForeign } from "./scope.js";
import type { Segment } from "./segment.js";
import { writeAttributes } from "./tag-attributes.js";
import { addVariable } from "./variables.js";
import { collapse, leadingSpace, trailingSpace } from "./whitespace.js";

/** An element or shadow root in a sentence that is segmented on its own, and the scope around it. */
export type Island = [node: PageNode, scope: Scope];

type Tag = Piece<PageNode>;

export function writePlainText(segment: Segment, text: string, settings: Settings): void {
  segment.plain = true;
  segment.lead = leadingSpace(text, settings);
  segment.trail = trailingSpace(text, settings);
  const trimmed = text.slice(segment.lead.length, text.length - segment.trail.length);
  // Collapsing leaves a string in pieces, which a search for what to escape would have to join.
  segment.string = collapse(escape(trimmed, IN_PLAIN_TEXT), settings);
}

/** Writes the segment's run as markup, records its tags and variables, and returns its islands. */
export function writeSentence(segment: Segment, settings: Settings): Island[] {
  const writer = new SentenceWriter(segment, settings);
  segment.string = writer.write(segment.run, segment.scope);
  const { owner, inlineTags, variables } = segment;
  const showsNoTags = owner.name === "title" || owner.name === "option";
  segment.plain = showsNoTags && !inlineTags.length && !variables.length;
  return writer.islands;
}

class SentenceWriter {
  islands: Island[] = NONE;
  readonly #segment: Segment;
  readonly #settings: Settings;

  constructor(segment: Segment, settings: Settings) {
    this.#segment = segment;
    this.#settings = settings;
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
      markup += hasRole(node, Role.Variable)
        ? this.#writeVariable(node, scope, holder)
        : this.#writeTag(node, scope, holder);
      text = "";
      trimsStart = trimsEnd;
    }
    return markup;
  }

  #writeVariable(node: PageNode, scope: Scope, holder: Tag | undefined): string {
    if (!isProtected(node)) this.islands = append(this.islands, [node, scope]);
    const piece = new Piece(node, node.name, holder, endsSentence(node));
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
    segment.inlineTags = append(segment.inlineTags, tag);

    const keepsCase = !tidies && (tag.foreign || isForeign(outer));
    const name = (keepsCase && node.origin?.localName) || node.name;
    tag.opening = `<${name}${writeAttributes(segment, tag, scope, keepsCase, this.#settings)}>`;
    if (node.shadow && node.name !== "template") {
      this.islands = append(this.islands, [node.shadow, scope]);
    }
    const rest = VOID.test(node.name) ? "" : `${this.write(node.children, scope, tag)}</${name}>`;
    // With `compat`, what holds a block is inline, but can no more move into a paragraph than the block.
    if (holder && tag.rigid && !tag.foreign && holder.name !== "select") holder.rigid = true;
    return tag.opening + rest;
  }
}
