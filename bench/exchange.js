import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inMiB, report, reportRatio } from "./measure.js";
import { loadPages } from "./pages.js";

const TXDOM = join(import.meta.dirname, "../dist/txdom.js");
const PRINT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

/** Changes every word of every target. */
const translate = (xliff) =>
  xliff.replace(/(?<=<target[^<>]*>).*?(?=<\/target>)/gs, (target) =>
    target.replace(/<[^<>]*>|&#?\w+;|(\p{L}+)/gu, (token, word) => (word ? `${word}ü` : token)),
  );

export function run(folder) {
  const root = mkdtempSync(join(tmpdir(), "txdom-bench-"));
  function txdom(line) {
    const args = ["--import", PRINT_USAGE, TXDOM, ...line.split(" ")];
    const options = { cwd: root, encoding: "utf8", maxBuffer: 2 ** 28 };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    if (status !== 0 && status !== 1) throw new Error(stderr);
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split("\n").at(-1));
    const summary = stdout.trim().replace(/^.*: /, "");
    return { time: (userCPUTime + systemCPUTime) / 1000, peak: maxRSS * 1024, summary };
  }

  try {
    mkdirSync(join(root, "site"));
    loadPages(folder, 300).forEach((html, at) =>
      writeFileSync(join(root, `site/${at}.html`), html),
    );
    const floor = txdom("extract site --catalogs locales --locales de").time;
    const measure = (name, line) => {
      const { time, peak, summary } = txdom(line);
      reportRatio(name, time, floor);
      report("  peak memory", inMiB(peak), summary);
    };
    measure("export", "export site --catalogs locales --to out");
    const file = join(root, "out/de.xlf");
    writeFileSync(file, translate(readFileSync(file, "utf8")));
    measure("import", "import out --site site --catalogs locales");
    measure("import after a move to lean keys", "import out --site site --catalogs lean --lean");
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
