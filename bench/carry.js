import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { compileHTML } from "../dist/server.js";
import { report, reportRatio, ROUNDS, sideBySide } from "./measure.js";
import { loadPages } from "./pages.js";

const TXDOM = join(import.meta.dirname, "../dist/txdom.js");
const PRINT_CPU =
  'data:text/javascript,process.on("exit",()=>{const u=process.cpuUsage();console.error("cpu",u.user+u.system)})';
const MARKUP = /<<\d+>>|<(?:<<\d+>>|[^<>])*>|&\w+;/;

const times = (count, item) => Array.from({ length: count }, (_, at) => item(at));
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

async function inProject(work) {
  const root = mkdtempSync(join(tmpdir(), "txdom-bench-"));
  const path = (file) => join(root, file);
  const txdom = (...args) => {
    const options = { cwd: root, encoding: "utf8", maxBuffer: Infinity };
    const run = spawnSync(process.execPath, ["--import", PRINT_CPU, TXDOM, ...args], options);
    if (run.status > 1) throw new Error(run.stderr);
    return { ...run, cpu: Number(/^cpu (\d+)/m.exec(run.stderr)[1]) / 1000 };
  };
  const write = (file, text) => {
    mkdirSync(join(path(file), ".."), { recursive: true });
    writeFileSync(path(file), text);
  };
  const json = (file) => JSON.parse(readFileSync(path(file), "utf8"));
  const translateAll = (site, file, translate) => {
    const keys = Object.keys(JSON.parse(txdom("extract", site).stdout));
    const pairs = keys.map((key) => [key, translate(key)]);
    const asPO = ([id, text]) => `msgid ${JSON.stringify(id)}\nmsgstr ${JSON.stringify(text)}\n`;
    const isPO = file.endsWith(".po");
    write(file, isPO ? pairs.map(asPO).join("\n") : JSON.stringify(Object.fromEntries(pairs)));
    return keys;
  };
  try {
    await work({ path, txdom, write, json, translateAll });
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

/** Sentences whose words are as unevenly common as a real text's. */
function generateSentences(count) {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const word = () => `w${Math.floor(Math.exp(10 * random())).toString(26)}`;
  const words = (most) => times(3 + Math.floor(most * random()), word).join(" ");
  return times(count, (at) =>
    at % 4 ? `${words(20)}.` : `${words(8)} <a class="x" href="/">${words(2)}</a> ${words(8)}.`,
  );
}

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
