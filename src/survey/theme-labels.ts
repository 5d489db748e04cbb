import { isRecord } from "../arguments/expect.js";
import type { SourceNode } from "../html/source-node.js";
import { escapeText } from "../html/syntax.js";
import { Template } from "../html/template.js";
import type { Settings } from "../segment/options.js";
import type { Outline } from "./outline.js";
import { attributeOf } from "./outline.js";

/** JSON in a page, with labels that the theme's script shows as text. */
export interface LabelStore {
  element: SourceNode;
  /** Without one, the JSON is the element's text. */
  attribute?: string;
  json: Record<string, unknown>;
  /** The object in `json` that has the labels. */
  holder: Record<string, unknown>;
  labels: [name: string, text: string][];
}

/** Those of Material for MkDocs and of Starlight's search. Other JSON may hold anything. */
export function labelStoresOf({ scripts, containers }: Outline): LabelStore[] {
  const stores: LabelStore[] = [];
  for (const element of scripts.filter((script) => attributeOf(script, "id") === "__config")) {
    const json = parseObject(element.textContent);
    const holder = json.translations;
    if (isRecord(holder)) stores.push({ element, json, holder, labels: labelsIn(holder) });
  }
  for (const element of containers.filter(({ localName }) => localName === "site-search")) {
    const attribute = "data-translations";
    const json = parseObject(attributeOf(element, attribute));
    stores.push({ element, attribute, json, holder: json, labels: labelsIn(json) });
  }
  return stores.filter(({ labels }) => labels.length);
}

/** A paragraph for each label, which gives it the key, and the checks, of any other text. */
export function templateOfLabels(labels: string[], settings: Settings): Template {
  return new Template(labels.map((label) => `<p>${escapeText(label)}</p>`).join(""), settings);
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
