import { readFileSync, rmSync } from "node:fs";
import { isAbsolute } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import terser from "@rollup/plugin-terser";
import { dts } from "rollup-plugin-dts";

rmSync("dist", { recursive: true, force: true });

// tsc compiles src into .build once, which is much quicker than once for each bundle.
const withSourceMaps = {
  name: "with-source-maps",
  load: (id) =>
    /[\\/]\.build[\\/].*\.js$/.test(id) && !id.includes("\0")
      ? { code: readFileSync(id, "utf8"), map: readFileSync(`${id}.map`, "utf8") }
      : null,
};
const external = (id, importer) => !!importer && !id.startsWith(".") && !isAbsolute(id);

const library = (name) => [
  {
    input: `.build/${name}.js`,
    external,
    plugins: [withSourceMaps],
    output: [
      {
        dir: "dist",
        sourcemap: true,
        // In a file of its own, which a bundler can drop together with spark-md5.
        manualChunks: (id) => (id.endsWith("hashed-key.js") ? "hashed-key" : undefined),
        chunkFileNames: "[name].js",
        hoistTransitiveImports: false,
      },
      { file: `dist/${name}.cjs`, format: "cjs", interop: "auto", sourcemap: true },
    ],
  },
  {
    input: `.build/${name}.d.ts`,
    external,
    plugins: [dts()],
    output: [{ file: `dist/${name}.d.ts` }, { file: `dist/${name}.d.cts` }],
  },
];

/** A script that `txdom build` copies into a site. */
const pageScript = (name) => ({
  input: `.build/page-scripts/${name}.js`,
  plugins: [nodeResolve(), commonjs({ strictRequires: false }), terser({ ecma: 2022 })],
  output: { file: `dist/txdom-${name}.min.js`, format: "iife" },
});

export default [
  pageScript("redirect"),
  ...library("index"),
  ...library("server"),
  ...library("edge"),
  ...library("config"),
  {
    input: ".build/bundle.js",
    plugins: [
      withSourceMaps,
      nodeResolve(),
      commonjs({ strictRequires: false }),
      terser({ ecma: 2022, compress: { passes: 2 } }),
    ],
    output: {
      file: "dist/browser.dom.min.js",
      format: "iife",
      name: "TransifexDOM",
      sourcemap: true,
    },
  },
  {
    input: [".build/cli/txdom.js", ".build/build/build-worker.js"],
    external,
    plugins: [withSourceMaps],
    output: { dir: "dist", chunkFileNames: "txdom-[name].js", sourcemap: true },
  },
];
