import type { Code, Token } from "../codes/model.js";
import { hintOf, type Meaning } from "./code-hints.js";
import { createNumbering, hexOf, inlineIdOf } from "./inline-id.js";
import type { Job, Unit, UnitState } from "./unit.js";
import { type Attributes, element, emptyElement, escapeXml, startTag } from "./xml-text.js";

const STATES: Record<UnitState, Attributes> = {
  missing: { state: "initial" },
  outdated: { state: "initial", subState: "txdom:outdated" },
  draft: { state: "initial", subState: "txdom:draft" },
  faulty: { state: "initial", subState: "txdom:faulty" },
  translated: { state: "translated" },
};

const TYPES: Record<Meaning, Attributes> = {
  bold: { type: "fmt", subType: "xlf:b" },
  italic: { type: "fmt", subType: "xlf:i" },
  underlined: { type: "fmt", subType: "xlf:u" },
  "line break": { type: "fmt", subType: "xlf:lb" },
  link: { type: "link" },
  image: { type: "image" },
};

export function writeXliff2({ sourceLocale, locale, units }: Job): string {
  const xmlns = "urn:oasis:names:tc:xliff:document:2.0";
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    startTag("xliff", { version: "2.0", xmlns, srcLang: sourceLocale, trgLang: locale }),
    '  <file id="site">',
    // A file may not be empty, but a group may.
    ...(units.length ? units.map(writeUnit) : ['    <group id="none"/>']),
    "  </file>",
    "</xliff>\n",
  ].join("\n");
}

function writeUnit(unit: Unit): string {
  const { id, source, target, codes } = unit;
  const notes = listNotes(unit).map(
    ([category, text]) => `  ${element("note", { category }, escapeXml(text))}`,
  );
  const children = [
    ...(notes.length ? ["<notes>", ...notes, "</notes>"] : []),
    startTag("segment", STATES[unit.state]),
    `  ${element("source", {}, writeInline(source, codes))}`,
    ...(target ? [`  ${element("target", {}, writeInline(target, codes))}`] : []),
    "</segment>",
  ];
  return [
    `    ${startTag("unit", { id, "xml:space": "preserve" })}`,
    ...children.map((child) => `      ${child}`),
    "    </unit>",
  ].join("\n");
}

function listNotes({ context, comment, limit, notes, places }: Unit): string[][] {
  return [
    ...(context ? [["context", `Context: ${context}`]] : []),
    ...(comment ? [["developer", comment]] : []),
    ...(limit ? [["limit", `At most ${limit} characters.`]] : []),
    ...notes.map((text) => ["txdom", text]),
    ...places.map(({ path, line }) => ["location", `${path}:${line}`]),
  ];
}

function writeInline(tokens: Token[], codes: Code[]): string {
  const unique = createNumbering();
  const writeToken = (token: Token): string => {
    if (typeof token === "string") {
      return escapeXml(token, (sign) => emptyElement("cp", { hex: hexOf(sign) }));
    }
    if (token.type === "close") return "</pc>";
    const original = inlineIdOf(token);
    const id = unique(original);
    const { name, meaning, shows, isOptional } = hintOf(token, codes);
    const attributes = {
      id,
      copyOf: id === original ? undefined : original,
      ...(meaning ? TYPES[meaning] : { type: "other", subType: `txdom:${name}` }),
      // A plural form may leave out the variable that chose it.
      canDelete: isOptional || token.type === "single" ? undefined : "no",
    };
    if (token.type === "open") return startTag("pc", attributes);
    return emptyElement("ph", { ...attributes, disp: shows, equiv: shows });
  };
  return tokens.map(writeToken).join("");
}
