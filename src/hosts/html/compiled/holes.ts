import { decode } from "../../../core/message/references.js";
import type { Segment } from "../../../core/segment/segment.js";
import type { Attribute, PageNode } from "../../../core/tree/node.js";
import { isText } from "../../../core/tree/query.js";
import { decodeReference } from "../decode-reference.js";
import type { Edit } from "../edits.js";
import { type SourceNode, sourceOf } from "../source-node.js";
import { spellAttribute } from "../spell-attribute.js";
import { escapeText, holdsRawText, quoteValue, REOPENED, skipsNewline } from "../syntax.js";

/** The trial translation has this in each place for words. It needs no escaping. */
export const TRIAL_WORDS = "*";

/** Without any of these, words are spelled just as the writer would spell them. */
const NEEDS_RESPELLING = /&(?!(?:amp|lt|gt|nbsp);)|[>\xa0\r]/;

/** A range of the source text that some words of a translation replace. */
export class Hole {
  readonly #source: string;

  constructor(
    readonly start: number,
    readonly end: number,
    /** The index of its string on the page, and of its words in that string. */
    readonly string: number,
    readonly place: number,
    /** The quotation mark around it, if it is in an attribute. */
    readonly quote: string | undefined,
    sourceWords: string,
  ) {
    this.#source = this.#escape(sourceWords);
  }

  /** Gives nothing for the source's own words, which keep the spelling that they have in the page. */
  spell(typed: string): string | undefined {
    const isSpelled = !this.quote && !NEEDS_RESPELLING.test(typed);
    const text = isSpelled ? typed : this.#escape(decode(typed, decodeReference));
    return text === this.#source ? undefined : text;
  }

  #escape(words: string): string {
    return this.quote ? quoteValue(words, this.quote).slice(1, -1) : escapeText(words);
  }
}

/**
 * Reads off the plan of the trial translation where a segment's words go. Gives nothing if the plan
 * does more than replace words, or if the splicer would have to take care there.
 */
export function holesOf(segment: Segment, string: number, html: string): Hole[] | undefined {
  const holes: Hole[] = [];

  function add([start, end, text]: Edit, planned: string, source: string, quote?: string): boolean {
    const cut = text.lastIndexOf(TRIAL_WORDS);
    const [before, after] = [text.slice(0, cut), text.slice(cut + 1)];
    const lead = planned.indexOf(TRIAL_WORDS);
    const trail = planned.slice(lead + 1);
    if (lead < 0 || trail.includes(TRIAL_WORDS)) return false;
    if (!source.startsWith(planned.slice(0, lead)) || !source.endsWith(trail)) return false;
    // The whitespace around the words stays in the literal text, so it must be spelled alike there.
    if (!html.startsWith(before, start) || !html.endsWith(after, end)) return false;
    const [from, to] = [start + before.length, end - after.length];
    const words = source.slice(lead, source.length - trail.length);
    holes.push(new Hole(from, to, string, holes.length, quote, words));
    return from < to;
  }

  function addAttribute(element: SourceNode, attribute: Attribute): boolean {
    const { startTag, page } = element;
    const { name, wanted, value } = attribute;
    if (!startTag?.attrs?.[name] || (!element.isTidy && REOPENED.has(page.name))) return false;
    if (wanted === undefined || value === null) return false;
    const edit = spellAttribute(html, startTag, page.name, attribute, wanted);
    return add(edit, wanted, value, edit[2].at(-1));
  }

  function addText(text: SourceNode): boolean {
    const { page, parent, start, end } = text;
    if (page.wanted === undefined) return true;
    if (!parent || !text.isTidy || !text.isInPlace || holdsRawText(parent)) return false;
    if (skipsNewline(parent) && start === parent.startTag?.endOffset) return false;
    return add([start, end, escapeText(page.wanted)], page.wanted, text.data);
  }

  const tags = new Set(segment.inlineTags.map(({ node }) => node));
  function addAll(nodes: PageNode[]): boolean {
    return nodes.every((node) => {
      if (node.runLayout || node.layout) return false;
      return isText(node) ? addText(sourceOf(node)) : !tags.has(node) || addAll(node.children);
    });
  }

  const { owner, attribute, run } = segment;
  const isPlain = attribute ? addAttribute(sourceOf(owner), attribute) : addAll(run);
  return isPlain ? holes : undefined;
}
