import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse, serialize } from "parse5";
import { compileHTML } from "../dist/server.js";

/** Debian's debian-handbook, by Raphaël Hertzog, Roland Mas and their translators. */
export const HANDBOOK = "/usr/share/doc/debian-handbook/html";

const BLOCK = /^(div|p|h[1-6]|ul|ol|li|dl|dt|dd|table|tbody|thead|tr|td|th|pre|blockquote|body)$/;

/** The blocks of a page that hold text and no other block, but for listings. */
function blocksOf(path) {
  const blocks = [];
  const visit = (node) => {
    const children = node.childNodes ?? [];
    const holdsBlock = children.map(visit).includes(true);
    const isBlock = BLOCK.test(node.tagName ?? "");
    if (isBlock && !holdsBlock && node.tagName !== "pre") blocks.push(node);
    return isBlock || holdsBlock;
  };
  visit(parse(readFileSync(path, "utf8")));
  return blocks.map((node) => ({ name: node.tagName, html: serialize(node) }));
}

const pageOf = (blocks) =>
  `<html lang="en">\n${blocks.map(({ key, html }) => `<div tx-key="${key}">${html}</div>`).join("\n")}`;

const stringsOf = (blocks) => compileHTML(pageOf(blocks)).getStringsJSON();

/**
 * The Handbook as a site with catalogs. A page's blocks are paired with those of en-US by position,
 * where both have the same ones, and each distinct English block is a string.
 */
export function pairHandbook(locales) {
  const [pages, sources, seen] = [{}, {}, new Set()];
  const catalogs = Object.fromEntries(locales.map((locale) => [locale, {}]));
  const names = readdirSync(join(HANDBOOK, "en-US")).filter((name) => name.endsWith(".html"));
  const shapeOf = (blocks) => blocks.map(({ name }) => name).join();
  for (const [page, name] of names.sort().entries()) {
    const english = blocksOf(join(HANDBOOK, "en-US", name));
    const fresh = english
      .map(({ html }, at) => ({ key: `${page}.${at}`, at, html }))
      .filter(({ html }) => !seen.has(html) && seen.add(html));
    const strings = stringsOf(fresh);
    const paired = fresh.filter(({ key }) => strings[key]);
    pages[name] = pageOf(paired);
    for (const { key } of paired) sources[key] = strings[key].string;
    for (const locale of locales) {
      const path = join(HANDBOOK, locale, name);
      const blocks = existsSync(path) ? blocksOf(path) : [];
      if (shapeOf(blocks) !== shapeOf(english)) continue;
      const texts = stringsOf(paired.map(({ key, at }) => ({ key, html: blocks[at].html })));
      for (const { key } of paired) if (texts[key]) catalogs[locale][key] = texts[key].string;
    }
  }
  return { pages, sources, catalogs };
}
