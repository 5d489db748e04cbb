import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { inMiB, report, reportRatio, ROUNDS, sideBySide, timed } from "./measure.js";
import { catalogFor, keysOf, loadPages } from "./pages.js";
import { isInstalled } from "./rivals.js";

const LOCALES = "ar cs de es fr it ja pl pt ru".split(" ");
const TXDOM = join(import.meta.dirname, "../dist/txdom.js");
const FLOOR = join(import.meta.dirname, "build-floor.js");
const PRINT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export async function run(folder) {
  const pages = loadPages(folder, 300);
  const root = mkdtempSync(join(tmpdir(), "txdom-bench-"));
  const writeAll = (below, files) => {
    mkdirSync(join(root, below), { recursive: true });
    for (const [name, text] of files) writeFileSync(join(root, below, name), text);
  };
  const asFiles = (texts) => texts.map((html, at) => [`${at}.html`, html]);
  const node = (...args) => {
    rmSync(join(root, "out"), { recursive: true, force: true });
    return timed(() => execFileSync(process.execPath, args, { cwd: root, stdio: "pipe" }));
  };
  const build = (site) => [TXDOM, "build", site, "--catalogs", "locales", "--out", "out"];

  try {
    const keys = keysOf(pages);
    writeAll("site", asFiles(pages));
    writeAll(
      "locales",
      LOCALES.map((locale) => [
        `${locale}.json`,
        JSON.stringify(catalogFor(keys, locale[0] + "ü")),
      ]),
    );
    const contenders = {
      floor: () => node(FLOOR, "site", "out", "locales"),
      "txdom build": () => node(...build("site")),
      "txdom build --threads 1": () => node(...build("site"), "--threads", "1"),
    };
    const { floor, ...times } = await sideBySide(contenders, { warmUps: 1 });
    for (const [name, time] of Object.entries(times)) reportRatio(name, time, floor);

    if (isInstalled("static-i18n")) {
      // It translates only what is marked, by name. Here each paragraph becomes one short text.
      writeAll("marked", asFiles(pages.map((html) => html.replaceAll("<p>", '<p data-t="text">'))));
      writeAll(
        "marked/locales",
        ["en", ...LOCALES].map((locale) => [`${locale}.json`, '{"text":"Text"}']),
      );
      const flags = [
        "-l",
        "en",
        ...["en", ...LOCALES].flatMap((locale) => ["-i", locale]),
        "-o",
        "out",
        "marked",
      ];
      const rival = () =>
        node(join(import.meta.dirname, "node_modules/.bin/static-i18n"), ...flags);
      const floor = () => node(FLOOR, "site", "out", "marked/locales");
      const pair = await sideBySide({ floor, rival }, { rounds: Math.min(ROUNDS, 3), warmUps: 0 });
      reportRatio("static-i18n", pair.rival, pair.floor);
    }

    writeAll("tenfold", asFiles(Array(10).fill(pages).flat()));
    const large = await sideBySide(
      {
        all: () => node(...build("tenfold")),
        one: () => node(...build("tenfold"), "--threads", "1"),
      },
      { rounds: Math.min(ROUNDS, 3), warmUps: 0 },
    );
    reportRatio("Ten times the site, all cores over one", large.all, large.one);

    // Each thread holds the catalogs, so both sites get the same number.
    const threads = ["--threads", `${availableParallelism()}`];
    for (const [site, count] of [
      ["site", pages.length],
      ["tenfold", 10 * pages.length],
    ]) {
      const { stderr } = spawnSync(
        process.execPath,
        ["--import", PRINT_PEAK, ...build(site), ...threads],
        {
          cwd: root,
          encoding: "utf8",
        },
      );
      report(`Peak memory, ${count} pages`, inMiB(1024 * stderr.trim().split("\n").pop()));
    }
  } finally {
    rmSync(root, { recursive: true });
  }
}
