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
        resolveId: (id) => (id == "entry" ? id : null),
        load: (id) => (id == "entry" ? entry : null),
      },
      terser(),
    ],
  });
  return (await bundle.generate({})).output[0].code;
}

export async function run() {
  for (const [name, code, target] of [
    ["browser.dom.min.js", readFileSync(join(DIST, "browser.dom.min.js")), 14],
    ["TxNativeDOM alone", await classAlone(), 9],
  ]) {
    const size = gzipSync(code, { level: 9 }).length / 1024;
    report(
      name,
      `${size.toFixed(2)} KiB`,
      `must reach ${target}: ${size <= target ? "met" : "MISSED"}`,
    );
  }
}
