import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { legacyHookDecode } from "@exodus/bytes/encoding.js";
import sniff from "html-encoding-sniffer";

// Third-party pages are not part of the project. Where a folder of them is at hand, with a
// keys.json that lists the keys of @transifex/dom for each, the tests use it.
const folder = process.env.REAL_PAGES ?? join(import.meta.dirname, "../../../shared/pages");
const index = join(folder, "keys.json");

export const realPages = Object.entries(
  existsSync(index) ? JSON.parse(readFileSync(index)) : {},
).map(([name, compatKeys]) => {
  const bytes = readFileSync(join(folder, name));
  const html = legacyHookDecode(bytes, sniff(bytes, { defaultEncoding: "UTF-8" }));
  return { name, html, compatKeys };
});
