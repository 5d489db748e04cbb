import type { Field, Message, Part } from "./message.js";
import { EMPTY_MESSAGE } from "./message.js";
import { foldedLines, hasEscapedBytes } from "./quoting.js";

const FIELDS = Object.keys(EMPTY_MESSAGE) as Field[];

export function changedFields(old: Message, message: Message): Field[] {
  if (old === message) return [];
  return FIELDS.filter((field) => !saySame(field, old, message));
}

function saySame(field: Field, one: Message, other: Message): boolean {
  const [ours, theirs] = [one[field], other[field]];
  if (typeof ours !== "object" || typeof theirs !== "object") return ours === theirs;
  if (ours.length === theirs.length && ours.every((item, at) => item === theirs[at])) return true;
  return field === "references" && placesOf(ours) === placesOf(theirs);
}

/** gettext's tools fill, sort and unite references, and mark off a name with a space in it. */
function placesOf(references: readonly string[]): string {
  return [...new Set(references.join(" ").match(/[^\s\u2068\u2069]+/g))].sort().join(" ");
}

/** The fields whose escaped bytes would mean something else in another charset. */
export function fieldsWithBytes(parts: Part[]): Field[] {
  const quoted = parts.filter(({ field }) => /^(msg|previous)/.test(field));
  return quoted.filter(({ text }) => hasEscapedBytes(text)).map(({ field }) => field);
}

export function formatMessage(message: Message, lineEnd: string): string {
  return rewrite([], message, FIELDS, lineEnd);
}

/** An entry's text with `fields` written anew. All its other lines stay as they are. */
export function rewrite(parts: Part[], message: Message, fields: Field[], lineEnd: string): string {
  let result = parts;
  for (const field of fields) {
    const lines = linesOf(field, message).map((line) => line + lineEnd);
    const rank = FIELDS.indexOf(field);
    const own = result.findIndex((part) => part.field === field);
    const at = own >= 0 ? own : result.findIndex((part) => FIELDS.indexOf(part.field) > rank);
    result = result.filter((part) => part.field !== field);
    result.splice(at >= 0 ? at : result.length, 0, { field, text: lines.join("") });
  }
  return result.map(({ text }) => text).join("");
}

function linesOf(field: Field, message: Message): readonly string[] {
  switch (field) {
    case "comments":
      return message.comments;
    case "notes":
      return message.notes.map((note) => `#. ${note}`.trimEnd());
    case "references":
      return message.references.map((reference) => `#: ${reference}`);
    case "flags":
      return message.flags.length ? [`#, ${message.flags.join(", ")}`] : [];
    case "previous":
      return optionalLines("msgid", message.previous).map((line) => `#| ${line}`);
    case "msgstr":
      return message.msgstr.flatMap((form, at) =>
        foldedLines(message.msgid_plural === undefined ? field : `${field}[${at}]`, form),
      );
    default:
      return optionalLines(field, message[field]);
  }
}

function optionalLines(keyword: string, text: string | undefined): string[] {
  return text === undefined ? [] : foldedLines(keyword, text);
}
