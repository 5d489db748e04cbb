import { ownName } from "../../../core/locale/name.js";
import { directionOf } from "../../../core/locale/tag.js";
import { PSEUDO_LOCALE } from "../../../core/message/pseudo.js";
import { createTag, createText } from "../../../core/plan/want.js";
import type { PageNode } from "../../../core/tree/node.js";
import type { Outline } from "../../../hosts/html/outline.js";
import { planChildren } from "../../../hosts/html/plan-element.js";
import { serialize } from "../../../hosts/html/serialize.js";

/** More names than this do not fit across a phone, so in a corner they fold into a list. */
const MAX_IN_ROW = 4;

const PAGE_END = /<\/body\s*>\s*(<\/html\s*>\s*)?$/i;

/** This lets the end of the page scroll clear of a picker in the corner. */
const ROOM = '<div class="tx-picker-room"></div>';

/** The URL of a page in each locale, the source first. */
export type LocaleLinks = Map<string, string>;

/** Plans a picker in each place that the page marks. */
export function planPickers({ pickerPlaces }: Outline, links: LocaleLinks, shown: string): void {
  for (const place of pickerPlaces) {
    // A `span` may stand in a sentence, and the spaces keep the names apart without a stylesheet.
    const row = linksTo(links, shown).flatMap((link, at) => (at ? [createText(" "), link] : link));
    planChildren(place, [createPicker("span", "tx-picker-links", row)]);
  }
}

/**
 * Adds a picker to the end of a written page. Planning it as a child of `body` would rewrite all
 * that is misnested there, so it joins the text instead.
 */
export function withCornerPicker(
  html: string,
  { body }: Outline,
  links: LocaleLinks,
  shown: string,
): string {
  if (!body) return html;
  const anchors = linksTo(links, shown);
  const content = links.size > MAX_IN_ROW ? [fold(anchors, shown)] : anchors;
  const picker = serialize(createPicker("div", "tx-picker-links tx-picker-floating", content), "");
  // Whatever follows the end tags goes into `body` too.
  const at = PAGE_END.exec(html)?.index ?? html.length;
  return html.slice(0, at) + ROOM + picker + html.slice(at);
}

function createPicker(name: string, classes: string, children: PageNode[]): PageNode {
  const attributes = {
    class: `tx-picker ${classes}`,
    role: "navigation",
    "aria-label": "Language",
    translate: "no",
    // Otherwise each page would be found by the name of each language.
    "data-pagefind-ignore": "",
  };
  return createTag(name, attributes, children);
}

function linksTo(links: LocaleLinks, shown: string): PageNode[] {
  return [...links].map(([locale, href]) =>
    named("a", locale, {
      href,
      hreflang: locale,
      ...(locale === shown && { "aria-current": "true" }),
    }),
  );
}

function fold(anchors: PageNode[], shown: string): PageNode {
  return createTag("details", {}, [named("summary", shown), createTag("div", {}, anchors)]);
}

function named(name: string, locale: string, attributes: Record<string, string> = {}): PageNode {
  const language: Record<string, string> = locale === PSEUDO_LOCALE ? {} : { lang: locale };
  const dir = directionOf(locale) ?? "ltr";
  return createTag(name, { ...attributes, ...language, dir }, [createText(ownName(locale))]);
}
