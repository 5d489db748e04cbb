import { escape, IN_CONTENT } from "../../core/message/references.js";
import type { Code, Mark, Token } from "../codes/model.js";
import { characterIdOf, inlineIdOf } from "./inline-id.js";
import type { Job, Unit } from "./unit.js";
import { element, emptyElement, escapeXml } from "./xml-text.js";

export const CONTEXT_PROPERTY = "x-context";
/** This starts the `type` of a code that the source lacks, and that has no number therefore. */
export const OWN_CODE = "x-txdom-";

/** Writes TMX 1.4b. Each code holds its HTML, so that the memory is of use without the site. */
export function writeTmx({ sourceLocale, locale, units }: Job): string {
  const header = emptyElement("header", {
    creationtool: "txdom",
    creationtoolversion: "1",
    segtype: "block",
    "o-tmf": "txdom",
    adminlang: "en",
    srclang: sourceLocale,
    datatype: "html",
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<tmx version="1.4">',
    `  ${header}`,
    "  <body>",
    ...units.map((unit) => writeUnit(unit, sourceLocale, locale)),
    "  </body>",
    "</tmx>\n",
  ].join("\n");
}

function writeUnit(unit: Unit, sourceLocale: string, locale: string): string {
  const { id, source, target = [], codes, context, comment } = unit;
  const variant = (lang: string, tokens: Token[]): string =>
    element("tuv", { "xml:lang": lang }, element("seg", {}, writeInline(tokens, codes)));
  const children = [
    ...(comment ? [element("note", {}, escapeXml(comment))] : []),
    ...(context ? [element("prop", { type: CONTEXT_PROPERTY }, escapeXml(context))] : []),
    variant(sourceLocale, source),
    variant(locale, target),
  ];
  const content = `${children.map((child) => `\n      ${child}`).join("")}\n    `;
  return `    ${element("tu", { tuid: id }, content)}`;
}

function writeInline(tokens: Token[], codes: Code[]): string {
  const open: number[] = [];
  let count = 0;
  const writeToken = (token: Token): string => {
    if (typeof token === "string") {
      return escapeXml(token, (sign) =>
        emptyElement("ph", { type: OWN_CODE + characterIdOf(sign) }),
      );
    }
    const code = codes.find(({ id }) => id === token.id);
    const markup = escapeXml(markupOf(token, code));
    if (token.type === "close") return element("ept", { i: open.pop() }, markup);
    const name = code ? { x: code.id } : { type: OWN_CODE + inlineIdOf(token) };
    if (token.type === "single") return element("ph", name, markup);
    open.push(++count);
    return element("bpt", { i: count, ...name }, markup);
  };
  return tokens.map(writeToken).join("");
}

function markupOf({ type, id }: Mark, code: Code | undefined): string {
  if (type === "close") return `</${code?.name ?? id}>`;
  if (!code) return /^[a-z]+$/.test(id) ? `<${id}>` : id;
  const { kind, name, shows, markup } = code;
  const isElement = kind === "variable" && name && shows;
  return isElement ? `<${name}>${escape(shows, IN_CONTENT)}</${name}>` : markup;
}
