import { isRecord } from "../../core/expect.js";
import { attributeValue } from "../../core/tree/query.js";
import { eachElement, type SourceNode } from "../../hosts/html/source-node.js";
import type { Template } from "../../hosts/html/template.js";
import { filesServing } from "../../hosts/urls/page-files.js";
import type { ResourceFormat } from "../../project/resources/resource.js";
import { asWords, mainOf, plannedSections, plannedWords } from "../page-sections.js";

/** A page or, where its location has a fragment, one of its sections. */
interface Doc {
  location: string;
  title: string;
  text: string;
}

interface Index {
  config: Record<string, unknown>;
  docs: Doc[];
}

/** The entries of one page. */
interface Query {
  docs: Doc[];
  /** The page's own entry has the text of its sections too. */
  isWhole: boolean;
}

/** MkDocs has no command that indexes built pages, so the entries are read from the translations. */
export const SEARCH_INDEX: ResourceFormat<Query, Doc[]> = {
  name: /^search\/search_index\.json$/,
  prepareExcerpt,
  open(text, { files, pages }) {
    const index = readIndex(text);
    if (!index) return undefined;
    const { config, docs } = index;
    const groups = [...groupByPage(docs, new Set(pages))];
    // Material 9 gives a page only the text before its first section. The others give it all.
    const isWhole = !("pipeline" in config);
    return {
      strings: [],
      // The scripts of MkDocs take each locale for a site of its own.
      needsSitemap: true,
      queries: new Map(groups.map(([page, docs]) => [page, { docs, isWhole }])),
      inLocale({ locale, excerptOf }) {
        const translated = new Map(
          groups.flatMap(
            ([page, own]) => excerptOf(page)?.map((doc, at) => [own[at], doc] as const) ?? [],
          ),
        );
        return JSON.stringify({
          config: { ...config, lang: withStemmer(config.lang, locale, files) },
          docs: docs.map((doc) => translated.get(doc) ?? doc),
        });
      },
    };
  },
};

function readIndex(text: string): Index | undefined {
  try {
    const { config, docs } = JSON.parse(text) as Index;
    const isDoc = ({ location, title, text }: Doc): boolean =>
      [location, title, text].every((field) => typeof field === "string");
    return isRecord(config) && docs.every(isDoc) ? { config, docs } : undefined;
  } catch {
    return undefined;
  }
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
function prepareExcerpt(template: Template, { docs, isWhole }: Query): () => Doc[] {
  const idOf = ({ location }: Doc): string => location.replace(/^[^#]*#?/, "");
  const ids = new Set(docs.map(idOf).filter(Boolean));
  const content = template.root.querySelector("article") ?? mainOf(template.root);
  const pageTitle = docs.find((doc) => !idOf(doc))?.title;
  const named = pageTitle && elementSaying(pageTitle, template.root);

  return () => {
    const { opening, sections: found } = plannedSections(content, (heading) => {
      const id = attributeValue(heading, "id") ?? "";
      return ids.has(id) ? id : undefined;
    });
    const sections = new Map<string, Partial<Doc>>(found.map((section) => [section.id, section]));
    const whole = [opening, ...found.flatMap(({ title, text }) => [title, text])].join(" ");
    const title = named ? plannedWords(named) : pageTitle;
    sections.set("", { title, text: isWhole ? asWords(whole) : opening });
    return docs.map((doc) => {
      const { title = doc.title, text = doc.text } = sections.get(idOf(doc)) ?? {};
      // The owner may have chosen to index only titles.
      return { ...doc, title, text: doc.text && text };
    });
  };
}

/** A page's title is in its first heading or in the navigation, where it is translated. */
function elementSaying(title: string, root: SourceNode): SourceNode | undefined {
  let found: SourceNode | undefined;
  eachElement(root, (element) => {
    if (found || !/^(h1|a|span)$/.test(element.localName)) return;
    if (plannedWords(element) === asWords(title)) found = element;
  });
  return found;
}

/** Without its own stemmer, Lunr drops the letters of other scripts. Chinese needs a native module. */
function withStemmer(given: unknown, locale: string, files: string[]): unknown {
  const [language] = locale.split("-");
  const exists = files.some((file) => file.endsWith(`/lunr/min/lunr.${language}.min.js`));
  if (!exists || language === "zh" || !Array.isArray(given)) return given;
  return [...new Set<unknown>(given).add(language)];
}
