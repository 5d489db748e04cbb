import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { compileHTML } from "../dist/server.js";

const WORDS =
  "the a table value returns each query when server option default with file index is not".split(
    " ",
  );

function generatePage(seed) {
  const next = () => (seed = (seed * 48_271 + 11) % 2_147_483_647);
  const words = (count) =>
    Array.from({ length: count }, () => WORDS[next() % WORDS.length]).join(" ");
  const section = (_, at) => `<section id="s${at}" class="part">
    <h2>${words(3)}</h2>
    <p>${words(14)} <code class="name">${words(1)}</code>
      ${words(12)} <a href="${next() % 300}.html" title="${words(2)}">${words(2)}</a>.</p>
    <ul><li>${words(6)}</li><li><em>${words(1)}</em> ${words(5)}</li></ul>
    <table><tbody><tr><td>${words(2)}</td><td>${next() % 100}</td></tr></tbody></table></section>`;
  const body = Array.from({ length: 25 }, section).join("\n");
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${words(4)}</title></head><body>${body}</body></html>`;
}

/** `count` pages spread evenly over `folder`, or generated ones without it. */
export function loadPages(folder, count) {
  if (!folder) return Array.from({ length: count }, (_, at) => generatePage(at + 1));
  const files = globSync("**/*.html", { cwd: folder }).sort();
  if (!files.length) throw new Error(`${folder} holds no HTML page`);
  count = Math.min(count, files.length);
  return Array.from({ length: count }, (_, at) =>
    readFileSync(join(folder, files[Math.floor((at * files.length) / count)]), "utf8"),
  );
}

export const keysOf = (pages) =>
  new Set(pages.flatMap((html) => Object.keys(compileHTML(html).getStringsJSON())));

/** A catalog that changes every word of every string, and keeps the markup's order. */
export function catalogFor(keys, mark = "ü") {
  const translate = (key) =>
    key.replace(/<<\d+>>|<(?:<<\d+>>|[^<>])*>|&\w+;|([\p{L}\d]+)/gu, (token, word) =>
      word ? word + mark : token,
    );
  // Through JSON, as a real catalog comes.
  return JSON.parse(
    JSON.stringify(Object.fromEntries([...keys].map((key) => [key, translate(key)]))),
  );
}

/** Sentences whose words are as unevenly common as a real text's. */
export function generateSentences(count) {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const word = () => `w${Math.floor(Math.exp(10 * random())).toString(26)}`;
  const words = (most) => Array.from({ length: 3 + Math.floor(most * random()) }, word).join(" ");
  return Array.from({ length: count }, (_, at) =>
    at % 4 ? `${words(20)}.` : `${words(8)} <a class="x" href="/">${words(2)}</a> ${words(8)}.`,
  );
}
