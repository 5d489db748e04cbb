import { localizeDate } from "../../../core/plan/dates.js";
import { isSubmittedLabel } from "../../../core/plan/forms.js";
import type { PageNode } from "../../../core/tree/node.js";
import { hasRole, isProtected, textOf } from "../../../core/tree/query.js";
import { Role } from "../../../core/tree/roles.js";
import { lineOfOffset, lineOfSegment } from "../../../hosts/html/lines.js";
import { attributeOf } from "../../../hosts/html/outline.js";
import { eachElement, type SourceNode } from "../../../hosts/html/source-node.js";
import type { Routes } from "../../../hosts/urls/routes.js";
import type { OpenPage } from "./open-page.js";

/** The first line of each thing in a page that no translation of its strings reaches. */
export interface PageGaps {
  /** A submit button whose label the form sends. */
  sentLabel?: number;
  /** A hidden field with the address of a page, to which a form's service returns the visitor. */
  returnAddress?: number;
  /** A `time` with `datetime`. */
  date?: number;
  /** A `time` with words that the option `dates` cannot write from its `datetime`. */
  wordsInTime?: number;
  /** A script of the site's own. A crawl loads no other. */
  script?: number;
}

const RUNS = /^(|module|(text|application)\/(java|ecma)script)$/i;

export function gapsOf(
  { page, bytes, template, outline }: OpenPage,
  routes: Routes,
  isPage: (file: string) => boolean,
): PageGaps {
  const gaps: PageGaps = {};
  const script = outline.scripts.find((element) => {
    const url = URL.parse(attributeOf(element, "src"), routes.urlOf(page));
    return RUNS.test(attributeOf(element, "type")) && url && routes.isOnHost(url);
  });
  if (script) gaps.script = lineOfOffset(template, script.start);
  // Few pages have such elements, and the others need no walk.
  if (
    !/<time[\s>]|type\s*=\s*["']?(submit|hidden)/i.test(
      bytes.toString("latin1").replaceAll("\0", ""),
    )
  )
    return gaps;

  const label = [...template.groups.values()].flat().find(isSubmittedLabel);
  if (label) gaps.sentLabel = lineOfSegment(template, label);
  function leadsToPage(input: SourceNode): boolean {
    const value = attributeOf(input, "value");
    if (!/^hidden$/i.test(attributeOf(input, "type")) || !/^(https?:)?\//i.test(value))
      return false;
    const url = URL.parse(value, routes.urlOf(page));
    return (
      !!url && !/\bvalue\b/.test(attributeOf(input, "tx-attrs")) && !!routes.pageAt(url, isPage)
    );
  }
  const formatted = new Set(
    template.groups.dates?.flatMap((date) =>
      localizeDate(date, date.sourceLocale) ? date.owner : [],
    ),
  );
  eachElement(template.root, (element) => {
    if (hasRole(element.page, Role.Date) && !formatted.has(element.page) && hasWords(element.page))
      gaps.wordsInTime ??= lineOfOffset(template, element.start);
    if (element.localName === "time" && attributeOf(element, "datetime"))
      gaps.date ??= lineOfOffset(template, element.start);
    if (element.localName === "input" && leadsToPage(element))
      gaps.returnAddress ??= lineOfOffset(template, element.start);
  });
  return gaps;
}

/** Tells whether a `time` shows words which the owner has not chosen to keep. */
function hasWords(time: PageNode): boolean {
  const isKept = (node: PageNode | undefined): boolean =>
    !!node &&
    (hasRole(node, Role.Excluded | Role.Ignored) ||
      (node !== time && isProtected(node)) ||
      isKept(node.parent));
  return /\p{L}{2}/u.test(textOf(time)) && !isKept(time);
}
