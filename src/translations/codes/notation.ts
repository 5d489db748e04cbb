// Words and codes as one line of text, for a cell, a prompt or a message:
// `Read <1>the news</1>, <2/>`. A backslash stands before words that look like a code.

import { FORMATTING, VOID } from "../../core/message/markup.js";
import { createPlaceholder } from "../../core/message/placeholder.js";
import { Refusal } from "../../core/message/refusal.js";
import type { CodedString, Mark, Token } from "./model.js";
import { addToken } from "./tokens.js";

const ID = `v?\\d+|#|${FORMATTING.source.slice(2, -2)}`;
const MARK = `<(/?)(${ID})((?: (?:lang|dir)=[\\w-]+){0,2}) ?(/?)>`;
const MARK_AND_BACKSLASHES = RegExp(`(?<!\\\\)(\\\\*)${MARK}`, "gi");
const LAST_BACKSLASHES = /(?<!\\)\\+$/;

export function writeNotation(tokens: Token[]): string {
  return tokens
    .map((token, at) => {
      if (typeof token !== "string") return writeMark(token);
      const words = token.replace(MARK_AND_BACKSLASHES, "$1\\$&");
      return at + 1 < tokens.length ? words.replace(LAST_BACKSLASHES, "$&$&") : words;
    })
    .join("");
}

function writeMark({ type, id, lang, dir }: Mark): string {
  if (type === "close") return `</${id}>`;
  const attributes = (lang ? ` lang=${lang}` : "") + (dir ? ` dir=${dir}` : "");
  return `<${id}${attributes}${type === "single" ? "/" : ""}>`;
}

export function readNotation(text: string): Token[] {
  const tokens: Token[] = [];
  let done = 0;
  for (const match of text.matchAll(MARK_AND_BACKSLASHES)) {
    const [whole, backslashes, closes, name, attributes, isSingle] = match;
    addToken(tokens, text.slice(done, match.index) + "\\".repeat(backslashes.length >> 1));
    done = match.index + whole.length;
    if (backslashes.length % 2) {
      addToken(tokens, whole.slice(backslashes.length));
      continue;
    }
    const id = name.toLowerCase();
    const mark: Mark = {
      type: closes ? "close" : isSingle || VOID.test(id) ? "single" : "open",
      id,
    };
    for (const [, attribute, value] of attributes.matchAll(/(lang|dir)=(\S+)/g)) {
      mark[attribute as "lang" | "dir"] = value;
    }
    tokens.push(mark);
  }
  addToken(tokens, text.slice(done));
  return tokens;
}

/** A refusal names placeholders, which whoever works with codes has never seen. */
export function explainInCodes({ reason, message }: Refusal, coded: CodedString): Refusal {
  const explained = message.replace(createPlaceholder(coded.placeholder).pattern, (placeholder) => {
    const code = coded.codes.find(({ markup }) => markup.includes(placeholder));
    if (!code) return placeholder;
    return writeMark({ type: code.kind === "pair" ? "open" : "single", id: code.id });
  });
  return new Refusal(reason, explained);
}
