import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { report } from "./measure.js";

export async function run() {
  for (const minify of [true, false]) {
    const entryPoints = [join(import.meta.dirname, "../dist/edge.js")];
    const options = { entryPoints, minify, bundle: true, format: "esm", write: false };
    const size = gzipSync((await build(options)).outputFiles[0].contents).length / 1024;
    report(minify ? "Minified" : "As it is", `${size.toFixed(1)} KiB`);
  }
}
