import type { Code, CodedString, Form, Mark, Token } from "../../../translations/codes/model.js";
import { hasMark } from "../../../translations/codes/tokens.js";

const NAMES: Partial<Record<string, string>> = {
  a: "link",
  b: "bold",
  strong: "bold",
  i: "italic",
  em: "italic",
  u: "underline",
  br: "line break",
  img: "image",
  svg: "icon",
  input: "field",
  textarea: "field",
  select: "list",
};

/** What a person calls it: an element's name in plain words, or the text that a variable shows. */
export function labelOf({ kind, name, shows }: Pick<Code, "kind" | "name" | "shows">): string {
  const text = /^(select|textarea|svg)$/.test(name) ? "" : shows.replace(/\s+/g, " ").trim();
  if (kind === "variable")
    return text || (name === "i" ? "icon" : (NAMES[name] ?? name)) || "value";
  return NAMES[name] ?? name;
}

export function marksOf({ id, kind }: Code): Mark[] {
  if (kind !== "pair") return [{ type: "single", id }];
  return [
    { type: "open", id },
    { type: "close", id },
  ];
}

/** Lists the codes that the form must still get. A plural's form need not show its number. */
export function missingCodes({ tokens, when = [] }: Form, coded: CodedString): Code[] {
  return coded.codes.filter(
    (code) =>
      hasMark(coded.tokens, code.id) &&
      !code.isOptional &&
      !when.some(({ id }) => id === code.id) &&
      !marksOf(code).some(({ id, type }) => hasMark(tokens, id, type)),
  );
}

/** The ends that close no start, and the starts that have no end. */
export function strayMarks(tokens: Token[]): Mark[] {
  const open: Mark[] = [];
  const stray: Mark[] = [];
  for (const token of tokens) {
    if (typeof token === "string" || token.type === "single") continue;
    if (token.type === "open") open.push(token);
    else if (open.at(-1)?.id === token.id) open.pop();
    else stray.push(token);
  }
  return [...stray, ...open];
}
