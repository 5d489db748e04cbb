import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import terser from "@rollup/plugin-terser";
import { rollup } from "rollup";
import { report } from "./measure.js";

const DIST = join(import.meta.dirname, "../dist");

async function classAlone() {
  const entry = `export { TxNativeDOM } from ${JSON.stringify(join(DIST, "index.js"))};`;
  const bundle = await rollup({
    input: "entry",
    external: ["spark-md5"],
    treeshake: { moduleSideEffects: false },
    plugins: [
      {
        name: "entry",
        resolveId: (id) => (id === "entry" ? id : null),
        load: (id) => (id === "entry" ? entry : null),
      },
      terser(),
    ],
  });
  return (await bundle.generate({})).output[0].code;
}

/** In KiB. While a target is missed, its ceiling keeps the size from growing; only ever lower it. */
const BUDGETS = [
  {
    name: "browser.dom.min.js",
    read: () => readFileSync(join(DIST, "browser.dom.min.js")),
    target: 14,
    ceiling: 20.5,
  },
  { name: "TxNativeDOM alone", read: classAlone, target: 9, ceiling: 16.25 },
];

export async function run() {
  for (const { name, read, target, ceiling } of BUDGETS) {
    const size = gzipSync(await read(), { level: 9 }).length / 1024;
    const verdict = `must reach ${target}: ${size <= target ? "met" : "MISSED"}`;
    const growth = size > ceiling ? `; FAILED, as it grew past ${ceiling}` : "";
    report(name, `${size.toFixed(2)} KiB`, verdict + growth);
    if (growth) process.exitCode = 1;
  }
}
