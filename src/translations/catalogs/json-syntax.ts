import { printParseErrorCode, visit } from "jsonc-parser";
import { isRecord } from "../../core/expect.js";
import { about, InputError } from "../../core/input-error.js";
import { decodeCatalog } from "../../files/decode.js";
import { lineEndOf, readBytes } from "./catalog-file.js";
import { MergeFault, refuseConflict } from "./merge/markers.js";

export function readText(path: string): string {
  return about(path, () => decodeCatalog(readBytes(path), path));
}

export function parseCatalogJSON(text: string, path: string): Record<string, unknown> {
  let whole: unknown;
  try {
    whole = text.trim() ? JSON.parse(text) : {};
  } catch (error) {
    // Node's own message often has no position.
    checkSyntax(text, path);
    throw error;
  }
  if (!isRecord(whole)) throw new InputError(`${path}:1: a catalog must be an object, by key`);
  return whole;
}

/** JSON with the indentation and line ends of `model`. */
export function formatLike(model: string, value: unknown): string {
  return (JSON.stringify(value, null, indentOf(model)) + "\n").replaceAll("\n", lineEndOf(model));
}

function indentOf(model: string): string {
  return /^[ \t]+(?=")/m.exec(model)?.[0] ?? "  ";
}

/**
 * Gives some members of a text from `formatLike` new values, which is far quicker than formatting
 * all anew. They stand `depth` objects deep. Returns nothing unless each is there exactly once.
 */
export function replaceMembers(
  formatted: string,
  depth: number,
  members: [key: string, value: unknown][],
): string | undefined {
  const indent = indentOf(formatted);
  const newLine = (formatted.endsWith("\r\n") ? "\r\n" : "\n") + indent.repeat(depth);
  let text = formatted;
  for (const [key, value] of members) {
    const name = `${newLine}${JSON.stringify(key)}: `;
    const start = text.indexOf(name) + name.length;
    if (start < name.length || text.includes(name, start)) return undefined;
    const [line] = /^[^\r\n]*?(?=,?\r?\n)/.exec(
      text.slice(start, text.indexOf("\n", start) + 1),
    ) ?? [""];
    const closing = { "{": `${newLine}}`, "[": `${newLine}]` }[line];
    const end = closing ? text.indexOf(closing, start) + closing.length : start + line.length;
    text =
      text.slice(0, start) +
      JSON.stringify(value, null, indent).replaceAll("\n", newLine) +
      text.slice(end);
  }
  return text;
}

/** Adds a last member to the outermost object of a text from `formatLike`. */
export function withLastMember(formatted: string, key: string, value: unknown): string {
  const end = formatted.lastIndexOf("}");
  const member = formatLike(formatted.slice(0, 1000), { [key]: value }).slice(1);
  return `${formatted.slice(0, end).trimEnd()},${member}`;
}

/** Also refuses two equal keys, of which `JSON.parse` keeps the last: writing would lose the other. */
export function checkSyntax(text: string, path: string): void {
  if (!text.trim()) return;
  refuseConflict(text, path);
  const open: Set<string>[] = [];
  const fail = (line: number, cause: string, Fault = InputError): never => {
    throw new Fault(`${path}:${line + 1}: ${cause}`);
  };
  visit(
    text,
    {
      onObjectBegin: () => void open.push(new Set()),
      onObjectEnd: () => void open.pop(),
      onObjectProperty(key, _offset, _length, line) {
        const keys = open[open.length - 1];
        if (keys.has(key)) fail(line, `the key "${key}" is there twice`, MergeFault);
        keys.add(key);
      },
      onError(code, _offset, _length, line) {
        const words = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
        fail(line, `this is not valid JSON: ${words.toLowerCase()}`);
      },
    },
    { disallowComments: true },
  );
}
