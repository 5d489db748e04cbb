import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { report } from "./measure.js";

/** Each row has the files that are sent as one, and may have a ceiling in KiB, gzipped. */
const SCRIPTS = [
  ["browser.dom.min.js", ["browser.dom"], 36],
  ["The loader of --live", ["txdom-live"], 6],
  ["The engine that it fetches", ["txdom-engine"]],
  ["A source page with a router", ["txdom-routed-source"], 6],
  ["The redirect", ["txdom-redirect"], 6],
  ["The runtime of a copy", ["txdom-runtime", "txdom-engine"]],
];

/** The build adds the site's locales and the engine's address to the loader. */
const LOADER_OPTIONS_KIB = 0.1;

const read = (name) => readFileSync(new URL(`../dist/${name}.min.js`, import.meta.url));

export async function run() {
  for (const [name, files, ceiling] of SCRIPTS) {
    const added = files.includes("txdom-live") ? LOADER_OPTIONS_KIB : 0;
    const size = gzipSync(Buffer.concat(files.map(read)), { level: 9 }).length / 1024 + added;
    report(name, `${size.toFixed(2)} KiB`, ceiling && `its ceiling is ${ceiling}`);
    if (!ceiling || size <= ceiling) continue;
    console.error(`  FAILED: it has grown past ${ceiling} KiB`);
    process.exitCode = 1;
  }
}
