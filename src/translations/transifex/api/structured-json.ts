import { isRecord } from "../../../core/expect.js";
import type { StringsJSON } from "../../../core/segment/strings.js";
import { fieldOf, textAt } from "../../net/json.js";

export const FORMAT = "STRUCTURED_JSON";

const FIELDS = ["string", "context", "developer_comment", "character_limit"];

/** The service cannot write a download that has the key `string`, so that key is sent with a tilde. */
const RESERVED_KEY = /^string~*$/;

/**
 * The service parses a text that starts as an ICU plural. It fails the whole file on one that it
 * does not support, and takes none as the translation of an ordinary string. After a word joiner,
 * which shows as nothing, it is plain text there.
 */
const JOINER = "\u2060";
const PLURAL_START = /^\u2060*\s*{[^{},]*,\s*plural\b/i;

/** How a download shows the untranslated plural of another tool. */
const EMPTY_PLURAL = /^\s*{[^{},]*,\s*plural\s*,(\s*[\w=]+\s*{\s*})+\s*}\s*$/;

/** A file's entries by their keys on the wire. Those that came from the service stay as they are. */
export type WireFile = Map<string, unknown>;

export function wireKey(key: string): string {
  return RESERVED_KEY.test(key) ? `${key}~` : key;
}

export function wireText(text: string): string {
  return PLURAL_START.test(text) ? JOINER + text : text;
}

export function toWire(strings: StringsJSON): WireFile {
  return new Map(
    Object.entries(strings).map(([key, { string, meta }]) => {
      const { context, developer_comment, character_limit } = meta;
      const entry = { string: wireText(string), context, developer_comment, character_limit };
      return [wireKey(key), entry];
    }),
  );
}

/** The translations in a download, by their own keys. */
export function fromWire(file: WireFile): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [key, entry] of withText(file)) {
    const text = textAt(entry, "string");
    texts.set(
      RESERVED_KEY.test(key) ? key.replace(/~$/, "") : key,
      text.startsWith(JOINER) && PLURAL_START.test(text) ? text.slice(JOINER.length) : text,
    );
  }
  return texts;
}

/** Blank entries are left out, as the service skips them. */
export function withText(file: WireFile): WireFile {
  return new Map(
    [...file].filter(([, entry]) => {
      const text = textAt(entry, "string");
      return text.trim() && !EMPTY_PLURAL.test(text);
    }),
  );
}

export function readWireFile(content: unknown): WireFile {
  if (!isRecord(content)) throw new Error("the download holds no strings");
  return new Map(Object.entries(content));
}

export function writeWireFile(file: WireFile): string {
  return JSON.stringify(Object.fromEntries(file), null, 2);
}

export function isSameFileEntry(one: unknown, other: unknown): boolean {
  return FIELDS.every((name) => (fieldOf(one, name) || "") === (fieldOf(other, name) || ""));
}

/** Another tool may have nested its strings in groups. */
export function countStrings(entries: Iterable<unknown>): number {
  let count = 0;
  for (const entry of entries) {
    if (textAt(entry, "string")) count++;
    else if (entry && typeof entry === "object") count += countStrings(Object.values(entry));
  }
  return count;
}
