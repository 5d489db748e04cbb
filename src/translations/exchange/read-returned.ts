import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { labelToName } from "@exodus/bytes/encoding.js";
import { globSync, isDynamicPattern } from "tinyglobby";
import { about, InputError } from "../../core/input-error.js";
import { decodeXml, isUnicode } from "../../files/decode.js";
import { toGlob } from "../../files/glob.js";
import { readTextBytes } from "./file-text.js";
import { readColumns, type SheetHints } from "./foreign/read-columns.js";
import { looksLikePO, readPO } from "./foreign/read-po.js";
import { readCsv } from "./read-csv.js";
import { readTmx } from "./read-tmx.js";
import { readXliff } from "./read-xliff.js";
import type { ReturnedUnit } from "./unit.js";
import { readUnitId } from "./unit-id.js";

/** Not the locks and the copies that office programs and macOS leave beside a file. */
const RETURNED_FILE = /^(?![.~]).*\.(\w*xliff|xlf|csv|tsv)$/i;
/** An agency may send its memory along, so a folder gives these only if it has nothing else. */
const MEMORY_FILE = /^(?![.~]).*\.(tmx|po)$/i;

const TMX_START = /^\s*(?:<!--(?:(?!-->)[^])*-->\s*|<[?!](?!--)[^>]*>\s*)*<(?:\w+:)?tmx[\s>]/;

const PAGES_HINT = '; for translated pages, run "txdom adopt"';

/** The files that files, folders and globs name, each once. */
export function findReturned(inputs: string[]): string[] {
  const paths = inputs.flatMap((input) => {
    const stats = statSync(input, { throwIfNoEntry: false });
    if (stats ? !stats.isDirectory() : !isDynamicPattern(toGlob(input))) return join(input);
    const found = stats ? listFolder(input) : globSync(toGlob(input));
    if (!found.length)
      throw new InputError(`${input}: there is no XLIFF, CSV, TMX or PO file to read${PAGES_HINT}`);
    return found.sort();
  });
  return [...new Set(paths)];
}

function listFolder(folder: string): string[] {
  const names = about(folder, () => readdirSync(folder));
  const kind = names.some((name) => RETURNED_FILE.test(name)) ? RETURNED_FILE : MEMORY_FILE;
  return names.filter((name) => kind.test(name)).map((name) => join(folder, name));
}

export interface ReadingHints extends SheetHints {
  /** This is for a file that declares none. */
  encoding?: string;
}

/** The content tells the format, as tools rename files. */
export function readReturned(path: string, hints: ReadingHints = {}): ReturnedUnit[] {
  const bytes = readTextBytes(path);
  if (bytes.length && looksLikePO(bytes, path)) return about(path, () => readPO(bytes, path));
  const text = about(path, () => decode(bytes, path, hints.encoding));
  if (!text.trim()) throw new InputError(`${path}: the file is empty`);
  if (isPage(text)) throw new InputError(`${path}: this is a page${PAGES_HINT} on its folder`);
  if (TMX_START.test(text.slice(0, 4096))) return readTmx(text, path, hints.sourceLocale);
  // A sheet without a header may start with a tag.
  const xmlStart = /\.[ct]sv$/i.test(path) ? /^\s*<(\?xml|xliff)/ : /^\s*</;
  if (xmlStart.test(text)) return withOrigin(readXliff(text, path));
  const own = readCsv(text, path, isUnicode(bytes));
  if (own && !isForeign(own)) return own;
  const units = readColumns(text, path, isUnicode(bytes), hints) ?? own;
  if (units) return units;
  throw new InputError(
    `${path}: this is neither XLIFF nor CSV with the columns "id" and "translation", nor TMX, PO or a sheet with the columns "source" and "translation"`,
  );
}

function isPage(text: string): boolean {
  return /^\s*(<\?xml[^>]*>\s*)?<(!doctype\s+)?html[\s>]/i.test(text);
}

/** Among ids that export wrote, any other has been damaged. A file without one is another tool's. */
function isForeign(units: ReturnedUnit[]): boolean {
  return units.length > 0 && !units.some(({ id }) => readUnitId(id));
}

/** What another tool has filled in may be for other words, so it must not show as a draft would. */
function withOrigin(units: ReturnedUnit[]): ReturnedUnit[] {
  if (!isForeign(units)) return units;
  return units.map((unit) => ({ ...unit, foreign: { needsReview: unit.isSuggestion } }));
}

function decode(bytes: Buffer, path: string, given: string | undefined): string {
  if (given && !labelToName(given)) {
    throw new InputError(`"${given}" is not an encoding such as windows-1252 or shift_jis`);
  }
  const advice = "save the file as UTF-8, or name its encoding, as in --encoding windows-1252";
  return decodeXml(bytes, path, given, advice);
}
