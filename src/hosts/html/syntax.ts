import type { html } from "parse5";
import { escape, IN_ATTRIBUTE, IN_CONTENT } from "../../core/message/references.js";
import type { SourceNode } from "./source-node.js";

/** Taking this from parse5's `html` would keep all of that module's exports in a bundle. */
export const HTML_NAMESPACE = "http://www.w3.org/1999/xhtml" as html.NS;

const names = (list: string): Set<string> => new Set(list.split(" "));

const VOID = names(
  "area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr",
);
const RAW_TEXT = names("iframe noembed noframes noscript plaintext script style xmp");
const SKIPS_NEWLINE = names("listing pre textarea");

/** The parser reopens these after misnesting (HTML, "list of active formatting elements"). */
export const REOPENED = names("a b big code em font i nobr s small strike strong tt u");

export const OPTIONAL_START = names("body colgroup head html tbody tr");
export const OPTIONAL_END = names(
  "body caption colgroup dd dt head html li optgroup option p rp rt tbody td tfoot th thead tr",
);

const among =
  (set: Set<string>) =>
  (node: SourceNode): boolean =>
    node.namespace === HTML_NAMESPACE && set.has(node.localName);

export const isVoid = among(VOID);
export const holdsRawText = among(RAW_TEXT);
export const skipsNewline = among(SKIPS_NEWLINE);

/** A literal carriage return would become a line feed (HTML, "Preprocessing the input stream"). */
const keepReturns = (text: string): string =>
  text.includes("\r") ? text.replaceAll("\r", "&#13;") : text;

export function escapeText(text: string): string {
  return keepReturns(escape(text, IN_CONTENT));
}

export function quoteValue(value: string, quote = '"'): string {
  const escaped = keepReturns(escape(value, IN_ATTRIBUTE));
  return quote + (quote === "'" ? escaped.replaceAll("'", "&#39;") : escaped) + quote;
}
