// A locale's feed is the source's text with some parts replaced, so that all which is not known here,
// such as dates and a podcast's extensions, stays as its generator wrote it.

import { decodeXML } from "entities/decode";
import { decodeXml } from "../../files/decode.js";
import { escapeText, quoteValue } from "../../hosts/html/syntax.js";
import type { Purpose } from "../../hosts/urls/relocator.js";
import { visitElements, type XmlElement } from "../../translations/exchange/xml-elements.js";
import { escapeXml, startTag } from "../../translations/exchange/xml-text.js";
import type { LinkedFormat, LinkedTranslation, Passage } from "./resource.js";

/** The names below have these prefixes, whichever a feed uses. RSS and Atom share theirs. */
const PREFIXES: [namespace: RegExp, prefix: string][] = [
  [/^\{http:\/\/(www\.w3\.org\/2005\/Atom|purl\.org\/rss\/1\.0\/)\}/, ""],
  [/^\{http:\/\/purl\.org\/rss\/1\.0\/modules\/content\/\}/, "content:"],
  [/^\{http:\/\/purl\.org\/dc\/elements\/1\.1\/\}/, "dc:"],
  [/^\{http:\/\/www\.itunes\.com\/dtds\/podcast-1\.0\.dtd\}/i, "itunes:"],
];

const CONTAINER = /^(channel|item|entry|image)$/;
const TEXT =
  /^(title|subtitle|description|summary|content|content:encoded|copyright|rights|category|itunes:(title|subtitle|summary))$/;
const URL_IN_TEXT = new Map<string, Purpose>([
  ["link", "link"],
  ["comments", "link"],
  ["url", "asset"],
  ["icon", "asset"],
  ["logo", "asset"],
]);
const VOID = /^(area|br|col|embed|hr|img|input|source|track|wbr)$/;
const STYLESHEET = /(<\?xml-stylesheet\s[^>]*?\bhref\s*=\s*)(["'])(.*?)\2/g;

type Fill = (translation: LinkedTranslation) => string | undefined;

/** What stands from `start` to `end` in a locale, unless the source will do. */
interface Edit {
  start: number;
  end: number;
  fill: Fill;
}

export const FEED: LinkedFormat = {
  name: /(\.(xml|rss|atom|rdf)|(^|\/)(feed|rss|atom))$/i,
  start:
    /^[^<]{0,8}\s*(<\?[^>]*>\s*|<!--((?!-->)[^])*-->\s*|<!DOCTYPE[^>]*>\s*)*<(rss[\s>]|(\w+:)?(feed\s[^>]*2005\/Atom|RDF\s[^>]*purl\.org\/rss\/1\.0))/,
  open(bytes, path) {
    // Templates often leave an empty line before the declaration, which feed readers forgive.
    const source = decodeXml(bytes, path).replace(/^(\s+)(<\?xml\s[^>]*>)/, "$2$1");
    const root = visitElements(source, path, ["rss", "feed", "RDF"], () => {});
    const { strings, edits } = new FeedReader(source, root);
    return {
      strings,
      inLocale(translation) {
        let text = source
          .slice(0, root.start)
          .replace(/^(<\?xml\s[^>]*?encoding\s*=\s*["'])(?!utf-8)[^"']*/i, "$1UTF-8")
          .replace(STYLESHEET, (_, before: string, quote: string, url: string) => {
            const moved = translation.relocator.relocate(decodeXML(url), "asset");
            return before + quoteValue(moved, quote);
          });
        let done = root.start;
        for (const { start, end, fill } of edits) {
          text += source.slice(done, start) + (fill(translation) ?? source.slice(start, end));
          done = end;
        }
        return text + source.slice(done);
      },
    };
  },
};

class FeedReader {
  readonly strings: Passage[] = [];
  /** In the order of the text. */
  readonly edits: Edit[] = [];
  readonly #source: string;

  constructor(source: string, root: XmlElement) {
    this.#source = source;
    this.#read(root, undefined, []);
  }

  #read(element: XmlElement, parent: string | undefined, outerBases: string[]): void {
    const name = PREFIXES.reduce((own, [uri, prefix]) => own.replace(uri, prefix), element.name);
    const base = element.attributes.get("xml:base");
    const bases = base === undefined ? outerBases : [...outerBases, base];
    const isContainer = !parent || CONTAINER.test(name);
    const passage = TEXT.test(name) ? passageOf(element, name, parent) : undefined;
    this.#readTag(element, name, outerBases, bases, !!passage);

    const fill = passage ? this.#fillPassage({ ...passage, bases }, element) : undefined;
    const content = fill ?? (isContainer ? undefined : fillValue(element, name, bases));
    if (content) this.edits.push({ start: element.contentStart, end: element.end, fill: content });
    for (const child of isContainer ? element.children : []) {
      if (typeof child !== "string") this.#read(child, name, bases);
    }
  }

  #fillPassage(passage: Passage, element: XmlElement): Fill {
    const at = this.strings.push(passage) - 1;
    return ({ texts }) =>
      texts[at] === passage.text && !isXHTML(element) ? undefined : escapeXml(texts[at]);
  }

  #readTag(
    element: XmlElement,
    name: string,
    outerBases: string[],
    bases: string[],
    isPassage: boolean,
  ): void {
    const { attributes, start, contentStart: end, line } = element;
    const fills = new Map<string, Fill>();
    for (const [attribute, text] of attributes) {
      if (attribute === "xml:lang") fills.set(attribute, ({ locale }) => locale);
      else if (attribute === "xml:base") fills.set(attribute, fillURL(text, "asset", outerBases));
      else if (/^(link href|enclosure url|itunes:image href)$/.test(`${name} ${attribute}`))
        fills.set(attribute, fillURL(text, purposeOfLink(element, name), bases));
      else if (/^(link title|category label)$/.test(`${name} ${attribute}`)) {
        const at = this.strings.push({ text, line }) - 1;
        fills.set(attribute, ({ texts }) => texts[at]);
      }
    }
    if (name === "feed") fills.set("xml:lang", ({ locale }) => locale);
    // A translation is written as HTML, which need not be well-formed XML.
    if (isPassage && isXHTML(element)) fills.set("type", () => "html");
    if (!fills.size) return;
    const tag = this.#source.slice(start, end);
    const fill: Fill = (translation) => {
      const values = new Map(attributes);
      for (const [attribute, fill] of fills) values.set(attribute, fill(translation) ?? "");
      const written = startTag(tag.slice(1).split(/[\s/>]/)[0], Object.fromEntries(values));
      return tag.endsWith("/>") ? `${written.slice(0, -1)}/>` : written;
    };
    this.edits.push({ start, end, fill });
  }
}

function isXHTML({ attributes }: XmlElement): boolean {
  return attributes.get("type") === "xhtml";
}

function textOf({ children }: XmlElement): string {
  return children.map((child) => (typeof child === "string" ? child : textOf(child))).join("");
}

/** Atom says what a text is (RFC 4287, 3.1). In RSS, only an item's description and content are HTML. */
function passageOf(element: XmlElement, name: string, parent?: string): Passage | undefined {
  const { attributes, children, line } = element;
  const isMarkupInRSS = name === "content:encoded" || (name === "description" && parent === "item");
  const type = attributes.get("type") ?? (isMarkupInRSS ? "html" : "text");
  const inner = children.filter((child) => typeof child !== "string");
  if (type === "xhtml" || (type === "html" && inner.length)) {
    const content = type === "xhtml" && inner.length === 1 ? inner[0].children : children;
    const text = content.map(toHTML).join("");
    return text.trim() ? { text, line, isHTML: true } : undefined;
  }
  const text = textOf(element);
  if (!text.trim() || !/^(text|html|text\/(plain|html))$/.test(type)) return undefined;
  return { text, line, isHTML: type.endsWith("html") };
}

function toHTML(node: XmlElement | string): string {
  if (typeof node === "string") return escapeText(node);
  const name = node.name.replace(/^\{.*\}/, "");
  const attributes = [...node.attributes].map(([key, value]) => ` ${key}=${quoteValue(value)}`);
  const tag = `<${name}${attributes.join("")}>`;
  return VOID.test(name) ? tag : `${tag}${node.children.map(toHTML).join("")}</${name}>`;
}

function purposeOfLink({ attributes }: XmlElement, name: string): Purpose {
  if (attributes.has("hreflang")) return "fixed";
  return name === "link" && attributes.get("rel") !== "enclosure" ? "link" : "asset";
}

function fillURL(url: string, purpose: Purpose, bases: string[]): Fill {
  return ({ relocator }) =>
    bases.reduce((outer, base) => outer.withBase(base), relocator).relocate(url, purpose);
}

/** Fills an element that holds a language, an address or an id. */
function fillValue(element: XmlElement, name: string, bases: string[]): Fill | undefined {
  const text = textOf(element).trim();
  if (!text) return undefined;
  if (/^(dc:)?language$/.test(name)) return ({ locale }) => escapeXml(locale);
  const isAddress = name === "guid" && element.attributes.get("isPermaLink") !== "false";
  const purpose = isAddress ? "link" : URL_IN_TEXT.get(name);
  const isId = name === "id" || name === "guid";
  if (!purpose && !isId) return undefined;
  return (translation) => {
    const moved = purpose ? (fillURL(text, purpose, bases)(translation) ?? text) : text;
    if (moved !== text || !isId) return escapeXml(moved);
    // A reader shows only one of the entries that share an id, even where they are in two feeds.
    return escapeXml(`${text}${text.includes("#") ? "-" : "#"}${translation.locale}`);
  };
}
