import { isRecord } from "../arguments/expect.js";
import type { SourceNode } from "../html/source-node.js";
import { escapeText } from "../html/syntax.js";
import { Template } from "../html/template.js";
import type { Settings } from "../segment/options.js";
import type { Outline } from "./outline.js";
import { attributeOf, hasAttribute } from "./outline.js";

/** Starlight hands these on to Pagefind's dialog, which otherwise shows them in English. */
const PAGEFIND_LABELS = {
  clear_search: "Clear",
  load_more: "Load more results",
  search_label: "Search this site",
  searching: "Searching for [SEARCH_TERM]...",
  zero_results: "No results for [SEARCH_TERM]",
  one_result: "[COUNT] result for [SEARCH_TERM]",
  many_results: "[COUNT] results for [SEARCH_TERM]",
};

/** What a theme's script fills in. */
const BLANK = /\[[A-Z_]+\]/g;

/** JSON in a page, with labels that the theme's script shows as text. */
export interface LabelStore {
  element: SourceNode;
  /** Without one, the JSON is the element's text. */
  attribute?: string;
  json: Record<string, unknown>;
  /** The field of `json` that has the labels, unless it has them itself. */
  field?: string;
  labels: [name: string, text: string][];
}

/** Those of Material for MkDocs and of Starlight's search. Other JSON may hold anything. */
export function labelStoresOf({ scripts, containers }: Outline): LabelStore[] {
  const stores: LabelStore[] = [];
  for (const element of scripts.filter((script) => attributeOf(script, "id") === "__config")) {
    const json = parseObject(element.textContent);
    const { translations } = json;
    if (isRecord(translations))
      stores.push({ element, json, field: "translations", labels: labelsIn(translations) });
  }
  for (const element of containers.filter(({ localName }) => localName === "site-search")) {
    const attribute = "data-translations";
    if (!hasAttribute(element, attribute)) continue;
    const json = parseObject(attributeOf(element, attribute));
    const labels = labelsIn({ ...PAGEFIND_LABELS, ...json });
    stores.push({ element, attribute, json, labels });
  }
  return stores.filter(({ labels }) => labels.length);
}

/** A paragraph for each label, which gives it the key, and the checks, of any other text. */
export function templateOfLabels(labels: string[], settings: Settings): Template {
  const paragraphs = labels.map(
    (label) => `<p>${escapeText(label).replace(BLANK, "<var>$&</var>")}</p>`,
  );
  return new Template(paragraphs.join(""), settings);
}

function labelsIn(holder: Record<string, unknown>): [string, string][] {
  return Object.entries(holder).flatMap(([name, text]) =>
    typeof text === "string" && !name.startsWith("search.config.") ? [[name, text]] : [],
  );
}

function parseObject(text: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}
