import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { keepParts, OPTIONAL_PARTS } from "../src/browser/page-scripts/optional-parts.ts";
import { report } from "./measure.js";

const read = (name) => readFileSync(new URL(`../dist/${name}.min.js`, import.meta.url), "utf8");
const engineWith = (parts) => keepParts(read("txdom-engine"), parts);
const ALL_PARTS = Object.keys(OPTIONAL_PARTS);

/** The build adds the site's locales and the engine's address to the loader. */
const LOADER_OPTIONS_KIB = 0.1;

export async function run() {
  // Each row has the code that is sent as one file, and may have a ceiling in KiB, gzipped.
  const scripts = [
    ["browser.dom.min.js", read("browser.dom"), 36],
    ["The loader of --live", read("txdom-live"), 6, LOADER_OPTIONS_KIB],
    ["Its engine, with no optional part", engineWith([])],
    ["Its engine, with dates", engineWith(["dates"])],
    ["Its engine, with every part", engineWith(ALL_PARTS)],
    ["A source page with a router", read("txdom-routed-source"), 6],
    ["The redirect", read("txdom-redirect"), 6],
    ["A copy's runtime, with no optional part", read("txdom-runtime") + engineWith([])],
    ["A copy's runtime, with every part", read("txdom-runtime") + engineWith(ALL_PARTS)],
  ];
  for (const [name, code, ceiling, added = 0] of scripts) {
    const size = gzipSync(code, { level: 9 }).length / 1024 + added;
    report(name, `${size.toFixed(2)} KiB`, ceiling && `its ceiling is ${ceiling}`);
    if (!ceiling || size <= ceiling) continue;
    console.error(`  FAILED: it has grown past ${ceiling} KiB`);
    process.exitCode = 1;
  }
}
