// The Debian Handbook's translations are all made from one XML source, so the nth paragraph of a page
// is the same paragraph in each. That is the truth here, and it is settled before the aligner runs.
// Each side then loses a tenth of its paragraphs, chosen apart, so that position alone no longer pairs them.

import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { decodeHTML } from "entities/decode";
import { parse } from "parse5";
import { report, reportRatio } from "./measure.js";
import { runTxdom } from "./run-txdom.js";

const HANDBOOK = "/usr/share/doc/debian-handbook/html";
const SOURCE = "en-US";
const LOST = 0.1;

function randomFrom(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Finds the paragraphs that hold no other block, without any of the product's code. */
function paragraphsOf(html) {
  const elementsIn = ({ childNodes = [] }) => childNodes.flatMap((n) => [n, ...elementsIn(n)]);
  const isBlock = ({ nodeName }) => /^(div|p|pre|ul|ol|dl|table)$/.test(nodeName);
  return elementsIn(parse(html, { sourceCodeLocationInfo: true }))
    .filter(({ attrs }) => attrs?.some(({ name, value }) => name === "class" && value === "para"))
    .filter((paragraph) => !elementsIn(paragraph).some(isBlock))
    .map(({ sourceCodeLocation: at }) => ({ start: at.startOffset, end: at.endOffset }));
}

/** The letters and digits of some markup, without its code, which a catalog has as variables. */
const lettersOf = (markup) =>
  decodeHTML(markup.replace(/<<\d+>>|<(code|kbd|samp|var)\b[^]*?<\/\1>|<[^<>]*>/g, "")).replace(
    /[^\p{L}\p{N}]/gu,
    "",
  );

/** Writes one side without a tenth of its paragraphs, and gives all of them by page. */
function writeSide(from, to, seed) {
  const random = randomFrom(seed);
  mkdirSync(to, { recursive: true });
  const pages = readdirSync(from).filter((name) => name.endsWith(".html"));
  return new Map(
    pages.sort().map((page) => {
      // These ids count the paragraphs of the whole text, which would give the answer away.
      const html = readFileSync(join(from, page), "utf8").replace(/ id="id-[\d.]+"/g, "");
      let [kept, done] = ["", 0];
      const paragraphs = paragraphsOf(html).map(({ start, end }) => {
        const isLost = random() < LOST;
        if (isLost) [kept, done] = [kept + html.slice(done, start), end];
        const markup = html.slice(start, end);
        // An English paragraph is no translation, although the generator translates its references.
        const prose = lettersOf(markup.replace(/<a [^<>]*class="xref"[^]*?<\/a>/g, ""));
        return { letters: lettersOf(markup), prose, isLost };
      });
      writeFileSync(join(to, page), kept + html.slice(done));
      return [page, paragraphs];
    }),
  );
}

/** Compares the adopted translations with the truth, and with what pairing by position would give. */
function score(source, copy, adopted) {
  const truth = new Map();
  const wanted = [];
  let rightByPosition = 0;
  for (const [page, paragraphs] of source) {
    const translations = copy.get(page);
    if (translations?.length !== paragraphs.length) throw new Error(`${page} has other paragraphs`);
    const [left, copyLeft] = [paragraphs, translations].map((all) => all.filter((p) => !p.isLost));
    paragraphs.forEach((paragraph, at) => {
      const { letters, prose, isLost } = paragraph;
      const translation = translations[at];
      truth.set(letters, [...(truth.get(letters) ?? []), translation.letters]);
      if (isLost || translation.isLost || !prose || translation.prose === prose) return;
      wanted.push(letters);
      if (copyLeft[left.indexOf(paragraph)] === translation) rightByPosition++;
    });
  }
  // A heading may read as a paragraph does, so a text is wrong only if it is another paragraph's.
  const ofParagraphs = new Set([...truth.values()].flat());
  const sure = adopted
    .filter(({ doubt }) => !doubt)
    .map((each) => ({ ...each, from: lettersOf(each.source), to: lettersOf(each.text) }))
    .filter(({ from, to }) => from && (truth.has(from) || ofParagraphs.has(to)));
  const isRight = ({ from, to }) => truth.get(from)?.some((right) => isSameText(right, to));
  const right = new Set(sure.filter(isRight).map(({ from }) => from));
  return {
    wanted: wanted.length,
    found: wanted.filter((letters) => right.has(letters)).length,
    sure: sure.length,
    wrong: sure.filter((each) => !isRight(each)),
    rightByPosition,
  };
}

/** Code that only one side marks as such moves into or out of the words, so letters may be added or lost. */
function isSameText(one, other) {
  const [short, long] = [one, other].sort((a, b) => a.length - b.length);
  let at = 0;
  for (let next = 0; next < long.length; next++) if (long[next] === short[at]) at++;
  return at === short.length && 2 * short.length >= long.length;
}

const percent = (part, whole) => `${((100 * part) / (whole || 1)).toFixed(2)}%`;

/** `BENCH_LOCALES` names some of the Handbook's folders, and `BENCH_SEED` removes other paragraphs. */
export function run() {
  if (!existsSync(join(HANDBOOK, SOURCE))) return report("skipped", "", "install debian-handbook");
  const locales = process.env.BENCH_LOCALES?.split(",") ?? readdirSync(HANDBOOK).sort();
  const seed = Number(process.env.BENCH_SEED ?? 1);
  const root = mkdtempSync(join(tmpdir(), "txdom-bench-"));
  try {
    const source = writeSide(join(HANDBOOK, SOURCE), join(root, "site"), seed);
    const floor = runTxdom(root, "extract site --lean --catalogs floor --locales de").time;
    const sums = { wanted: 0, found: 0, sure: 0, wrong: 0, rightByPosition: 0 };
    let slowest = 0;
    for (const locale of locales.filter((each) => each !== SOURCE)) {
      const own = [...locale].reduce((sum, sign) => sum * 31 + sign.charCodeAt(0), seed);
      const copy = writeSide(join(HANDBOOK, locale), join(root, locale), own);
      const line = `adopt ${locale} --locale ${locale} --site site --lean --catalogs to/${locale} --json`;
      const { stdout, time } = runTxdom(root, line);
      const { wrong, ...counts } = score(source, copy, JSON.parse(stdout).strings);
      const note = `of ${counts.wanted} adopted; ${wrong.length} of ${counts.sure} wrong`;
      report(locale, percent(counts.found, counts.wanted), note);
      for (const { place, source, text } of process.env.BENCH_VERBOSE ? wrong : [])
        console.log(`    ${place}\n      ${source}\n      ${text}`);
      for (const name in sums) sums[name] += name === "wrong" ? wrong.length : counts[name];
      slowest = Math.max(slowest, time);
    }
    report("adopted as sure", percent(sums.found, sums.wanted), `of ${sums.wanted} paragraphs`);
    report("wrong", percent(sums.wrong, sums.sure), `${sums.wrong} of ${sums.sure}`);
    report("right by position alone", percent(sums.rightByPosition, sums.wanted));
    reportRatio("the slowest, over extract", slowest, floor);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

/** One long page, with a number in each paragraph or with nothing but lengths to go by. */
export function runScaling() {
  const root = mkdtempSync(join(tmpdir(), "txdom-bench-"));
  const timeOf = (count, hasClues) => {
    const random = randomFrom(count);
    const word = (letters) => [1, 2, 3, 4, 5].map(() => letters[(random() * 12) | 0]).join("");
    const sizes = Array.from({ length: count }, () => 3 + Math.floor(random() ** 2 * 40));
    for (const [side, letters] of Object.entries({ en: "abcdefghiklm", ru: "абвгдежзиклм" })) {
      const paragraphs = sizes.map((size, at) => {
        const words = Array.from({ length: size }, () => word(letters)).join(" ");
        return random() < LOST ? "" : `<p>${words} ${hasClues ? at : ""}</p>\n`;
      });
      mkdirSync(join(root, side), { recursive: true });
      writeFileSync(join(root, side, "a.html"), `<html lang="${side}">${paragraphs.join("")}`);
    }
    return runTxdom(root, "adopt ru --locale ru --site en --catalogs to --dry-run --json").time;
  };
  try {
    const start = timeOf(1, true);
    for (const hasClues of [true, false]) {
      const [short, long] = [2000, 20_000].map((count) => timeOf(count, hasClues) - start);
      reportRatio(hasClues ? "with numbers" : "with lengths alone", long, short);
    }
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
