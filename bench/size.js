import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { report } from "./measure.js";

const SCRIPT = new URL("../dist/browser.dom.min.js", import.meta.url);

/** In KiB, gzipped: about what `@transifex/dom` weighs with its SDK. */
const CEILING = 26;

export async function run() {
  const size = gzipSync(readFileSync(SCRIPT), { level: 9 }).length / 1024;
  const isOver = size > CEILING;
  const verdict = `${isOver ? "FAILED, as it is over" : "within"} its ceiling of ${CEILING}`;
  report("browser.dom.min.js", `${size.toFixed(2)} KiB`, verdict);
  if (isOver) process.exitCode = 1;
}
