// The local engine beside the Debian Handbook's translators, and beside the same model on bare text.

import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseHTML } from "linkedom";
import { build, translate } from "../dist/node.js";
import { chrF } from "./chrf.js";
import { HANDBOOK } from "./handbook.js";
import {
  coversRightWords,
  plainText,
  spread,
  translatedParagraphs,
} from "./handbook-paragraphs.js";
import { inMiB, report } from "./measure.js";

/** A folder with a model for one pair, or with T5. */
const MODEL =
  process.env.BENCH_MODEL && resolve(process.env.INIT_CWD ?? ".", process.env.BENCH_MODEL);
/** The Handbook's folders. */
const EDITIONS = (process.env.BENCH_EDITIONS ?? "de-DE").split(",");
const PARAGRAPHS = Number(process.env.BENCH_PARAGRAPHS ?? 200);
/** The bare model runs with each of these sizes of batch, and the quickest counts. */
const BATCHES = (process.env.BENCH_BATCHES ?? "8,16,32").split(",").map(Number);
const TAGS = { links: "a[href]", emphasis: "em, strong" };
const TAGGED_PARAGRAPHS = 30;

async function measured(work) {
  const [start, before] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return { result, clock: (performance.now() - start) / 1000, processor: (user + system) / 1e6 };
}

function writeSite(folder, locale, contents) {
  const [site, catalogs, out] = ["site", "locales", "out"].map((name) => join(folder, name));
  mkdirSync(site, { recursive: true });
  const body = contents.map((html) => `<div class="para">${html}</div>`).join("\n");
  writeFileSync(join(site, "index.html"), `<html lang="en"><meta charset="utf-8">${body}`);
  return { site, catalogs, out, locales: [locale], engine: "local", model: MODEL };
}

/** Drafts and builds a page of the paragraphs. One that fails stays in English, and is scored so. */
async function draft(paragraphs, locale) {
  const folder = mkdtempSync(join(tmpdir(), "txdom-local-"));
  try {
    // The model stays loaded, so that the time is that of translating alone.
    await translate(writeSite(join(folder, "first"), locale, ["Good morning."]));
    const contents = paragraphs.map(({ source }) => source.innerHTML);
    const config = writeSite(folder, locale, contents);
    const { result, ...times } = await measured(() => translate(config));
    if (result.errors.length) throw new Error(result.errors.join("\n"));
    await build(config);
    const { document } = parseHTML(readFileSync(join(config.out, locale, "index.html"), "utf8"));
    return { ...times, ...result.locales[0], drafts: [...document.querySelectorAll("div.para")] };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The library's own way, on each paragraph's sentences without markup, sorted by length. */
async function translateBare(texts, locale) {
  const { AutoModelForSeq2SeqLM, AutoTokenizer } = await import("@huggingface/transformers");
  const tokenizer = await AutoTokenizer.from_pretrained(MODEL);
  const model = await AutoModelForSeq2SeqLM.from_pretrained(MODEL, {
    dtype: "q8",
    session_options: {
      intraOpNumThreads: availableParallelism(),
      extra: { session: { intra_op: { allow_spinning: "0" } } },
    },
  });
  const prefix = model.config.task_specific_params?.[`translation_en_to_${locale}`].prefix ?? "";
  const segmenter = new Intl.Segmenter("en", { granularity: "sentence" });
  const split = texts.map((text) =>
    [...segmenter.segment(text)].map(({ segment }) => segment.trim()),
  );
  const sorted = [...new Set(split.flat())].sort((one, other) => one.length - other.length);
  const results = new Map();
  const runs = [];
  for (const size of BATCHES) {
    const times = await measured(async () => {
      for (let at = 0; at < sorted.length; at += size) {
        const batch = sorted.slice(at, at + size);
        const inputs = tokenizer(
          batch.map((text) => prefix + text),
          { padding: true },
        );
        const ids = await model.generate({
          ...inputs,
          max_new_tokens: 2 * inputs.input_ids.dims[1],
        });
        const decoded = tokenizer.batch_decode(ids, { skip_special_tokens: true });
        batch.forEach((text, row) => results.set(text, decoded[row]));
      }
    });
    runs.push({ ...times, size });
  }
  await model.dispose();
  const [best] = runs.sort((one, other) => one.processor - other.processor);
  return { ...best, texts: split.map((each) => each.map((text) => results.get(text)).join(" ")) };
}

/** Code is never translated, so the tags in it and around it are left out. */
const wordsUnder = (paragraph, selector) =>
  [...paragraph.querySelectorAll(selector)]
    .filter((tag) => !tag.closest("code") && !tag.querySelector("code"))
    .map(plainText);

/** The translators' words for each tag. Those that no one translates are too easy to count. */
function markedIn({ source, reference }, selector) {
  const [given, wanted] = [source, reference].map((each) => wordsUnder(each, selector));
  return given.length === wanted.length ? wanted.filter((words, at) => words !== given[at]) : [];
}

function judgeTags(paragraphs, drafts, selector) {
  const verdicts = paragraphs.flatMap((paragraph, at) =>
    markedIn(paragraph, selector).flatMap((marked) => {
      const found = ["", ...wordsUnder(drafts[at], selector)];
      const all = found.map((covered) => coversRightWords(covered, marked, plainText(drafts[at])));
      return all.includes(undefined) ? [] : all.includes(true);
    }),
  );
  return `${verdicts.filter(Boolean).length} of ${verdicts.length}`;
}

function canRun() {
  const isReady = MODEL && existsSync(HANDBOOK);
  if (!isReady)
    console.log(
      "  Skipped: apt-get install debian-handbook, and name a model's folder in BENCH_MODEL",
    );
  return isReady;
}

/** Few paragraphs have a tag around translated words, so this takes a sample of its own. */
export async function runTags() {
  if (!canRun()) return;
  for (const edition of EDITIONS) {
    const all = translatedParagraphs(edition);
    for (const [name, selector] of Object.entries(TAGS)) {
      const paragraphs = spread(
        all.filter((each) => markedIn(each, selector).length),
        TAGGED_PARAGRAPHS,
      );
      const { drafts } = await draft(paragraphs, edition.split("-")[0]);
      report(`${edition}: ${name}`, judgeTags(paragraphs, drafts, selector));
    }
  }
}

export async function run() {
  if (!canRun()) return;
  for (const edition of EDITIONS) {
    const locale = edition.split("-")[0];
    const paragraphs = spread(translatedParagraphs(edition), PARAGRAPHS);
    const english = paragraphs.map(({ source }) => plainText(source));
    const words = english.join(" ").split(" ").length;
    const score = (texts) =>
      chrF(texts.map((text, at) => [text, plainText(paragraphs[at].reference)])).toFixed(1);
    const speed = ({ processor, clock }) => [
      (words / processor).toFixed(),
      `in processor time, and ${(words / clock).toFixed()} by the clock`,
    ];
    console.log(`  ${edition}: ${paragraphs.length} paragraphs, ${words} words`);
    const own = await draft(paragraphs, locale);
    report("chrF", score(own.drafts.map(plainText)), `the English has ${score(english)}`);
    report("Accepted", `${own.drafted} of ${own.strings}`, `${own.retried} were tried twice`);
    report("Words a second", ...speed(own));
    // The peak is the process's, so only the first is the engine's alone.
    if (edition === EDITIONS[0])
      report("Peak memory", inMiB(process.resourceUsage().maxRSS * 1024));
    const bare = await translateBare(english, locale);
    report("chrF of the bare model", score(bare.texts));
    report(`Its words a second, ${bare.size} sentences at once`, ...speed(bare));
  }
}
