import { textOfEntry } from "../../core/keys/lookup.js";
import { createPlaceholder, SPELLINGS } from "../../core/message/placeholder.js";
import { readQuietly } from "../../generators/survey/survey.js";
import { sample } from "../../project/listing.js";
import { settingsOf } from "../../project/options.js";
import { type CatalogPaths, readShown } from "../../translations/catalogs/folder.js";
import { keyStyleOf } from "../../translations/strings/key-style.js";
import type { Advice, Entry } from "./config-text.js";

const SAMPLE_SIZE = 50;

const LEAN: Entry = {
  name: "lean",
  value: true,
  comment: "Strings have no attributes or icons, so translations outlive a restyling.",
};

type Style = "lean" | "default" | "compat";

const ADVICE: Record<Style, Advice> = {
  lean: { findings: ["The catalogs have lean keys."], entries: [LEAN] },
  default: {
    findings: ["The catalogs' keys are not lean, and stay as they are."],
    entries: [],
  },
  compat: {
    findings: ["The catalogs have the keys of @transifex/dom, which stay as they are (compat)."],
    entries: [{ name: "compat", value: true, comment: "The keys of @transifex/dom." }],
  },
};

/** New catalogs get lean keys. Those in use keep theirs, whichever options made them. */
export function proposeKeys(
  paths: string[],
  catalogs: CatalogPaths,
  typed: Record<string, unknown>,
): Advice & { isNew: boolean } {
  const entries = [...catalogs.values()].flatMap((path) => Object.entries(readShown(path)));
  const isStyleTyped = !!(typed.lean ?? typed.compat);
  if (!entries.length) return { isNew: true, findings: [], entries: isStyleTyped ? [] : [LEAN] };

  const keys = new Set(entries.map(([key]) => key));
  const texts = [...keys, ...entries.map(([, entry]) => textOfEntry(entry))].filter(
    (text) => typeof text === "string",
  );
  const shape = { ...hashingOf(keys), ...spellingOf(texts) };
  const style = isStyleTyped ? undefined : findStyle(paths, keys, texts, { ...shape, ...typed });
  const shaped = Object.entries(shape).map(([name, value]) => ({
    name,
    value,
    comment: "As the catalogs have it.",
  }));
  return {
    isNew: false,
    findings: style ? ADVICE[style].findings : [],
    entries: [...(style ? ADVICE[style].entries : []), ...shaped],
  };
}

function hashingOf(keys: Set<string>): { key?: string } {
  const hashed = [...keys].filter((key) => /^[\da-f]{32}$/.test(key));
  return hashed.length > keys.size / 2 ? { key: "hashed" } : {};
}

function spellingOf(texts: string[]): { placeholder?: string } {
  const uses = (spelling: string): number => {
    const { pattern } = createPlaceholder(spelling);
    return texts.filter((text) => text.search(pattern) >= 0).length;
  };
  const [commonest] = [...SPELLINGS].sort((one, other) => uses(other) - uses(one));
  return commonest === SPELLINGS[0] ? {} : { placeholder: commonest };
}

/** The style in which the pages give the most of `keys`. In a tie, their markup decides. */
function findStyle(
  paths: string[],
  keys: Set<string>,
  texts: string[],
  options: Record<string, unknown>,
): Style {
  const styles: Style[] =
    keyStyleOf(texts) === "lean" ? ["lean", "default", "compat"] : ["default", "lean", "compat"];
  let best = { style: styles[0], matches: 0 };
  for (const style of styles) {
    const flags = { ...options, lean: style === "lean", compat: style === "compat" };
    const settings = settingsOf(flags);
    const found = [...sample(paths, SAMPLE_SIZE)].flatMap((path) => [
      ...(readQuietly(path, settings)?.groups.keys() ?? []),
    ]);
    const matches = new Set(found.filter((key) => keys.has(key))).size;
    if (matches > best.matches) best = { style, matches };
  }
  return best.style;
}
