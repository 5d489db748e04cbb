import { readFileSync, rmSync } from "node:fs";
import { isAbsolute } from "node:path";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { dts } from "rollup-plugin-dts";
import { minify } from "terser";

rmSync("dist", { recursive: true, force: true });

// tsc compiles src into .build once, which is much quicker than once for each bundle. Only the
// script tag gets a source map: the other bundles read much as their source does.
const withSourceMaps = {
  name: "with-source-maps",
  load: (id) =>
    /[\\/]\.build[\\/].*\.js$/.test(id) && !id.includes("\0")
      ? { code: readFileSync(id, "utf8"), map: readFileSync(`${id}.map`, "utf8") }
      : null,
};

// Rollup's own plugin starts a thread for each script, where terser never gets warm.
const terser = (options) => ({
  name: "terser",
  renderChunk: (code, _chunk, { sourcemap }) =>
    minify(code, { ecma: 2022, sourceMap: sourcemap, ...options }),
});

const external = (id, importer) => !!importer && !id.startsWith(".") && !isAbsolute(id);

const library = (name) => [
  {
    input: `.build/${name}.js`,
    external,
    output: [
      {
        dir: "dist",
        // In a file of its own, which a bundler drops if nothing uses it.
        manualChunks: (id) => (id.endsWith("hashed-key.js") ? "hashed-key" : undefined),
        chunkFileNames: "[name].js",
        hoistTransitiveImports: false,
      },
      { file: `dist/${name}.cjs`, format: "cjs", interop: "auto" },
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
  plugins: [nodeResolve(), terser()],
  output: { file: `dist/txdom-${name}.min.js`, format: "iife", name: "exported" },
});

const read = (path) => readFileSync(path, "utf8");
const STYLES = ["base", "controls", "top-bar", "panel", "dock", "welcome"];
const editorAssets = {
  name: "editor-assets",
  generateBundle() {
    const emit = (fileName, source) => this.emitFile({ type: "asset", fileName, source });
    emit("app.css", STYLES.map((name) => read(`src/editor/styles/${name}.css`)).join("\n"));
    emit("icon.svg", read("src/editor/styles/icon.svg"));
  },
};

// Only `txdom dev` serves these, and on loopback, so they are not minified.
const editorScript = (name, libraries, ...plugins) => ({
  input: `.build/editor/${name}/main.js`,
  // What the editor takes from the catalogs' model uses nothing of Node's, so these imports drop out.
  external: /^node:/,
  treeshake: { moduleSideEffects: "no-external" },
  plugins: [nodeResolve({ browser: true }), ...plugins],
  output: {
    file: `dist/editor/${name}.js`,
    format: "iife",
    footer: libraries
      .map((name) => `/*! ${name}\n${read(`node_modules/${name}/LICENSE`)}*/`)
      .join("\n"),
  },
});

export default [
  ...["live", "redirect", "hashed-key"].map(pageScript),
  ...library("index"),
  ...library("server"),
  ...library("edge"),
  ...library("config"),
  {
    input: ".build/bundle.js",
    plugins: [withSourceMaps, nodeResolve(), terser({ compress: { passes: 2 } })],
    output: {
      file: "dist/browser.dom.min.js",
      format: "iife",
      name: "TransifexDOM",
      sourcemap: true,
    },
  },
  editorScript("app", ["preact", "entities"], editorAssets),
  editorScript("frame", ["entities"]),
  {
    input: [".build/cli/txdom.js", ".build/build/build-worker.js"],
    external,
    output: { dir: "dist", chunkFileNames: "txdom-[name].js" },
  },
];
