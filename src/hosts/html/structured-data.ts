import { isRecord } from "../../core/expect.js";
import { plannedValue } from "../../core/plan/planned.js";
import { wantText } from "../../core/plan/want.js";
import { editSource } from "../../core/tree/edit-source.js";
import type { Attribute, PageNode } from "../../core/tree/node.js";
import { createAttribute, createNode } from "../../core/tree/node.js";
import { attributeValue, hasRole } from "../../core/tree/query.js";
import { Role } from "../../core/tree/roles.js";
import { eachElement, Kind, SourceNode } from "./source-node.js";

// Each text in a JSON-LD block becomes the attribute of an element that is never written, in the
// script's shadow. So it is segmented, checked and planned like any attribute. The planned values
// are then spliced into the block as JSON strings.

const MEDIA_TYPE = /^\s*application\/ld\+json\s*(;|$)/i;
const PROSE =
  /^(headline|alternativeHeadline|description|disambiguatingDescription|abstract|caption|text|articleBody|articleSection|keywords|slogan|jobTitle|reviewBody|recipeIngredient|recipeInstructions)$/;
/** The `name` of these types is a title. Names of people, firms, places and sites are kept. */
const TITLED =
  /(Page|Article|Posting|Event|Object)$|^(HowTo\w*|Question|Recipe|Review|Course|Product|Service|Offer|ListItem|ItemList|BreadcrumbList|MenuItem|MenuSection)$/;
const ADDRESS = /^(https?:)?\//;
const MAX_DEPTH = 64;

/** This matches a JSON string, and the colon after it if it is a key. */
const STRING = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?/g;

export interface DataField {
  /** Its key, such as `headline` or `@id`. */
  name: string;
  /** The `@type` of the object that has it. */
  types: string[];
  /** Holds its value, and takes the plan for it. */
  attribute: Attribute;
  start: number;
  end: number;
}

export interface StructuredData {
  text: SourceNode;
  /** The fields are in the order of the text. */
  fields: DataField[];
}

/** Finds the page's JSON-LD blocks, and gives each script its shadow. */
export function readStructuredData(root: SourceNode): StructuredData[] {
  const blocks: StructuredData[] = [];
  eachElement(root, ({ localName, page, children: [text] }) => {
    if (localName !== "script" || text?.kind !== Kind.Text) return;
    if (hasRole(page, Role.Ignored)) return;
    if (!MEDIA_TYPE.test(attributeValue(page, "type") ?? "")) return;
    const fields = findFields(text.data);
    const shadow = createNode(0);
    editSource(shadow).children = fields.map((field) => createHolder(field, text));
    editSource(page).shadow = shadow;
    blocks.push({ text, fields });
  });
  return blocks;
}

/** Plans the script's text from what is planned for its fields. */
export function planStructuredData({ text, fields }: StructuredData): void {
  let json = "";
  let done = 0;
  for (const { attribute, start, end } of fields) {
    const value = plannedValue(attribute);
    if (value === attribute.value) continue;
    // With no "<", a value can neither end the script nor open a comment in it.
    json += text.data.slice(done, start) + JSON.stringify(value).replaceAll("<", "\\u003c");
    done = end;
  }
  wantText(text.page, json + text.data.slice(done));
}

function findFields(json: string): DataField[] {
  const strings: { value: string; start: number; end: number }[] = [];
  const fields: DataField[] = [];
  const stringAt = (number: unknown): (typeof strings)[number] => strings[Number(number)];

  function visit(value: unknown, name: string, types: string[], depth: number): void {
    if (depth > MAX_DEPTH || name === "@context") return;
    if (typeof value === "string") {
      const { value: text, start, end } = stringAt(value);
      fields.push({ name, types, attribute: createAttribute(name, text), start, end });
    } else if (Array.isArray(value)) {
      for (const item of value) visit(item, name, types, depth + 1);
    } else if (isRecord(value)) {
      const stated = [value["@type"]].flat().filter((type) => typeof type === "string");
      // A breadcrumb's `item` often has a name and no type.
      const own =
        name === "item" && !stated.length ? types : stated.map((at) => stringAt(at).value);
      for (const [key, inner] of Object.entries(value)) visit(inner, key, own, depth + 1);
    }
  }

  try {
    // With each string value replaced by its number, the parsed tree tells where its values stand.
    const numbered = json.replace(STRING, (all, typed: string, colon: unknown, start: number) => {
      if (colon) return all;
      strings.push({ value: parseString(typed), start, end: start + typed.length });
      return `"${strings.length - 1}"`;
    });
    visit(JSON.parse(numbered), "", [], 0);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  return fields.sort((a, b) => a.start - b.start);
}

/** Templates often leave line breaks in a string. JSON forbids them, but search engines do not. */
function parseString(typed: string): string {
  return JSON.parse(typed.replace(/[\t\n\r]/g, " ")) as string;
}

function createHolder(field: DataField, text: SourceNode): PageNode {
  const place = new SourceNode(Kind.Element, "script");
  place.start = text.start + field.start;
  const holder = createNode(Role.Element | Role.Block, "script", place);
  editSource(holder).attributes = [field.attribute];
  if (isProse(field)) editSource(holder).directives = { attrs: field.attribute.name };
  return holder;
}

function isProse({ name, types, attribute }: DataField): boolean {
  const isTitle = name === "name" && types.some((type) => TITLED.test(type));
  return (isTitle || PROSE.test(name)) && !ADDRESS.test(attribute.value ?? "");
}
