import { createTag } from "../../../core/plan/want.js";
import type { PageNode } from "../../../core/tree/node.js";
import type { CompiledPage } from "../../../hosts/html/compiled/compiled-page.js";
import type { Outline } from "../../../hosts/html/outline.js";
import { attributeOf, hasAttribute, hasRelation, subjectOf } from "../../../hosts/html/outline.js";
import { planAttribute, planChildren } from "../../../hosts/html/plan-element.js";
import { childrenToWrite } from "../../../hosts/html/serialize.js";
import type { SourceNode } from "../../../hosts/html/source-node.js";
import type { Template } from "../../../hosts/html/template.js";

/** An absolute URL of the page, by `hreflang`. */
export type Alternates = Map<string, string>;

/** Writes the planned page, with `additions` at the end of its head. */
export type PageWriter = (additions: PageNode[]) => string;

/** Browsers look for a declaration in the first 1,024 bytes, and a translated title may grow. */
const EARLY = 512;

/** The written head says UTF-8, and lists `alternates` in place of the page's own for those locales. */
export function prepareHead(
  template: Template | CompiledPage,
  { head, metas, links }: Outline,
  alternates: Alternates = new Map(),
): PageWriter {
  const declarations = metas.filter(declaresEncoding);
  const isDeclared = declarations.some(({ start }) => start < EARLY);
  const first = isDeclared ? [] : [createTag("meta", { charset: "utf-8" })];
  const last = [...alternates].map(([hreflang, href]) =>
    createTag("link", { rel: "alternate", hreflang, href }),
  );
  const listed = new Set([...alternates.keys()].map((locale) => locale.toLowerCase()));
  const replaced = new Set(
    links.filter((link) => listed.has(alternateLocaleOf(link))).map(({ page }) => page),
  );

  return (additions) => {
    declarations.forEach(planUTF8);
    if (head && first.length + last.length + additions.length) {
      const own = childrenToWrite(head.page)
        .filter((node) => !replaced.has(node))
        .flatMap((node) => node.runLayout ?? node);
      planChildren(head, [...first, ...own, ...last, ...additions]);
    }
    let html = template.write();
    if (html.startsWith("<?xml"))
      html = html.replace(/^(<\?xml[^>]*encoding\s*=\s*["'])(?!utf-8)[^"']*/i, "$1UTF-8");
    // A fragment has no head, and a long comment may push a head out of a browser's sight.
    const needsMark =
      !isDeclared && !(head && head.contentStart < EARLY) && /[^\0-\x7f]/.test(html);
    return needsMark ? "\ufeff" + html : html;
  };
}

/** The written head also asks search engines to leave the page out, though not what it links to. */
export function prepareUnlistedHead(
  template: Template | CompiledPage,
  outline: Outline,
): PageWriter {
  const writePage = prepareHead(template, outline);
  const tag = createTag("meta", { name: "robots", content: "noindex" });
  return (additions) => writePage([tag, ...additions]);
}

/** Gives the `hreflang` of a link to this page in another locale, in lower case, or else "". */
export function alternateLocaleOf(link: SourceNode): string {
  const isPage = /^(text\/html)?$/i.test(attributeOf(link, "type"));
  return isPage && hasRelation(link, "alternate")
    ? attributeOf(link, "hreflang").toLowerCase()
    : "";
}

function declaresEncoding(meta: SourceNode): boolean {
  return (
    hasAttribute(meta, "charset") ||
    (subjectOf(meta) === "content-type" && hasAttribute(meta, "content"))
  );
}

function planUTF8(meta: SourceNode): void {
  const name = hasAttribute(meta, "charset") ? "charset" : "content";
  if (/(^|charset=)utf-8$/i.test(attributeOf(meta, name))) return;
  planAttribute(meta, name, name === "charset" ? "utf-8" : "text/html; charset=utf-8");
}
