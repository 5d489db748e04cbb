import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isRecord } from "../arguments/expect.js";
import type { SourceNode } from "../html/source-node.js";
import { eachElement } from "../html/source-node.js";
import type { Template } from "../html/template.js";
import type { Language } from "../plan/translate.js";
import type { Settings } from "../segment/options.js";
import { attributeOf } from "../survey/outline.js";
import { MKDOCS_INDEX } from "../survey/search-index.js";
import { readQuietly } from "../survey/survey.js";
import type { PageNode } from "../tree/node.js";
import { attributeValue, endsSentence } from "../tree/query.js";
import { filesServing } from "../urls/page-files.js";
import { plannedText } from "./planned-text.js";

/** A page or, where its location has a fragment, one of its sections. */
interface Doc {
  location: string;
  title: string;
  text: string;
}

export interface MkDocsIndex {
  config: Record<string, unknown>;
  docs: Doc[];
}

/** A build's translations, for a file that is made of all the pages. */
export interface SiteTranslations {
  locales: string[];
  /** Computes plain JSON from a page's translations and `inputs`, unless an earlier build did. */
  derive<T>(page: string, inputs: unknown, compute: (languages: Language[]) => T): T;
}

/** Stands around a heading's id and title in a page's text. A parsed page has no such character. */
const MARK = "\0";
const UNREAD = /^(script|style|template|svg)$/;

export function readMkDocsIndex(site: string): MkDocsIndex | undefined {
  try {
    const { config, docs } = JSON.parse(
      readFileSync(join(site, MKDOCS_INDEX), "utf8"),
    ) as MkDocsIndex;
    const isDoc = ({ location, title, text }: Doc): boolean =>
      [location, title, text].every((field) => typeof field === "string");
    return isRecord(config) && docs.every(isDoc) ? { config, docs } : undefined;
  } catch {
    return undefined;
  }
}

/** The index's text for each locale. MkDocs has no command that indexes built pages. */
export function translateMkDocsIndex(
  { config, docs }: MkDocsIndex,
  { site, files, pages }: { site: string; files: string[]; pages: string[] },
  translations: SiteTranslations,
  settings: Settings,
): string[] {
  const { locales } = translations;
  const translated = locales.map(() => new Map<Doc, Doc>());
  // Material 9 gives a page only the text before its first section. The others give it all.
  const hasWholePages = !("pipeline" in config);
  for (const [page, own] of groupByPage(docs, new Set(pages))) {
    const byLocale = translations.derive(page, [own, hasWholePages], (languages) => {
      const template = readQuietly(join(site, page), settings);
      if (!template) return [];
      const read = prepareReading(template, own, hasWholePages);
      return languages.map((language) => {
        template.plan(language);
        return read();
      });
    });
    byLocale.forEach((list, at) =>
      list.forEach((doc, index) => translated[at].set(own[index], doc)),
    );
  }
  return locales.map((locale, at) =>
    JSON.stringify({
      config: { ...config, lang: withStemmer(config.lang, locale, files) },
      docs: docs.map((doc) => translated[at].get(doc) ?? doc),
    }),
  );
}

function groupByPage(docs: Doc[], pages: Set<string>): Map<string, Doc[]> {
  const groups = new Map<string, Doc[]>();
  for (const doc of docs) {
    const page = filesServing(doc.location.split("#")[0]).find((file) => pages.has(file));
    if (page) groups.set(page, [...(groups.get(page) ?? []), doc]);
  }
  return groups;
}

/** Gives a function that reads the page's entries from its plan. */
function prepareReading(template: Template, docs: Doc[], isWhole: boolean): () => Doc[] {
  const idOf = ({ location }: Doc): string => location.replace(/^[^#]*#?/, "");
  const ids = new Set(docs.map(idOf).filter(Boolean));
  const content = contentOf(template.root);
  const pageTitle = docs.find((doc) => !idOf(doc))?.title;
  const named = pageTitle && elementSaying(pageTitle, template.root);

  function around(element: PageNode, text: string): string {
    const id = attributeValue(element, "id") ?? "";
    if (/^h[1-6]$/.test(element.name) && ids.has(id)) return ["", id, text, ""].join(MARK);
    return withoutDecoration(element, text);
  }

  return () => {
    const [opening, ...rest] = plannedText(content.page, around).split(MARK);
    const sections = new Map<string, Partial<Doc>>();
    let whole = opening;
    for (let at = 0; at < rest.length; at += 3) {
      const [id, title, text] = rest.slice(at, at + 3).map(asWords);
      sections.set(id, { title, text });
      whole += ` ${title} ${text}`;
    }
    const title = named ? asWords(plannedText(named.page, withoutDecoration)) : pageTitle;
    sections.set("", { title, text: asWords(isWhole ? whole : opening) });
    return docs.map((doc) => {
      const { title = doc.title, text = doc.text } = sections.get(idOf(doc)) ?? {};
      // The owner may have chosen to index only titles.
      return { ...doc, title, text: doc.text && text };
    });
  };
}

function contentOf(root: SourceNode): SourceNode {
  let main: SourceNode | undefined;
  eachElement(root, (element) => {
    if (attributeOf(element, "role") === "main") main ??= element;
  });
  return root.querySelector("article") ?? main ?? root.querySelector("body") ?? root;
}

/** A page's title is in its first heading or in the navigation, where it is translated. */
function elementSaying(title: string, root: SourceNode): SourceNode | undefined {
  let found: SourceNode | undefined;
  eachElement(root, (element) => {
    if (found || !/^(h1|a|span)$/.test(element.localName)) return;
    if (asWords(plannedText(element.page, withoutDecoration)) === asWords(title)) found = element;
  });
  return found;
}

function withoutDecoration(element: PageNode, text: string): string {
  const isPermalink = /\bheaderlink\b/.test(attributeValue(element, "class") ?? "");
  if (isPermalink || UNREAD.test(element.name)) return "";
  return endsSentence(element) ? ` ${text} ` : text;
}

/** Some themes show an entry as HTML and some as text, so neither "<" nor an escape of it will do. */
function asWords(text: string): string {
  return text
    .replace(/[\u2066-\u2069]/g, "")
    .replace(/[\s<>]+/g, " ")
    .trim();
}

/** Without its own stemmer, Lunr drops the letters of other scripts. Chinese needs a native module. */
function withStemmer(given: unknown, locale: string, files: string[]): unknown {
  const [language] = locale.split("-");
  const exists = files.some((file) => file.endsWith(`/lunr/min/lunr.${language}.min.js`));
  if (!exists || language === "zh" || !Array.isArray(given)) return given;
  return [...new Set<unknown>(given).add(language)];
}
