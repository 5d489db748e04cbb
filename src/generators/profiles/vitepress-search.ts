import { isRecord } from "../../core/expect.js";
import { attributeValue } from "../../core/tree/query.js";
import { escapeText } from "../../hosts/html/syntax.js";
import { filesServing } from "../../hosts/urls/page-files.js";
import { parseObject, type ResourceFormat } from "../../project/resources/resource.js";
import { mainOf, plannedSections, termsOf } from "../page-sections.js";

/** By field and then by document, how often a term stands there. */
type Postings = Record<string, Record<string, number>>;

/** This is MiniSearch's serialization, version 2. A document is one section of a page. */
interface Index {
  documentIds: Record<string, string>;
  fieldIds: Record<string, number>;
  fieldLength: Record<string, number[]>;
  storedFields: Record<string, object>;
  index: [term: string, Postings][];
}

/** `titles` are those of the sections around it. */
interface Doc {
  title: string;
  titles: string[];
  text: string;
}

const FIELDS = ["title", "titles", "text"] as const;

/** MiniSearch splits a query so. */
const SEPARATOR = /[\n\r\p{Z}\p{P}]+/u;

const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

export const SEARCH_INDEX: ResourceFormat<true, [anchor: string, Doc][]> = {
  name: /(^|\/)@localSearchIndexroot\.[\w-]+\.js$/,
  prepareExcerpt({ root }) {
    const main = mainOf(root);
    return () => {
      const { sections } = plannedSections(main, (heading) => attributeValue(heading, "id"));
      let around: typeof sections = [];
      return sections.map((section) => {
        const { id, level, title, text } = section;
        const outer = around.filter((each) => each.level < level);
        around = [...outer, section];
        return [id, { title, titles: outer.map((each) => each.title), text }];
      });
    };
  },
  open(text, { pages }) {
    const index = readIndex(text);
    if (!index) return undefined;
    const known = new Set(pages);
    const places = Object.entries(index.documentIds).flatMap(([number, id]) => {
      const [path, anchor] = id.split("#");
      const page = pageAt(path, known);
      return page ? { number, page, anchor } : [];
    });
    return {
      strings: [],
      queries: new Map(places.map(({ page }) => [page, true])),
      inLocale({ excerptOf }) {
        const docs = new Map<string, Doc>();
        for (const { number, page, anchor } of places) {
          const doc = excerptOf(page)?.find(([id]) => id === anchor)?.[1];
          if (doc) docs.set(number, doc);
        }
        return `export default ${JSON.stringify(JSON.stringify(withDocs(index, docs)))};\n`;
      },
    };
  },
};

/** The module exports a string of JSON, in whichever quotes its minifier found shortest. */
function readIndex(text: string): Index | undefined {
  const literal = /^[^'"`]*(['"`])([^]*)\1[^'"`]*$/.exec(text)?.[2] ?? "";
  const json = literal.replace(
    /\\(?:x(\w\w)|u\{(\w+)\}|u(\w{4})|([^]))/g,
    (_, byte?: string, point?: string, unit?: string, sign: string = "") =>
      sign
        ? (ESCAPES[sign] ?? sign)
        : String.fromCodePoint(parseInt(byte ?? point ?? unit ?? "", 16)),
  );
  const index = parseObject(json);
  const { serializationVersion, fieldIds } = index;
  const isKnown =
    serializationVersion === 2 && isRecord(fieldIds) && FIELDS.every((field) => field in fieldIds);
  return isKnown ? (index as unknown as Index) : undefined;
}

/** An id starts with the site's base path, which is not known here. */
function pageAt(path: string, pages: Set<string>): string | undefined {
  const steps = path.split("/");
  const paths = steps.slice(1).map((_, at) => steps.slice(at + 1).join("/"));
  return paths.flatMap(filesServing).find((file) => pages.has(file));
}

/** Gives the index with `docs` in place of the documents of their numbers. */
function withDocs(index: Index, docs: Map<string, Doc>): object {
  const fieldLength = structuredClone(index.fieldLength);
  const storedFields = { ...index.storedFields };
  const terms = new Map<string, Postings>();
  function add(term: string, field: string | number, number: string, count: number): void {
    const postings = terms.get(term) ?? {};
    postings[field] ??= {};
    const counts = postings[field];
    counts[number] = (counts[number] ?? 0) + count;
    terms.set(term, postings);
  }
  for (const [term, postings] of index.index) {
    for (const [field, counts] of Object.entries(postings)) {
      for (const [number, count] of Object.entries(counts))
        if (!docs.has(number)) add(term, field, number, count);
    }
  }
  for (const [number, doc] of docs) {
    // The dialog shows the titles as HTML.
    const shown = { title: escapeText(doc.title), titles: doc.titles.map(escapeText) };
    storedFields[number] = { ...storedFields[number], ...shown };
    for (const name of FIELDS) {
      const words = termsOf([doc[name]].flat().join(" "), SEPARATOR);
      fieldLength[number][index.fieldIds[name]] = new Set(words).size || 1;
      for (const word of words) add(word, index.fieldIds[name], number, 1);
    }
  }
  const lengths = Object.values(fieldLength);
  const averageFieldLength = Object.keys(index.fieldIds).map(
    (_, field) => lengths.reduce((sum, each) => sum + (each[field] ?? 0), 0) / lengths.length,
  );
  return { ...index, fieldLength, averageFieldLength, storedFields, index: [...terms] };
}
