import { NONE } from "../lists.js";
import { escape, IN_ATTRIBUTE } from "../message/references.js";
import { type Piece, Variable } from "../message/source.js";
import type { Attribute, PageNode } from "../tree/node.js";
import { DIRECTIVE } from "./classify.js";
import type { Settings } from "./options.js";
import { type Scope, translatableAttributes } from "./scope.js";
import type { Segment } from "./segment.js";
import { addVariable } from "./variables.js";
import { collapse } from "./whitespace.js";

/** Spells a tag's attributes for its string, and notes on `tag` which are translated. */
export function writeAttributes(
  segment: Segment,
  tag: Piece<PageNode>,
  scope: Scope,
  keepsCase: boolean,
  settings: Settings,
): string {
  const { node } = tag;
  const translatable = translatableAttributes(node, scope, settings);
  if (translatable.length) tag.translatable = translatable.map(({ name }) => name);
  const urls = scope.translatesUrls ? NONE : urlVariablesOf(node, settings);

  let markup = "";
  for (const attribute of node.attributes) {
    const { name, value } = attribute;
    if (value === null || settings.omitted?.test(name)) continue;
    if (settings.tidies && node.directives && DIRECTIVE.test(name)) continue;
    const written =
      urls.includes(attribute) && !translatable.includes(attribute)
        ? addVariable(segment, new Variable(undefined, value), settings)
        : writeValue(name, value, settings);
    markup += ` ${keepsCase ? attribute.spelled : name}="${written}"`;
  }
  return markup;
}

function urlVariablesOf({ name, attributes }: PageNode, settings: Settings): Attribute[] {
  if (name !== "a" && name !== "img" && name !== "source") return NONE;
  const urls = attributes.filter((url) => settings.urlVariables.test(`${name} ${url.name}`));
  // `@transifex/dom` takes only the last, where `data-src` stands beside `src`.
  return settings.tidies ? urls : urls.slice(-1);
}

function writeValue(name: string, value: string, settings: Settings): string {
  if (!/[\s&<>"]/.test(value)) return value;
  let tidy = collapse(value, settings);
  if (settings.tidies && name === "class") {
    tidy = [...new Set(tidy.split(" "))].filter(Boolean).join(" ");
  }
  return escape(tidy, IN_ATTRIBUTE);
}
