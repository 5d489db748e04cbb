import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { HANDBOOK, pairHandbook } from "./handbook.js";
import { report, reportRatio, ROUNDS, sideBySide } from "./measure.js";
import { inProject } from "./project.js";
import { ERRORS, GLOSSARY, wordsOf } from "./seeded-errors.js";

/** The checks were tuned on these. The other languages show whether that carries over. */
const TUNED_ON = ["ar-MA", "de-DE", "es-ES", "ja-JP", "ru-RU", "zh-CN"];
const ALL_CHECKS =
  "number,address,untranslated,script,glossary,cut-short,loop,invented,note,link,same-label,plural,too-long";
/** Each language gets at most so many errors of a kind. */
const SEEDS = 100;

const percent = (part, whole) => `${((100 * part) / whole).toFixed(1)}%`;
const reportShare = (label, items, test) => {
  const { length } = items.filter(test);
  report(label, percent(length, items.length), `${length} of ${items.length}`);
};

let seed = 1;
const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
const pick = (items) => items[Math.floor(random() * items.length)];

/** The Handbook's tools translate the cross-references even of a paragraph that nobody has touched. */
function isEnglish({ source, text }) {
  const [one, other] = [source, text].map((string) =>
    wordsOf(string.replace(/<a class="xref".*?<\/a>/g, "")).replace(/\s/g, ""),
  );
  return one === other;
}

function isInstalled() {
  if (!existsSync(HANDBOOK)) console.log("  Skipped: apt-get install debian-handbook");
  return existsSync(HANDBOOK);
}

function writeSite({ write }, pages) {
  for (const [name, html] of Object.entries(pages)) write(`site/${name}`, html);
  write(
    "txdom.config.mjs",
    `export default ${JSON.stringify({ site: "site", glossary: GLOSSARY })}`,
  );
}

/** Gives each pair its findings, and leaves out those whose markup the page refuses. */
function check({ write, txdom }, folder, pairs) {
  for (const locale of new Set(pairs.map((pair) => pair.locale))) {
    const own = pairs.filter((pair) => pair.locale === locale);
    write(
      `${folder}/${locale}.json`,
      JSON.stringify(Object.fromEntries(own.map(({ key, text }) => [key, text]))),
    );
  }
  const { problems, findings } = JSON.parse(txdom("check", "--catalogs", folder, "--json").stdout);
  const byId = new Map(
    pairs.map((pair) => [`${pair.locale} ${pair.key}`, { ...pair, findings: [] }]),
  );
  for (const finding of findings)
    byId.get(`${finding.locale} ${finding.key}`).findings.push(finding);
  for (const { locale, key } of problems) byId.delete(`${locale} ${key}`);
  return [...byId.values()];
}

/** Makes each kind of error in translations that had no finding, with the rarest kinds first. */
function seedErrors(clean, catalogs) {
  const isLatin = (locale) => new Intl.Locale(locale).maximize().script === "Latn";
  const shuffled = clean.map((pair) => [random(), pair]).sort(([one], [other]) => one - other);
  const [seeded, counts] = [new Map(), new Map()];
  for (const kind of Object.keys(ERRORS).sort(
    (one, other) => /link|address/.test(other) - /link|address/.test(one),
  )) {
    for (const [, pair] of shuffled) {
      const { locale, key, source } = pair;
      const count = counts.get(kind + locale) ?? 0;
      if (count === SEEDS || seeded.has(pair)) continue;
      const other = catalogs[isLatin(locale) ? "ru-RU" : "es-ES"][key];
      const inOtherScript = other && !isEnglish({ source, text: other }) && other;
      const text = ERRORS[kind]({ ...pair, pick, inOtherScript });
      if (!text || text === pair.text) continue;
      seeded.set(pair, { ...pair, text, kind });
      counts.set(kind + locale, count + 1);
    }
  }
  return [...seeded.values()];
}

/** BENCH_FLAGGED names a file for what was flagged or missed, to be read. */
export async function run() {
  if (!isInstalled()) return;
  const locales =
    process.env.BENCH_LOCALES?.split(",") ??
    readdirSync(HANDBOOK).filter((name) => name !== "en-US");
  const { pages, sources, catalogs } = pairHandbook([...new Set([...locales, "ru-RU", "es-ES"])]);
  await inProject((project) => {
    writeSite(project, pages);
    const paired = locales.flatMap((locale) =>
      Object.entries(catalogs[locale]).map(([key, text]) => ({
        locale,
        key,
        source: sources[key],
        text,
      })),
    );
    const untouched = check(project, "untouched", paired);
    const isFlagged = ({ findings }) => findings.length > 0;
    const translated = untouched.filter((pair) => !isEnglish(pair));
    const seeded = check(
      project,
      "seeded",
      seedErrors(
        translated.filter((pair) => !isFlagged(pair)),
        catalogs,
      ),
    );
    const isHeldOut = ({ locale }) => !TUNED_ON.includes(locale);

    report(
      "Pairs",
      `${untouched.length}`,
      `in ${locales.length} languages; ${paired.length - untouched.length} more are refused`,
    );
    reportShare("Still English, but for their links", untouched, isEnglish);
    reportShare("Flagged, of all", untouched, isFlagged);
    reportShare("Flagged, of those that differ from English", translated, isFlagged);
    reportShare("  in the languages not tuned on", translated.filter(isHeldOut), isFlagged);
    reportShare("  as serious", translated, ({ findings }) =>
      findings.some((each) => each.isSerious),
    );
    for (const name of ALL_CHECKS.split(","))
      reportShare(`  by ${name}`, translated, ({ findings }) =>
        findings.some((each) => each.check === name),
      );
    for (const locale of locales)
      reportShare(
        `  in ${locale}`,
        translated.filter((pair) => pair.locale === locale),
        isFlagged,
      );
    reportShare("Seeded errors that are found", seeded, isFlagged);
    reportShare("  in the languages not tuned on", seeded.filter(isHeldOut), isFlagged);
    for (const kind of Object.keys(ERRORS))
      reportShare(
        `  ${kind}`,
        seeded.filter((pair) => pair.kind === kind),
        isFlagged,
      );
    if (process.env.BENCH_FLAGGED) {
      const toRead = {
        flagged: untouched.filter(isFlagged),
        missed: seeded.filter((pair) => !isFlagged(pair)),
      };
      writeFileSync(process.env.BENCH_FLAGGED, JSON.stringify(toRead, null, 2));
    }
  });
}

/** The Handbook is repeated under other keys until it has 75,000 strings. */
export async function runTime() {
  if (!isInstalled()) return;
  const locales = ["de-DE", "ja-JP"];
  const { pages, sources, catalogs } = pairHandbook(locales);
  const copies = [...Array(Math.ceil(75_000 / Object.keys(sources).length)).keys()];
  const repeated = (entries, rename) =>
    Object.fromEntries(
      copies.flatMap((copy) => Object.entries(entries).map((entry) => rename(entry, copy))),
    );
  await inProject(async (project) => {
    const { write, txdom } = project;
    writeSite(
      project,
      repeated(pages, ([name, html], copy) => [
        `${copy}/${name}`,
        html.replaceAll('tx-key="', `$&${copy}.`),
      ]),
    );
    for (const locale of locales) {
      write(
        `locales/${locale}.json`,
        JSON.stringify(repeated(catalogs[locale], ([key, text], copy) => [`${copy}.${key}`, text])),
      );
      const timeOf =
        (...flags) =>
        () =>
          txdom("check", "--catalogs", "locales", "--locales", locale, ...flags).cpu;
      const { on, off } = await sideBySide(
        { on: timeOf(), off: timeOf("--skip-checks", ALL_CHECKS) },
        { rounds: Math.min(ROUNDS, 3), warmUps: 0 },
      );
      reportRatio(
        `${locale}, ${copies.length * Object.keys(sources).length} strings`,
        on - off,
        off,
      );
    }
  });
}
