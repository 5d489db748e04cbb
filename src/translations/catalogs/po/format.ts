import { EMPTY_MESSAGE, type Field, type FieldText, type POMessage } from "./message.js";
import { foldedLines, hasEscapedBytes } from "./quoting.js";

const FIELDS = Object.keys(EMPTY_MESSAGE) as Field[];

export function changedFields(old: POMessage, message: POMessage): Field[] {
  if (old === message) return [];
  return FIELDS.filter((field) => !saySame(field, old, message));
}

function saySame(field: Field, one: POMessage, other: POMessage): boolean {
  const [ours, theirs] = [one[field], other[field]];
  if (typeof ours !== "object" || typeof theirs !== "object") return ours === theirs;
  return ours.length === theirs.length && ours.every((item, at) => item === theirs[at]);
}

/** The fields whose escaped bytes would mean something else in another charset. */
export function fieldsWithBytes(parts: FieldText[]): Field[] {
  const quoted = parts.filter(({ field }) => /^(msg|previous)/.test(field));
  return quoted.filter(({ text }) => hasEscapedBytes(text)).map(({ field }) => field);
}

export function formatMessage(message: POMessage, lineEnd: string): string {
  return rewrite([], message, FIELDS, lineEnd);
}

/** An entry's text with `fields` written anew. All its other lines stay as they are. */
export function rewrite(
  parts: FieldText[],
  message: POMessage,
  fields: Field[],
  lineEnd: string,
): string {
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

function linesOf(field: Field, message: POMessage): readonly string[] {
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
