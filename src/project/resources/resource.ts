import { isRecord } from "../../core/expect.js";
import type { Language } from "../../core/plan/translate.js";
import type { Settings } from "../../core/segment/options.js";
import type { SourceNode } from "../../hosts/html/source-node.js";
import { escapeText } from "../../hosts/html/syntax.js";
import { Template } from "../../hosts/html/template.js";
import type { Relocator } from "../../hosts/urls/relocator.js";
import type { Listing } from "../listing.js";
import { plannedText } from "./planned-text.js";

/** Something that has text to translate and is no page, such as a search index or a theme's labels. */
export interface Resource<Excerpt = unknown> {
  /** Its own strings, as plain text. Capitals in brackets, such as `[COUNT]`, are a variable. */
  strings: string[];
  /** Gives its content in a locale, or nothing if the source will do. */
  inLocale(translation: {
    locale: string;
    /** The translation of each of `strings`, or the string itself. */
    texts: string[];
    excerptOf: (page: string) => Excerpt | undefined;
    /** The file of a page's copy, below the locale's home. */
    nameOf: (page: string) => string;
  }): string | undefined;
}

/** A resource that is the text of an element, or one of its attributes. */
export interface EmbeddedResource extends Resource {
  element: SourceNode;
  attribute?: string;
}

/** A resource that is a file. It may quote pages, and `queries` says what it needs of each. */
export interface FileResource<Query = unknown, Excerpt = unknown> extends Resource<Excerpt> {
  queries: Map<string, Query>;
  /** A locale that has this file needs a `sitemap.xml` of its own too. */
  needsSitemap?: boolean;
}

/** A kind of file. Queries and excerpts are plain JSON, as they pass through threads and the cache. */
export interface ResourceFormat<Query = unknown, Excerpt = unknown> {
  /** It matches the path of such a file. */
  name: RegExp;
  /** Gives nothing if the file is not in this format. */
  open(text: string, listing: Listing): FileResource<Query, Excerpt> | undefined;
  /** Gives a function that answers `query` in whichever language the page is then planned. */
  prepareExcerpt(template: Template, query: Query): () => Excerpt;
}

/** A text of a feed or a manifest. */
export interface Passage {
  text: string;
  isHTML?: boolean;
  line: number;
  /** What its URLs are relative to, from the outside in. */
  bases?: string[];
}

export interface LinkedTranslation {
  locale: string;
  /** Each passage in the locale, as text or as HTML. */
  texts: string[];
  relocator: Relocator;
  /** Where the locale's file is published. */
  address: string;
}

/** A resource that pages link to. Its strings count as the site's, and its URLs follow the locale. */
export interface LinkedResource {
  strings: Passage[];
  inLocale(translation: LinkedTranslation): string;
}

export interface LinkedFormat {
  /** A file is in this format if these match its path and its first bytes. */
  name: RegExp;
  start: RegExp;
  open(bytes: Buffer, path: string): LinkedResource;
}

/** Each string becomes a paragraph, which gives it the key and the checks of any other text. */
export function templateOfStrings(strings: string[], settings: Settings): Template {
  const paragraphs = strings.map(
    (text) => `<p>${escapeText(text).replace(/\[[A-Z_]+\]/g, "<var>$&</var>")}</p>`,
  );
  return new Template(paragraphs.join(""), settings);
}

/** Gives a function that writes `resource` in a language. */
export function prepareResource(
  resource: Resource,
  settings: Settings,
): (
  language: Language,
  excerptOf?: (page: string) => unknown,
  nameOf?: (page: string) => string,
) => string | undefined {
  const template = templateOfStrings(resource.strings, settings);
  return (language, excerptOf = () => undefined, nameOf = (page) => page) => {
    template.plan(language);
    const texts = template.root.children.map(({ page }) => plannedText(page));
    return resource.inLocale({ locale: language.locale, texts, excerptOf, nameOf });
  };
}

/** Labels that a theme keeps in JSON. `toJSON` gives the whole value with the `changed` ones in it. */
export function jsonLabels(
  labels: [name: string, text: unknown][],
  toJSON: (changed: Record<string, string>) => unknown,
): Resource {
  const own = labels.filter((label): label is [string, string] => typeof label[1] === "string");
  return {
    strings: own.map(([, text]) => text),
    inLocale({ texts }) {
      const changes = own.flatMap(([name, source], at) =>
        texts[at] === source ? [] : [[name, texts[at]] as const],
      );
      if (!changes.length) return undefined;
      // Without "<", no text can end a script.
      return JSON.stringify(toJSON(Object.fromEntries(changes))).replaceAll("<", "\\u003c");
    },
  };
}

/** Anything but a JSON object counts as an empty one. */
export function parseObject(text: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}
