import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Expectation } from "../arguments/expect.js";
import { A_LIST, A_STRING, isRecord } from "../arguments/expect.js";
import { replaceFiles } from "../files/atomic.js";
import { about, InputError, lineAt } from "../files/input-error.js";
import type { StringMeta, StringsJSON } from "../segment/strings.js";
import { checkSyntax, formatLike, parseObject, readText } from "./json-syntax.js";

/** The strings that belong to no page, such as those that scripts write. One file serves all locales. */
export const EXTRA_STRINGS = "extra-strings.json";

const META_TYPES: Record<keyof StringMeta, Expectation> = {
  context: A_STRING,
  developer_comment: A_STRING,
  character_limit: [Number.isInteger, "a whole number"],
  tags: A_LIST,
  occurrences: A_LIST,
};

export function readExtraStrings(folder: string): StringsJSON {
  const path = join(folder, EXTRA_STRINGS);
  const strings = Object.create(null) as StringsJSON;
  for (const [key, entry] of Object.entries(parseObject(readText(path), path))) {
    const { string, meta = {} } = isRecord(entry) ? entry : { string: undefined };
    if (!string || typeof string !== "string" || !isRecord(meta))
      throw new InputError(`${path}: "${key}" must be an object such as { "string": "Copied!" }`);
    for (const [name, [isValid, kind]] of Object.entries(META_TYPES)) {
      if (meta[name] !== undefined && !isValid(meta[name]))
        throw new InputError(`${path}: the ${name} of "${key}" must be ${kind}`);
    }
    strings[key] = { string, meta };
  }
  return strings;
}

export function lineOfExtraString(folder: string, key: string): number {
  const text = readText(join(folder, EXTRA_STRINGS));
  return lineAt(text, Math.max(0, text.indexOf(JSON.stringify(key))));
}

export function addExtraStrings(folder: string, strings: StringsJSON): void {
  const path = join(folder, EXTRA_STRINGS);
  const text = readText(path);
  checkSyntax(text, path);
  about(path, () => mkdirSync(folder, { recursive: true }));
  replaceFiles([[path, formatLike(text, { ...readExtraStrings(folder), ...strings })]]);
}

/** The pages' strings, and after them the folder's extra strings that no page has. */
export function withExtraStrings(ofPages: StringsJSON, folder: string): StringsJSON {
  const all = Object.assign(Object.create(null) as StringsJSON, ofPages);
  for (const [key, source] of Object.entries(readExtraStrings(folder))) all[key] ??= source;
  return all;
}
