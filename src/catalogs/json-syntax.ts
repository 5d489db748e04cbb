import { printParseErrorCode, visit } from "jsonc-parser";
import { isRecord } from "../arguments/expect.js";
import { decodeCatalog } from "../files/decode.js";
import { about, InputError } from "../files/input-error.js";
import { lineEndOf, readBytes } from "./catalog-file.js";

export function readText(path: string): string {
  return about(path, () => decodeCatalog(readBytes(path), path));
}

export function parseObject(text: string, path: string): Record<string, unknown> {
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
  const indent = /^[ \t]+(?=")/m.exec(model)?.[0] ?? 2;
  return (JSON.stringify(value, null, indent) + "\n").replaceAll("\n", lineEndOf(model));
}

/** Also refuses two equal keys, of which `JSON.parse` keeps the last: writing would lose the other. */
export function checkSyntax(text: string, path: string): void {
  if (!text.trim()) return;
  const open: Set<string>[] = [];
  const fail = (line: number, cause: string): never => {
    throw new InputError(`${path}:${line + 1}: ${cause}`);
  };
  visit(
    text,
    {
      onObjectBegin: () => void open.push(new Set()),
      onObjectEnd: () => void open.pop(),
      onObjectProperty(key, _offset, _length, line) {
        const keys = open[open.length - 1];
        if (keys.has(key)) fail(line, `the key "${key}" is there twice`);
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
