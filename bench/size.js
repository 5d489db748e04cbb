import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { report } from "./measure.js";

const SCRIPT = new URL("../dist/browser.dom.min.js", import.meta.url);

/** In KiB, gzipped: about what `@transifex/dom` weighs with its SDK. The script is over it. */
const BUDGET = 26;
/** Until the script is within its budget, it may not grow. Lower this as it shrinks. */
const REACHED = 32.3;

export async function run() {
  const size = gzipSync(readFileSync(SCRIPT), { level: 9 }).length / 1024;
  const excess = size - BUDGET;
  const verdict = excess > 0 ? `${excess.toFixed(1)} OVER` : "within";
  report("browser.dom.min.js", `${size.toFixed(2)} KiB`, `${verdict} its budget of ${BUDGET}`);
  if (size <= REACHED) return;
  console.error(`  FAILED: it has grown past ${REACHED} KiB`);
  process.exitCode = 1;
}
