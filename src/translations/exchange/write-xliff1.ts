import type { Code, Token } from "../codes/model.js";
import { type Hint, hintOf, type Meaning } from "./code-hints.js";
import { characterIdOf, createNumbering, inlineIdOf } from "./inline-id.js";
import type { Job, Unit, UnitState } from "./unit.js";
import { type Attributes, element, emptyElement, escapeXml, startTag } from "./xml-text.js";

export const STATES: Record<UnitState, Attributes> = {
  missing: { state: "needs-translation" },
  outdated: { state: "needs-review-translation", "state-qualifier": "fuzzy-match" },
  draft: { state: "needs-review-translation", "state-qualifier": "mt-suggestion" },
  faulty: { state: "needs-review-translation" },
  translated: { state: "translated" },
};

type CodeTypes = Partial<Record<Meaning, string>>;

const PAIR_TYPES: CodeTypes = {
  bold: "bold",
  italic: "italic",
  underlined: "underlined",
  link: "link",
};
const SINGLE_TYPES: CodeTypes = { image: "image", "line break": "lb" };

export function writeXliff1({ sourceLocale, locale, units }: Job): string {
  const languages = { "source-language": sourceLocale, "target-language": locale };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">',
    `  ${startTag("file", { original: "site", ...languages, datatype: "html" })}`,
    "    <body>",
    ...units.map(writeUnit),
    "    </body>",
    "  </file>",
    "</xliff>\n",
  ].join("\n");
}

function writeUnit(unit: Unit): string {
  const { id, source, target, codes, limit, context, comment } = unit;
  const note = (from: string, text: string): string => element("note", { from }, escapeXml(text));
  const children = [
    element("source", {}, writeInline(source, codes)),
    // OmegaT translates the target's text, and skips a unit that has none.
    element("target", STATES[unit.state], writeInline(target ?? source, codes)),
    ...unit.places.map(({ path, line }) => writePlace(path, line)),
    ...(context ? [note("developer", `Context: ${context}`)] : []),
    ...(comment ? [note("developer", comment)] : []),
    ...unit.notes.map((text) => note("txdom", text)),
  ];
  const size = { maxwidth: limit, "size-unit": limit && "char" };
  return [
    `      ${startTag("trans-unit", { id, "xml:space": "preserve", ...size })}`,
    ...children.map((child) => `        ${child}`),
    "      </trans-unit>",
  ].join("\n");
}

function writePlace(path: string, line: number): string {
  const file = element("context", { "context-type": "sourcefile" }, escapeXml(path));
  const number = element("context", { "context-type": "linenumber" }, `${line}`);
  return element("context-group", { purpose: "location" }, file + number);
}

function writeInline(tokens: Token[], codes: Code[]): string {
  const unique = createNumbering();
  const writeToken = (token: Token): string => {
    if (typeof token === "string") {
      return escapeXml(token, (sign) => emptyElement("x", { id: unique(characterIdOf(sign)) }));
    }
    if (token.type === "close") return "</g>";
    const id = unique(inlineIdOf(token));
    const hint = hintOf(token, codes);
    if (token.type === "open") return startTag("g", { id, ctype: typeOf(hint, PAIR_TYPES) });
    return emptyElement("x", { id, ctype: typeOf(hint, SINGLE_TYPES), "equiv-text": hint.shows });
  };
  return tokens.map(writeToken).join("");
}

function typeOf({ name, meaning }: Hint, types: CodeTypes): string {
  return (meaning && types[meaning]) ?? `x-${name}`;
}
