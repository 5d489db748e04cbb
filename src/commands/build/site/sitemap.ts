import { escapeText } from "../../../hosts/html/syntax.js";
import type { Write } from "../output/output.js";

/** The most that the sitemap protocol allows in one file. */
const MAX_URLS = 50_000;

function toXML(list: string, item: string, urls: string[]): string {
  const lines = urls.map((url) => `  <${item}><loc>${escapeText(url)}</loc></${item}>\n`);
  const opening = `<${list} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${opening}\n${lines.join("")}</${list}>\n`;
}

/** Writes `name`.xml, as an index of numbered parts if one file cannot hold `urls`. */
export function writeSitemap(
  write: Write,
  name: string,
  rootUrl: string,
  urls: Iterable<string>,
): void {
  const parts: string[] = [];
  let batch: string[] = [];
  const writePart = (): void => {
    const file = `${name}-${parts.length + 1}.xml`;
    write(file, toXML("urlset", "url", batch));
    parts.push(rootUrl + file);
    batch = [];
  };
  for (const url of urls) {
    if (batch.length === MAX_URLS) writePart();
    batch.push(url);
  }
  if (parts.length) writePart();
  write(
    `${name}.xml`,
    parts.length ? toXML("sitemapindex", "sitemap", parts) : toXML("urlset", "url", batch),
  );
}
