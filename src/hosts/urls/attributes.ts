import { attributeValue } from "../../core/tree/query.js";
import type { SourceNode } from "../html/source-node.js";
import { namesFile } from "./file-types.js";
import type { Purpose } from "./relocator.js";
import type { Syntax } from "./syntaxes.js";
import {
  asOneURL,
  inAnimationValues,
  inImportMap,
  inRefresh,
  inSourceSet,
  inSpacedList,
} from "./syntaxes.js";

/** How a text holds URLs: in a simple syntax and all for one purpose, or as CSS or HTML does. */
export type Holding = readonly [Syntax, Purpose] | "css" | "html";

type Rule = (element: SourceNode, value: string) => Holding | undefined;

const LINK: Holding = [asOneURL, "link"];
const ASSET: Holding = [asOneURL, "asset"];
const FIXED: Holding = [asOneURL, "fixed"];
const FEED: Holding = [asOneURL, "feed"];
const SOURCE_SET: Holding = [inSourceSet, "asset"];

/** A `<link>` with any other relation may lead to a page. */
const RESOURCE_RELATION = /stylesheet|icon|image|manifest|preload|preconnect|dns-prefetch/i;
const ENDPOINT_RELATION = /pingback|webmention|_endpoint|openid|edituri/i;

/** The names of `<meta>`, from Open Graph, Twitter's cards, Windows tiles and schema.org. */
const META_LINK = /^((og|twitter|al:web):url|og:see_also|msapplication-starturl|url)$/i;
const META_ASSET =
  /(^|:)(image|video|audio)(:(url|secure_url|src))?$|^twitter:player(:stream)?$|^msapplication-(tileimage|config|\w+logo)$|^(logo|thumbnail|(thumbnail|content|embed)url)$/i;

const isSVG = ({ namespace }: SourceNode): boolean => !!namespace?.endsWith("svg");
const valueOf = ({ page }: SourceNode, name: string): string => attributeValue(page, name) ?? "";

/** An empty value is no URL: `action=""` means the page itself, whatever its base. */
function on(elements: string, holding: Holding): Rule {
  const names = new Set(elements.split(" "));
  return ({ localName }, value) => (names.has(localName) && value.trim() ? holding : undefined);
}

/** A custom element defines its own attributes, so there the value must name a file. */
function orOnCustom(elements: string, holding: Holding): Rule {
  const builtIn = on(elements, holding);
  return (element, value) =>
    element.localName.includes("-") && value.split(/[\s,?#]/).some(namesFile)
      ? holding
      : builtIn(element, value);
}

const href: Rule = (element) => {
  const { localName, page } = element;
  if (localName === "base" || (isSVG(element) && localName !== "a")) return ASSET;
  // A link that names its language is the owner's language switch.
  if (attributeValue(page, "hreflang") != null) return FIXED;
  if (localName !== "link") return LINK;
  const relation = valueOf(element, "rel");
  if (RESOURCE_RELATION.test(relation)) return ASSET;
  const isFeed = /^(?!text\/html|application\/xhtml)./i.test(valueOf(element, "type"));
  if (ENDPOINT_RELATION.test(relation)) return FIXED;
  return isFeed ? FEED : LINK;
};

const source: Rule = ({ localName }, value) =>
  /frame$|^embed$/.test(localName) && value.trim() ? LINK : ASSET;

const metaContent: Rule = (element, value) => {
  if (element.localName !== "meta" || !value.trim()) return undefined;
  if (/^refresh$/i.test(valueOf(element, "http-equiv"))) return [inRefresh, "link"];
  const kinds = ["property", "name", "itemprop"].map((name) => valueOf(element, name));
  if (kinds.some((kind) => META_LINK.test(kind))) return LINK;
  return kinds.some((kind) => META_ASSET.test(kind)) && value !== "none" ? ASSET : undefined;
};

const parameter: Rule = (element) =>
  element.localName === "param" && /^(movie|src|url)$/i.test(valueOf(element, "name"))
    ? ASSET
    : undefined;

const presentation: Rule = (element) => (isSVG(element) ? "css" : undefined);

const animation: Rule = (element) =>
  isSVG(element) && /^(xlink:)?href$/.test(valueOf(element, "attributename"))
    ? [inAnimationValues, "asset"]
    : undefined;

const RULES = new Map<string, Rule>([
  // HTML's index of attributes. Custom elements mostly follow it in `href` and `src`.
  ["href", href],
  ["src", source],
  ["action", on("form", LINK)],
  ["formaction", on("button input", LINK)],
  ["cite", on("blockquote del ins q", LINK)],
  ["data", on("object", LINK)],
  ["ping", on("a area", [inSpacedList, "fixed"])],
  ["poster", orOnCustom("video", ASSET)],
  ["srcset", orOnCustom("img source", SOURCE_SET)],
  ["imagesrcset", on("link", SOURCE_SET)],
  ["srcdoc", on("iframe", "html")],
  ["itemid", () => FIXED],
  ["content", metaContent],
  ["style", () => "css"],
  // Obsolete, but still about.
  ["background", on("body table tbody td tfoot th thead tr", ASSET)],
  ["longdesc", on("frame iframe img", LINK)],
  ["manifest", on("html", ASSET)],
  ["value", parameter],
  // Lazy loading by script.
  ["data-src", source],
  ["data-srcset", () => SOURCE_SET],
  // SVG.
  ["xlink:href", href],
  ..."clip-path cursor fill filter marker-end marker-mid marker-start mask stroke"
    .split(" ")
    .map((name) => [name, presentation] as const),
  ...["from", "to", "values"].map((name) => [name, animation] as const),
]);

export function holdingOfAttribute(
  element: SourceNode,
  name: string,
  value: string,
): Holding | undefined {
  return RULES.get(name)?.(element, value);
}

export function holdingOfText(element: SourceNode): Holding | undefined {
  switch (element.localName) {
    case "style":
      return "css";
    case "noembed":
    case "noframes":
    case "noscript":
      return "html";
    case "script":
      return /^importmap$/i.test(valueOf(element, "type")) ? [inImportMap, "asset"] : undefined;
  }
  return undefined;
}
