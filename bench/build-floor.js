// The floor of a build: parse each catalog, then read each page, parse it with source positions,
// and write it eleven times.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "parse5";

const [site, out, catalogs] = process.argv.slice(2);
globalThis.catalogs = readdirSync(catalogs).map((file) =>
  JSON.parse(readFileSync(join(catalogs, file), "utf8")),
);
const folders = Array.from({ length: 11 }, (_, at) => join(out, `${at}`));
for (const folder of folders) mkdirSync(folder, { recursive: true });
for (const file of readdirSync(site)) {
  const html = readFileSync(join(site, file), "utf8");
  parse(html, { sourceCodeLocationInfo: true });
  for (const folder of folders) writeFileSync(join(folder, file), html);
}
