import type { PageNode } from "../core/tree/node.js";
import { attributeValue, endsSentence } from "../core/tree/query.js";
import { attributeOf } from "../hosts/html/outline.js";
import { eachElement, type SourceNode } from "../hosts/html/source-node.js";
import { plannedText } from "../project/resources/planned-text.js";

/** A heading, and the words up to the next one. */
export interface Section {
  id: string;
  level: number;
  title: string;
  text: string;
}

/** This separates a heading's parts from the text around. No parsed page contains it. */
const MARK = "\0";
const UNREAD = /^(script|style|template|svg)$/;
const PERMALINK = /\b(headerlink|header-anchor)\b/;

/** Reads what `content` will show, for a search index. A heading without an id starts no section. */
export function plannedSections(
  content: SourceNode,
  idOf: (heading: PageNode) => string | undefined,
): { opening: string; sections: Section[] } {
  function around(element: PageNode, text: string): string {
    const id = /^h[1-6]$/.test(element.name) ? idOf(element) : undefined;
    // A heading may hold another, whose marks would shift all that follow.
    if (id === undefined || text.includes(MARK)) return withoutDecoration(element, text);
    return ["", id, element.name[1], text, ""].join(MARK);
  }
  const [opening, ...rest] = plannedText(content.page, around).split(MARK).map(asWords);
  const sections: Section[] = [];
  for (let at = 0; at < rest.length; at += 4) {
    const [id, level, title, text] = rest.slice(at, at + 4);
    sections.push({ id, level: Number(level), title, text });
  }
  return { opening, sections };
}

export function plannedWords({ page }: SourceNode): string {
  return asWords(plannedText(page, withoutDecoration));
}

/** The first element with `role="main"`, or else the first `<main>`, or the body. */
export function mainOf(root: SourceNode): SourceNode {
  let main: SourceNode | undefined;
  eachElement(root, (element) => {
    if (attributeOf(element, "role") === "main") main ??= element;
  });
  return main ?? root.querySelector("main") ?? root.querySelector("body") ?? root;
}

/** Some themes show an entry as HTML and some as text, so neither "<" nor an escape of it will do. */
export function asWords(text: string): string {
  return text
    .replace(/[\u2066-\u2069]/g, "")
    .replace(/[\s<>]+/g, " ")
    .trim();
}

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]/u;
let segmenter: Intl.Segmenter | undefined;

/** Splits text as a search splits its query. In scripts without spaces, each word is a term too. */
export function termsOf(text: string, separator: RegExp): string[] {
  return text
    .toLowerCase()
    .split(separator)
    .filter(Boolean)
    .flatMap((run) => {
      if (!UNSPACED.test(run)) return run;
      segmenter ??= new Intl.Segmenter("und", { granularity: "word" });
      return [...new Set([run, ...Array.from(segmenter.segment(run), ({ segment }) => segment)])];
    });
}

function withoutDecoration(element: PageNode, text: string): string {
  const isPermalink = PERMALINK.test(attributeValue(element, "class") ?? "");
  if (isPermalink || UNREAD.test(element.name)) return "";
  return endsSentence(element) ? ` ${text} ` : text;
}
