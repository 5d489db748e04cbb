import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { programPath } from "../test/support/programs.js";
import { report } from "./measure.js";

const TXDOM = join(import.meta.dirname, "../dist/txdom.js");
/** Debian's postgresql-doc-15. */
const MANUAL = "/usr/share/doc/postgresql-doc-15/html";
/** About this many pages, evenly spread over the manual's sorted names. */
const SAMPLE = Number(process.env.BENCH_PAGES ?? 100);

const KEY_STYLES = { "Default keys": [], "Lean keys": ["--lean"] };

function copySample(manual, site) {
  const all = readdirSync(manual, { recursive: true }).filter((file) => file.endsWith(".html"));
  const step = Math.ceil(all.length / SAMPLE);
  const pages = all.sort().filter((_, at) => at % step === 0);
  for (const page of pages) {
    mkdirSync(dirname(join(site, page)), { recursive: true });
    copyFileSync(join(manual, page), join(site, page));
  }
  return `${pages.length} of ${all.length} pages of ${manual}`;
}

function txdom(cwd, ...args) {
  const options = { cwd, encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [TXDOM, ...args], options);
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return JSON.parse(stdout).locales[0];
}

const percent = (part, whole) => `${((100 * part) / whole).toFixed(2)}%`;

export function run(manual = MANUAL) {
  if (!programPath("apertium") || !existsSync(manual)) {
    console.log("  Skipped: apt-get install apertium transfuse apertium-eng-spa postgresql-doc-15");
    return;
  }
  const folder = mkdtempSync(join(tmpdir(), "txdom-drafts-"));
  try {
    console.log(`  ${copySample(manual, join(folder, "site"))}`);
    for (const [name, style] of Object.entries(KEY_STYLES)) {
      const common = ["site", "--catalogs", name, "--json", ...style];
      const start = performance.now();
      const translate = ["translate", ...common, "--engine", "apertium", "--locales", "es"];
      const { strings, drafted, retried, preformatted } = txdom(folder, ...translate);
      const seconds = (performance.now() - start) / 1000;
      const { refused } = txdom(folder, "check", ...common);
      report(
        name,
        percent(drafted - refused, strings),
        `of ${strings} strings, ${percent(strings - retried, strings)} at the first try; ${preformatted} in <pre> not sent; ${seconds.toFixed()} s`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
