// The Debian Handbook is by Raphaël Hertzog and Roland Mas, and its Spanish by its translators. It is
// read from Debian's package debian-handbook.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compileHTML } from "../dist/server.js";
import { inProject } from "./project.js";
import { report } from "./measure.js";

const HANDBOOK = "/usr/share/doc/debian-handbook/html";

/** The new chapter takes this number, so every later one moves up. */
const NEW_CHAPTER = 2;

/** A chapter's number stands after a label, or at the start of a heading, a link or a link's title. */
const CHAPTER_NUMBER =
  /(?<=(?:Chapter|Section|Figure|Table|Example)\s)\d+|(?<=>|title=")\d+(?=(?:\.\d+)*\.\s)/g;

const renumber = (html) =>
  html.replace(CHAPTER_NUMBER, (number) => (number >= NEW_CHAPTER ? Number(number) + 1 : number));

const read = (locale, page) => readFileSync(join(HANDBOOK, locale, page), "utf8");

/** Pairs the strings of two pages by position, where the pages have equally many. */
function pairStrings(pages, lean) {
  return pages.flatMap((page) => {
    const [english, spanish] = ["en-US", "es-ES"].map((locale) =>
      Object.keys(compileHTML(read(locale, page), { lean }).getStringsJSON()),
    );
    return english.length === spanish.length ? english.map((key, at) => [key, spanish[at]]) : [];
  });
}

export async function run() {
  if (!existsSync(HANDBOOK)) return report("Skipped", "", "install debian-handbook");
  const pages = readdirSync(join(HANDBOOK, "en-US")).filter((name) => name.endsWith(".html"));
  for (const lean of [false, true]) {
    await inProject(({ txdom, write }) => {
      const flags = ["site", "--catalogs", "locales", ...(lean ? ["--lean"] : [])];
      const measure = (edit) => {
        for (const page of pages) write(`site/${page}`, edit(read("en-US", page)));
        const [{ added }] = JSON.parse(txdom("extract", ...flags, "--json").stdout).catalogs;
        const [{ translated, total }] = JSON.parse(
          txdom("check", ...flags, "--json").stdout,
        ).locales;
        return { added, share: (100 * translated) / total };
      };
      write("locales/es.json", JSON.stringify(Object.fromEntries(pairStrings(pages, lean))));
      const before = measure((html) => html);
      const after = measure(renumber);
      report(
        `Points lost, with ${lean ? "lean" : "default"} keys`,
        (before.share - after.share).toFixed(1),
        `${before.share.toFixed(1)}% to ${after.share.toFixed(1)}%; ${after.added} new keys`,
      );
    });
  }
}
