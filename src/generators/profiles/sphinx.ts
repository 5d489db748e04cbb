import { isRecord } from "../../core/expect.js";
import { append } from "../../core/lists.js";
import { attributeValue } from "../../core/tree/query.js";
import { parseObject, type ResourceFormat } from "../../project/resources/resource.js";
import { mainOf, plannedSections, termsOf } from "../page-sections.js";
import type { Profile } from "./profile.js";

/** The numbers of the documents that have each term. */
type Terms = Record<string, number | number[]>;

interface Index {
  docnames: string[];
  titles: string[];
  terms: Terms;
  titleterms: Terms;
  /** By its text, each heading's document and id. A document's title may have no id. */
  alltitles?: Record<string, [doc: number, id: string | null][]>;
}

interface Excerpt {
  headings: [id: string, title: string][];
  terms: string[];
  titleterms: string[];
}

const NAME = /^searchindex\.js$/;

/** This is `splitQuery` of Sphinx's searchtools.js. */
const SEPARATOR = /[^\p{L}\p{N}_\p{Emoji_Presentation}]+/u;

/**
 * The search stems a query by the rules of the source language, so the translated words must be stemmed
 * by those too. The page has that stemmer, and so the index leaves this step to the browser.
 */
const ADD_STEMS = `function (index, words) {
  var stemmer = typeof Stemmer === "function" && new Stemmer();
  Object.keys(words).forEach(function (field) {
    var terms = (index[field] = Object.assign(Object.create(null), index[field]));
    words[field].forEach(function (entry) {
      var stem = stemmer ? stemmer.stemWord(entry[0]) : entry[0];
      terms[stem] = Array.from(new Set([].concat(terms[stem] || [], entry[1])));
    });
    Object.setPrototypeOf(terms, Object.prototype);
  });
  return index;
}`;

const SEARCH_INDEX: ResourceFormat<true, Excerpt> = {
  name: NAME,
  prepareExcerpt({ root }) {
    const main = mainOf(root);
    const unique = (texts: string[]): string[] => [...new Set(termsOf(texts.join(" "), SEPARATOR))];
    return () => {
      const { opening, sections } = plannedSections(
        main,
        ({ parent }) => (parent && attributeValue(parent, "id")) ?? "",
      );
      return {
        headings: sections.map(({ id, title }) => [id, title]),
        terms: unique([opening, ...sections.map(({ text }) => text)]),
        titleterms: unique(sections.map(({ title }) => title)),
      };
    };
  },
  open(text, listing) {
    const index = readIndex(text);
    if (!index) return undefined;
    const known = new Set(listing.pages);
    const pages = index.docnames.map((name) =>
      [`${name}.html`, `${name}/index.html`].find((page) => known.has(page)),
    );
    return {
      strings: [],
      queries: new Map(pages.flatMap((page) => (page ? [[page, true] as const] : []))),
      inLocale({ excerptOf, nameOf }) {
        const excerpts = pages.map((page) => (page ? excerptOf(page) : undefined));
        const copy: Index = {
          ...index,
          docnames: index.docnames.map((name, doc) => {
            const page = pages[doc];
            if (!page) return name;
            return nameOf(page).replace(page === `${name}.html` ? /\.html$/ : /\/index\.html$/, "");
          }),
          titles: index.titles.map((title, doc) => excerpts[doc]?.headings.at(0)?.[1] ?? title),
          terms: termsOfOthers(index.terms, excerpts),
          titleterms: termsOfOthers(index.titleterms, excerpts),
          alltitles: index.alltitles && translateHeadings(index.alltitles, excerpts),
        };
        const words = {
          terms: invert(excerpts, "terms"),
          titleterms: invert(excerpts, "titleterms"),
        };
        return `Search.setIndex((${ADD_STEMS})(${JSON.stringify(copy)}, ${JSON.stringify(words)}))\n`;
      },
    };
  },
};

export const SPHINX: Profile = {
  file: /^_static\/searchtools\.js$/,
  // A crawl leaves these out, as they change with the query. The first is that of older versions.
  labels: [
    "Search finished, found [COUNT] page(s) matching the search query.",
    "Search finished, found [COUNT] pages matching the search query.",
    "Search finished, found one page matching the search query.",
  ],
  formats: [SEARCH_INDEX],
  searchIndex: NAME,
};

/** The index is JSON since Sphinx 5. */
function readIndex(text: string): Index | undefined {
  const index = parseObject(/^\s*Search\.setIndex\(([^]*)\);?\s*$/.exec(text)?.[1] ?? "");
  const { docnames, titles, terms, titleterms } = index;
  const isIndex = [docnames, titles].every(Array.isArray) && [terms, titleterms].every(isRecord);
  return isIndex ? (index as unknown as Index) : undefined;
}

/** The pages that are not translated keep their terms. */
function termsOfOthers(terms: Terms, excerpts: (Excerpt | undefined)[]): Terms {
  const kept = Object.entries(terms).map(
    ([term, docs]) => [term, [docs].flat().filter((doc) => !excerpts[doc])] as const,
  );
  return Object.fromEntries(kept.filter(([, docs]) => docs.length));
}

function invert(
  excerpts: (Excerpt | undefined)[],
  field: "terms" | "titleterms",
): [word: string, docs: number[]][] {
  const docs = new Map<string, number[]>();
  excerpts.forEach((excerpt, doc) => {
    for (const word of excerpt?.[field] ?? []) docs.set(word, append(docs.get(word), doc));
  });
  return [...docs];
}

function translateHeadings(
  all: NonNullable<Index["alltitles"]>,
  excerpts: (Excerpt | undefined)[],
): Index["alltitles"] {
  const translated = new Map<string, [number, string | null][]>();
  for (const [title, places] of Object.entries(all)) {
    for (const [doc, id] of places) {
      const heading = excerpts[doc]?.headings.find(([own]) => id === null || own === id);
      const text = heading?.[1] ?? title;
      translated.set(text, append(translated.get(text), [doc, id]));
    }
  }
  return Object.fromEntries(translated);
}
