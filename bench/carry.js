import { cpSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { globSync } from "tinyglobby";
import { compileHTML } from "../dist/server.js";
import { report, reportRatio, ROUNDS, sideBySide } from "./measure.js";
import { generateSentences, loadPages } from "./pages.js";
import { inProject } from "./project.js";

const MARKUP = /<<\d+>>|<(?:<<\d+>>|[^<>])*>|&\w+;/;

const markWords = (text) =>
  text.replace(RegExp(`${MARKUP.source}|(\\p{L}+)`, "gu"), (token, word) =>
    word ? `${word}ü` : token.replace(LABEL, markWords),
  );
const LABEL = /(?<= (?:title|alt|aria-label)=")[^"]*/g;
const wordsOf = (text) =>
  text
    .replace(RegExp(MARKUP, "g"), " ")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

export async function runSpeed() {
  const sentences = generateSentences(76_000);
  const unrelated = sentences.splice(75_000);
  const edited = sentences.map((text, at) => (at % 75 ? text : text.replace(" ", " now ")));
  const replaced = sentences.map((text, at) => (at % 75 ? text : unrelated[at / 75]));
  for (const name of ["de.json", "de.po"]) {
    await inProject(async ({ path, txdom, write, translateAll }) => {
      const writeSite = (texts) => {
        for (let at = 0; at < texts.length; at += 100)
          write(`site/${at}.html`, `<p>${texts.slice(at, at + 100).join("\n<p>")}`);
      };
      writeSite(sentences);
      translateAll("site", `start/${name}`, markWords);
      txdom("extract", "site", "--catalogs", "start");
      const said = new Map();
      const update = (texts) => () => {
        writeSite(texts);
        rmSync(path("locales"), { recursive: true, force: true });
        cpSync(path("start"), path("locales"), { recursive: true });
        const { cpu, stdout } = txdom("extract", "site", "--catalogs", "locales");
        said.set(texts, stdout.trim());
        return cpu;
      };
      const { alone, unchanged, changed, fresh } = await sideBySide(
        {
          alone: () => txdom("extract", "site").cpu,
          unchanged: update(sentences),
          changed: update(edited),
          fresh: update(replaced),
        },
        { rounds: Math.min(ROUNDS, 3), warmUps: 0 },
      );
      reportRatio(`${name}: what edits add to extract alone`, changed - unchanged, alone);
      report("", "", said.get(edited));
      reportRatio(`${name}: what unrelated strings add`, fresh - unchanged, alone);
      report("", "", said.get(replaced));
    });
  }
}

/** Reverses the order of a string's outermost words and elements. */
function reversed(key) {
  const chunks = [""];
  let depth = 0;
  for (const token of markWords(key).split(RegExp(`(${MARKUP.source}| )`))) {
    if (token === " " && !depth) chunks.unshift("");
    else chunks[0] += token;
    if (token.startsWith("</")) depth--;
    else if (/^<(?!<|(br|img|wbr|hr|source)\b)/.test(token)) depth++;
  }
  return chunks.join(" ");
}

export async function runLean(folder) {
  await inProject(({ txdom, write, json, translateAll }) => {
    const pages = loadPages(folder, folder ? Infinity : 30);
    pages.forEach((html, at) => write(`site/${at}.html`, html));
    const keys = translateAll("site", "locales/de.json", markWords);
    write(
      "locales/fr.json",
      JSON.stringify(Object.fromEntries(keys.map((key) => [key, reversed(key)]))),
    );
    const before = json("locales/de.json");
    const { stderr } = txdom("extract", "site", "--catalogs", "locales", "--lean", "--prune");
    const { locales } = JSON.parse(
      txdom("check", "site", "--catalogs", "locales", "--lean", "--json").stdout,
    );
    for (const [at, label] of ["In the source's order", "In reverse order"].entries()) {
      const { translated, total } = locales[at];
      report(label, `${total - translated} lost`, `${keys.length} strings became ${total}`);
    }
    report("Merges with different translations", `${stderr.match(/strings merge/g)?.length ?? 0}`);
    const after = json("locales/de.json");
    const render = (html, catalog, lean) =>
      compileHTML(html, { lean })
        .render("de", catalog)
        .html.replace(/[ \t\r\n]+/g, " ")
        .replace(/ (?=<)|(?<=>) /g, "");
    const differing = pages.filter(
      (html) => render(html, before, false) !== render(html, after, true),
    );
    report("Pages that differ, but for white space", `${differing.length}`, `of ${pages.length}`);
  });
}

function countInOrder(one, other) {
  let row = Array(other.length + 1).fill(0);
  for (const word of one) {
    const next = [0];
    other.forEach((each, at) =>
      next.push(word === each ? row[at] + 1 : Math.max(row[at + 1], next[at])),
    );
    row = next;
  }
  return row[other.length];
}

/** The share of the longer text's words that the two have in common, in order. */
const keptBy = (one, other) => countInOrder(one, other) / Math.max(one.length, other.length);

/** `folder` is a site, and BENCH_NEXT names a later version of it. The truth comes from all pairs. */
export async function runEdits(folder) {
  if (!folder || !process.env.BENCH_NEXT)
    return report("Skipped", "", "give a folder, and its next version in BENCH_NEXT");
  const next = resolve(process.env.INIT_CWD ?? ".", process.env.BENCH_NEXT);
  if (!globSync("**/*.html", { cwd: next }).length) throw new Error(`${next} holds no HTML page`);
  await inProject(({ txdom, json, translateAll }) => {
    const old = new Set(translateAll(folder, "locales/de.json", markWords));
    txdom("extract", next, "--catalogs", "locales", "--prune");
    const catalog = json("locales/de.json");
    const { entries } = json("locales/de.states.json");
    const gone = [...old].filter((key) => !Object.hasOwn(catalog, key)).map(wordsOf);
    const added = Object.keys(catalog).filter((key) => !old.has(key));
    const isCarried = (key) => catalog[key] || entries[key]?.outdated;
    const edited = added.filter((key) => gone.some((words) => keptBy(words, wordsOf(key)) >= 0.8));
    const shares = added
      .filter((key) => entries[key]?.outdated)
      .map((key) => keptBy(wordsOf(entries[key].previousSource), wordsOf(key)));
    report("New strings", `${added.length}`, `${old.size} before`);
    report("Converted", `${added.filter((key) => catalog[key]).length}`);
    report(
      "Kept 4/5 of their words, and got one",
      `${edited.filter(isCarried).length}`,
      `of ${edited.length}`,
    );
    report("Outdated", `${shares.length}`);
    report("Those that share under half", `${shares.filter((share) => share < 0.5).length}`);
  });
}
