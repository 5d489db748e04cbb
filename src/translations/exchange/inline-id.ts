// The id of an XLIFF inline element: "2" for a code, "count" for a plural's number, "em_lang-fr" for
// formatting that a translation added, and "char-1B" for a character that XML cannot hold. An id is
// unique in its text, so a repeat ends in ".2".

import type { Mark } from "../codes/model.js";
import { COUNT } from "../codes/tokens.js";

export function inlineIdOf({ id, lang, dir }: Mark): string {
  const name = id === COUNT ? "count" : id;
  const attribute = (key: string, value = ""): string =>
    /^[\w-]+$/.test(value) ? `_${key}-${value}` : "";
  return name + attribute("lang", lang) + attribute("dir", dir);
}

export function hexOf(character: string): string {
  return character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
}

export function characterIdOf(character: string): string {
  return `char-${hexOf(character)}`;
}

/** Makes the ids of one source or target unique. */
export function createNumbering(): (id: string) => string {
  const counts = new Map<string, number>();
  return (id) => {
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    return count > 1 ? `${id}.${count}` : id;
  };
}

export function readInlineId(inlineId: string, type: Mark["type"]): Mark | string {
  const first = inlineId.trim().replace(/\.\d+$/, "");
  const character = /^char-([\dA-F]{4})$/.exec(first);
  if (character) return String.fromCharCode(parseInt(character[1], 16));
  const [, id = first, lang, dir] = /^([a-z]+)(?:_lang-(.+?))?(?:_dir-(.+))?$/.exec(first) ?? [];
  const mark: Mark = { type, id: id === "count" ? COUNT : id };
  return type === "close" ? mark : { ...mark, ...(lang && { lang }), ...(dir && { dir }) };
}
