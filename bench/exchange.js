import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inMiB, report, reportRatio } from "./measure.js";
import { loadPages } from "./pages.js";
import { runTxdom } from "./run-txdom.js";

/** Changes every word of every target. */
const translate = (xliff) =>
  xliff.replace(/(?<=<target[^<>]*>).*?(?=<\/target>)/gs, (target) =>
    target.replace(/<[^<>]*>|&#?\w+;|(\p{L}+)/gu, (token, word) => (word ? `${word}ü` : token)),
  );

export function run(folder) {
  const root = mkdtempSync(join(tmpdir(), "txdom-bench-"));
  function txdom(line) {
    const { stdout, ...usage } = runTxdom(root, line);
    return { ...usage, summary: stdout.trim().replace(/^.*: /, "") };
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
