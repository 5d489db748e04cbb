import { readAttributes, TAG } from "../../core/message/markup.js";
import { ANY_PLACEHOLDER } from "../codes/lexemes.js";
import { lettersOf } from "../matching/plain-text.js";

export type KeyStyle = "lean" | "default";

/** A translator may add these to a tag in either style. */
const ADDED_ATTRIBUTES = ["lang", "dir"];

/** Tells the key style of a string, or of its translation, by its tags. Most strings fit both. */
function styleOf(text: string): KeyStyle | undefined {
  let style: KeyStyle | undefined;
  for (const [tag, isEnd, name] of text.matchAll(TAG)) {
    if (isEnd) continue;
    const names = [...readAttributes(tag).keys()].filter((one) => !ADDED_ATTRIBUTES.includes(one));
    if (names.some((attribute) => attribute !== "n")) return "default";
    if (names.length || name === "a") style = "lean";
  }
  return style;
}

/** The style of most of `texts`: a catalog's keys and, as those may be hashed, its translations. */
export function keyStyleOf(texts: Iterable<string>): KeyStyle | undefined {
  const counts = { lean: 0, default: 0 };
  for (const text of texts) {
    const style = text.includes("<") && styleOf(text);
    if (style) counts[style]++;
  }
  if (!counts.lean && !counts.default) return undefined;
  return counts.lean >= counts.default ? "lean" : "default";
}

/**
 * What to tell the owner if a catalog lacks the site's `missing` keys because its own are in the
 * other style. `catalog` has each key with its translation, which may be empty.
 */
export function otherStyleNotice(
  catalog: Iterable<readonly [key: string, translation: string]>,
  missing: Iterable<string>,
  isLean: boolean,
): string | undefined {
  const entries = new Map(catalog);
  const absent = [...missing].filter((key) => !entries.has(key));
  if (!absent.length) return undefined;
  const style = keyStyleOf([...entries].flat());
  const isOther = style
    ? isLean !== (style === "lean")
    : hasTwinInOtherStyle([...entries.keys()], absent, isLean);
  if (!isOther) return undefined;
  return isLean
    ? "its keys are not lean, so strings with markup miss their translations; `txdom extract --lean` converts them"
    : "its keys are lean, so strings with markup miss their translations; add --lean, or `lean: true` to the configuration";
}

/** A string's lean key has the same letters as its default key, with less markup. */
function hasTwinInOtherStyle(known: string[], absent: string[], isLean: boolean): boolean {
  const byLetters = new Map(known.map((key) => [lettersOf(key), key]));
  return absent.some((key) => {
    const twin = byLetters.get(lettersOf(key));
    if (!twin) return false;
    const [lean, full] = isLean ? [key, twin] : [twin, key];
    return countSigns(lean) < countSigns(full);
  });
}

function countSigns(key: string): number {
  const tags = [...key.matchAll(TAG)].map(([tag]) => 1 + readAttributes(tag).size);
  return tags.reduce((sum, count) => sum + count, key.match(ANY_PLACEHOLDER)?.length ?? 0);
}
