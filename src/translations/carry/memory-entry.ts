import type { Settings } from "../../core/segment/options.js";
import type { Entry } from "../catalogs/entry.js";
import { codeString, looksPlain } from "../codes/code-string.js";
import { spellingIn } from "../codes/lexemes.js";
import type { CodedString } from "../codes/model.js";

/** These attributes may have been translated inside a tag, whatever the options were at the time. */
const TRANSLATABLE =
  "title alt placeholder value href src srcset aria-label aria-description aria-placeholder aria-roledescription aria-valuetext";

/** A string of the translation memory, with its translations. */
export interface MemoryEntry {
  key: string;
  string: string;
  context: string | undefined;
  /** Each catalog's translation is at that catalog's index. */
  variants: (Entry | undefined)[];
  /** The string is an attribute or an amount inside the string of `key`. */
  isInner?: boolean;
}

/** A translation from the memory, made ready for a string of the site. */
export interface CarriedText {
  from: MemoryEntry;
  entry: Entry;
  /** The translation of these attributes was left behind, as their words have changed. */
  reworded?: string[];
  /** The text is an attribute that was copied with its tag, and may never have been translated. */
  isCopy?: boolean;
  differsInStyleOnly?: boolean;
}

/** Reads a string that may have been extracted with other options than today's. */
export function codeOldString(string: string, { spelling, parseAttr = [] }: Settings): CodedString {
  const placeholder = (spellingIn(string, spelling) ?? spelling).spell(0);
  const names = [...TRANSLATABLE.split(" "), ...parseAttr].map((name) => name.replace(/\W/g, "."));
  const translatable = RegExp(`^(${names.join("|")})$`);
  return codeString(string, { plain: looksPlain(string, placeholder), placeholder, translatable });
}
