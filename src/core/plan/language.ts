import { isSameLanguage } from "../locale/negotiate.js";
import { type Direction, directionOf, languageTag } from "../locale/tag.js";
import type { PageNode } from "../tree/node.js";
import { attributeValue } from "../tree/query.js";
import { wantAttribute } from "./want.js";

/** A shift leads from the page's own language and direction to a locale's. */
export interface Shift {
  sourceLocale: string;
  sourceDirection: Direction;
  tag: string;
  direction: Direction;
}

/** Without `<html>`, the source is taken to be English. */
export function shiftOf(html: PageNode | undefined, locale: string): Shift {
  const sourceLocale = (html && attributeValue(html, "lang")) || "en";
  const sourceDirection = statedDirection(html) ?? directionOf(sourceLocale) ?? "ltr";
  const direction = directionOf(locale) ?? sourceDirection;
  return { sourceLocale, sourceDirection, tag: languageTag(locale), direction };
}

export function restatesLanguage(tag: string, { sourceLocale }: Shift): boolean {
  return isSameLanguage(tag, sourceLocale);
}

export function planLanguage(html: PageNode, locale: string): void {
  const current = statedDirection(html) ?? "ltr";
  const direction = directionOf(locale) ?? current;
  wantAttribute(html, "lang", languageTag(locale));
  if (attributeValue(html, "xml:lang")) wantAttribute(html, "xml:lang", languageTag(locale));
  if (direction !== current) wantAttribute(html, "dir", direction);
}

function statedDirection(html: PageNode | undefined): Direction | undefined {
  const stated = html && attributeValue(html, "dir")?.toLowerCase();
  return stated === "ltr" || stated === "rtl" ? stated : undefined;
}
