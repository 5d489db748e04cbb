import { childrenToWrite } from "../html/serialize.js";
import { eachElement } from "../html/source-node.js";
import type { Template } from "../html/template.js";
import { createTag, wantAttribute, wantChildren } from "../plan/want.js";
import type { PageNode } from "../tree/node.js";
import { attributeValue } from "../tree/query.js";

/** An absolute URL of the page, by `hreflang`. */
export type Alternates = Map<string, string>;

/** Browsers look for a declaration in the first 1,024 bytes, and a translated title may grow. */
const EARLY = 512;

/** Gives a function that writes the planned page with a head that says UTF-8 and lists `alternates`. */
export function prepareHead(template: Template, alternates?: Alternates): () => string {
  const head = template.documentElement?.querySelector("head");
  const declarations: [PageNode, attribute: string, value: string][] = [];
  let isDeclared = false;
  eachElement(template.root, ({ page: node, start }) => {
    if (node.name !== "meta") return;
    const isPragma = /^content-type$/i.test(attributeValue(node, "http-equiv") ?? "");
    const name = attributeValue(node, "charset") == null && isPragma ? "content" : "charset";
    const value = attributeValue(node, name);
    if (value == null) return;
    if (!/(^|charset=)utf-8$/i.test(value)) {
      declarations.push([node, name, name === "charset" ? "utf-8" : "text/html; charset=utf-8"]);
    }
    isDeclared ||= start < EARLY;
  });

  const first = isDeclared ? [] : [createTag("meta", { charset: "utf-8" })];
  const last = [...(alternates ?? [])].map(([hreflang, href]) =>
    createTag("link", { rel: "alternate", hreflang, href }),
  );
  const listed = new Set([...(alternates?.keys() ?? [])].map((locale) => locale.toLowerCase()));
  const isReplaced = (node: PageNode): boolean =>
    node.name === "link" &&
    (attributeValue(node, "type") ?? "text/html") === "text/html" &&
    listed.has(attributeValue(node, "hreflang")?.toLowerCase() ?? "");
  const children = head && childrenToWrite(head.page).filter((node) => !isReplaced(node));

  return () => {
    for (const declaration of declarations) wantAttribute(...declaration);
    if (head && first.length + last.length) {
      wantChildren(head.page, [
        ...first,
        ...children!.flatMap((node) => node.standIns ?? node),
        ...last,
      ]);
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
