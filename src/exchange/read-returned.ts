import { isUtf8 } from "node:buffer";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { labelToName, TextDecoder } from "@exodus/bytes/encoding.js";
import { globSync, isDynamicPattern } from "tinyglobby";
import { decodeCatalog, markedEncoding } from "../files/decode.js";
import { about, InputError, lineAt } from "../files/input-error.js";
import { readTextBytes } from "./file-text.js";
import { readCsv } from "./read-csv.js";
import { readXliff } from "./read-xliff.js";
import type { ReturnedUnit } from "./unit.js";

/** Not the locks and the copies that office programs and macOS leave beside a file. */
const RETURNED_FILE = /^(?![.~]).*\.(\w*xliff|xlf|csv|tsv)$/i;

const DECLARED_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w:.-]+)/;

/** The files that files, folders and globs name, each once. */
export function findReturned(inputs: string[]): string[] {
  const paths = inputs.flatMap((input) => {
    const stats = statSync(input, { throwIfNoEntry: false });
    if (stats ? !stats.isDirectory() : !isDynamicPattern(input)) return join(input);
    const found = stats
      ? about(input, () => readdirSync(input))
          .filter((name) => RETURNED_FILE.test(name))
          .map((name) => join(input, name))
      : globSync(input);
    if (!found.length) throw new InputError(`${input}: there is no XLIFF or CSV file to read`);
    return found.sort();
  });
  return [...new Set(paths)];
}

/** The content tells the format, as tools rename files. `encoding` is for one that declares none. */
export function readReturned(path: string, encoding?: string): ReturnedUnit[] {
  const text = about(path, () => decode(readTextBytes(path), path, encoding));
  if (!text.trim()) throw new InputError(`${path}: the file is empty`);
  return /^\s*</.test(text) ? readXliff(text, path) : readCsv(text, path);
}

/** A text editor changes the encoding and leaves the declaration, so valid UTF-8 is taken as that. */
function decode(bytes: Buffer, path: string, given: string | undefined): string {
  if (given && !labelToName(given)) {
    throw new InputError(`"${given}" is not an encoding such as windows-1252 or shift_jis`);
  }
  if (markedEncoding(bytes) || isUtf8(bytes)) return decodeCatalog(bytes, path);
  const declared = DECLARED_ENCODING.exec(bytes.toString("latin1", 0, 200))?.[1];
  const named = labelToName(given ?? declared ?? "");
  const encoding = named && !/^(UTF-|replacement)/.test(named) ? named : "UTF-8";
  const text = new TextDecoder(encoding).decode(bytes);
  if (!text.includes("\ufffd")) return text;
  throw new InputError(
    `${path}:${lineAt(text, text.indexOf("\ufffd"))}: this line is not ${encoding}; ` +
      "save the file as UTF-8, or name its encoding, as in --encoding windows-1252",
  );
}
