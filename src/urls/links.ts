import type { SourceNode } from "../html/source-node.js";
import { eachElement } from "../html/source-node.js";
import { wantMoved, wantText, wantValue } from "../plan/want.js";
import type { Attribute, PageNode } from "../tree/node.js";
import { attributeValue } from "../tree/query.js";
import type { Addresses, Relocate } from "./addresses.js";
import { FOLDER } from "./addresses.js";

type Rewrite = (value: string, relocate: Relocate, element: PageNode) => string;

const asAsset: Rewrite = (url, relocate) => relocate(url, false);
const asLink: Rewrite = (url, relocate) => relocate(url, true);

function inSourceSet(set: string, relocate: Relocate): string {
  return set.replace(
    /([^\s,]\S*?)(,\s|,?$|\s[^,]*)/g,
    (_, url: string, rest: string) => relocate(url, false) + rest,
  );
}

/** `url(…)`, and the strings that stand for one: after `@import`, and before a density. */
const CSS_URL =
  /(url\(\s*["']?|@import\s*["'])([^\s"')][^"')]*)|(["'])([^\s"']+)(?=\3\s+[\d.]+(?:x|dppx)\b)/gi;

function inStyle(css: string, relocate: Relocate): string {
  return css.replace(
    CSS_URL,
    (_, head?: string, url?: string, quote?: string, image?: string) =>
      (head ?? quote) + relocate(url ?? image!, false),
  );
}

const inMeta: Rewrite = (content, relocate, element) => {
  if (element.name !== "meta") return content;
  const kind =
    ["http-equiv", "property", "name"].map((name) => attributeValue(element, name)).find(Boolean) ??
    "";
  if (/^refresh$/i.test(kind))
    return content.replace(/(?<=url\s*=\s*['"]?)[^\s'"][^'"]*/i, (url) => relocate(url, true));
  if (/^(og|twitter):url$/i.test(kind)) return relocate(content, true);
  return /(image|video|audio)$/i.test(kind) ? relocate(content, false) : content;
};

const REWRITES = new Map<string, Rewrite>([
  // A link that names its language is the owner's language switch.
  [
    "href",
    (url, relocate, element) =>
      relocate(
        url,
        /^(a|area|link)$/.test(element.name) && attributeValue(element, "hreflang") == null,
      ),
  ],
  ["src", (url, relocate, { name }) => relocate(url, name.endsWith("frame"))],
  ["data", (url, relocate, { name }) => (name === "object" ? relocate(url, true) : url)],
  ["content", inMeta],
  ["style", inStyle],
  ...["action", "formaction", "cite", "longdesc"].map((name) => [name, asLink] as const),
  ...["poster", "background", "manifest", "xlink:href", "data-src"].map(
    (name) => [name, asAsset] as const,
  ),
  ...["srcset", "imagesrcset", "data-srcset"].map((name) => [name, inSourceSet] as const),
]);

/** The content of `<noscript>` is raw text to a browser that runs scripts, and so to the parser. */
function inNoscript(markup: string, relocate: Relocate): string {
  return markup.replace(/<([a-z]+)\s[^<>]*>/gi, (tag, element: string) =>
    tag.replace(
      /(\s(href|src|srcset)\s*=\s*)(?:(["'])(.*?)\3|([^\s>]+))/gis,
      (_, head: string, name: string, quote = "", quoted?: string, bare?: string) => {
        const value = quoted ?? bare!;
        const moved = /set/i.test(name)
          ? inSourceSet(value, relocate)
          : relocate(value, /^a$/i.test(element));
        return head + quote + moved + quote;
      },
    ),
  );
}

/**
 * Works out each URL of a page for its copies one folder down. The result plans them for a locale's
 * folder, after the translations are planned.
 */
export function prepareLinks(
  root: SourceNode,
  page: string,
  addresses: Addresses,
): (folder: string) => void {
  const base = root.querySelector("base");
  const fromPage = addresses.relocator(page);
  const relocate = base ? addresses.relocator(page, attributeValue(base.page, "href")) : fromPage;
  const attributes: [Attribute, moved: string, rewrite: (value: string) => string][] = [];
  const texts: [PageNode, moved: string][] = [];

  eachElement(root, (element) => {
    const { page: node, children } = element;
    for (const attribute of node.attributes) {
      const rewriteAttribute = REWRITES.get(attribute.name);
      if (!rewriteAttribute) continue;
      const rewrite = (value: string): string =>
        rewriteAttribute(value, element === base ? fromPage : relocate, node);
      attributes.push([attribute, rewrite(attribute.value ?? ""), rewrite]);
    }
    if ((node.name === "style" || node.name === "noscript") && children.length === 1) {
      texts.push([
        children[0].page,
        (node.name === "style" ? inStyle : inNoscript)(children[0].data, relocate),
      ]);
    }
  });

  return (folder) => {
    for (const [attribute, moved, rewrite] of attributes) {
      wantMoved(attribute, moved.replaceAll(FOLDER, folder));
      if (attribute.wanted)
        wantValue(attribute, rewrite(attribute.wanted).replaceAll(FOLDER, folder));
    }
    for (const [node, moved] of texts) wantText(node, moved.replaceAll(FOLDER, folder));
  };
}
