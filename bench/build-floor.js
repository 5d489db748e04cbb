// The floor of a build: parse each catalog, parse each page once with source positions, and write
// it eleven times.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "parse5";

const [site, out, catalogs] = process.argv.slice(2);
globalThis.catalogs = readdirSync(catalogs).map((file) =>
  JSON.parse(readFileSync(join(catalogs, file), "utf8")),
);
const pages = readdirSync(site, { recursive: true }).filter((file) => file.endsWith(".html"));
const folders = Array.from({ length: 11 }, (_, at) => join(out, `${at}`));
for (const below of new Set(pages.map(dirname))) {
  for (const folder of folders) mkdirSync(join(folder, below), { recursive: true });
}
for (const page of pages) {
  const html = readFileSync(join(site, page), "utf8");
  parse(html, { sourceCodeLocationInfo: true });
  for (const folder of folders) writeFileSync(join(folder, page), html);
}
