import type { Token } from "parse5";
import type { Attribute } from "../../core/tree/node.js";
import type { Edit } from "./edits.js";
import { quoteValue } from "./syntax.js";

/** Returns the edit that sets an attribute. An existing one keeps its spelling and its quotes. */
export function spellAttribute(
  html: string,
  startTag: Token.LocationWithAttributes,
  tagName: string,
  { name, spelled }: Attribute,
  value: string,
): Edit {
  const place = startTag.attrs?.[name];
  if (!place) {
    const at = placeForAttribute(html, startTag, tagName);
    return [at, at, ` ${spelled}=${quoteValue(value)}`];
  }
  const { startOffset, endOffset } = place;
  const written = /^(.[^=]*=\s*)(['"])?/.exec(html.slice(startOffset, endOffset));
  const head = written?.[1] ?? `${spelled}=`;
  return [startOffset, endOffset, head + quoteValue(value, written?.[2])];
}

/** A new attribute goes last, unless a bare `name=` there would take it as its value. */
function placeForAttribute(
  html: string,
  { attrs = {}, startOffset, endOffset }: Token.LocationWithAttributes,
  tagName: string,
): number {
  const afterName = startOffset + tagName.length + 1;
  const end = Object.values(attrs).reduce((last, at) => Math.max(last, at.endOffset), afterName);
  return /^\s*=/.test(html.slice(end, endOffset)) ? afterName : end;
}
