import { readFileSync } from "node:fs";
import { join } from "node:path";
import { legacyHookDecode } from "@exodus/bytes/encoding.js";
import sniff from "html-encoding-sniffer";

// Third-party pages are not part of the project. REAL_PAGES may name a folder of them, with a
// keys.json that lists the keys of @transifex/dom for each.
const folder = process.env.REAL_PAGES;
const index = folder ? JSON.parse(readFileSync(join(folder, "keys.json"))) : {};

export const realPages = Object.entries(index).map(([name, compatKeys]) => {
  const bytes = readFileSync(join(folder, name));
  const html = legacyHookDecode(bytes, sniff(bytes, { defaultEncoding: "UTF-8" }));
  return { name, html, compatKeys };
});
