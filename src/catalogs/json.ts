import { printParseErrorCode, visit } from "jsonc-parser";
import { isRecord } from "../arguments/expect.js";
import { decodeCatalog } from "../files/decode.js";
import { InputError } from "../files/input-error.js";
import type { Catalog, Lookup } from "../keys/lookup.js";
import { createLookup, entriesOf, textOfEntry } from "../keys/lookup.js";
import type { CatalogFile } from "./catalog-file.js";
import { lineEndOf } from "./catalog-file.js";

function parseCatalog(text: string, path: string): Record<string, unknown> {
  let whole: unknown;
  try {
    whole = text.trim() ? JSON.parse(text) : {};
  } catch (error) {
    // Node's own message often has no position.
    throwFirstFault(text, path);
    throw error;
  }
  if (!isRecord(whole)) throw new InputError(`${path}:1: a catalog must be an object, by key`);
  return whole;
}

/** Only for reading, so it lets go of the file's text, which is up to twice the size of the rest. */
export function readJSONLookup(bytes: Buffer, path: string): Lookup {
  return createLookup(parseCatalog(decodeCatalog(bytes, path), path) as Catalog);
}

export function readJSONCatalog(bytes: Buffer, path: string): CatalogFile {
  const text = decodeCatalog(bytes, path);
  const whole = parseCatalog(text, path);
  // Without a prototype, "__proto__" is a key like any other.
  const entries = Object.setPrototypeOf(entriesOf(whole), null) as Record<string, unknown>;
  let isNested: boolean | undefined;

  function set(key: string, string: string): void {
    const entry = entries[key];
    isNested ??= entries !== whole || Object.values(entries).some(isRecord);
    if (isRecord(entry)) entry.string = string;
    else entries[key] = isNested ? { string } : string;
  }

  return {
    keys: () => Object.keys(entries),
    has: (key) => key in entries,
    get: (key) => textOfEntry(entries[key]),
    set,
    describe(key) {
      if (!(key in entries)) set(key, "");
    },
    remove: (key) => delete entries[key],
    toText() {
      // JSON.parse kept only the last of two equal keys, and writing would lose the other.
      if (text.trim()) throwFirstFault(text, path);
      const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? 2;
      return (JSON.stringify(whole, null, indent) + "\n").replaceAll("\n", lineEndOf(text));
    },
  };
}

function throwFirstFault(text: string, path: string): void {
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
        if (open.at(-1)!.has(key)) fail(line, `the key "${key}" is there twice`);
        open.at(-1)!.add(key);
      },
      onError(code, _offset, _length, line) {
        const words = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
        fail(line, `this is not valid JSON: ${words.toLowerCase()}`);
      },
    },
    { disallowComments: true },
  );
}
