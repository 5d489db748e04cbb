import { readFileSync, rmSync } from "node:fs";
import { isAbsolute } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { dts } from "rollup-plugin-dts";
import { minify } from "terser";
import { markOptional, OPTIONAL_PARTS } from "./src/browser/page-scripts/optional-parts.ts";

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

const sparkMD5 = () => commonjs({ include: /spark-md5/, strictRequires: false });

const external = (id, importer) => !!importer && !id.startsWith(".") && !isAbsolute(id);

const types = (name) => ({
  input: `.build/${name}.d.ts`,
  external,
  plugins: [dts()],
  output: [{ file: `dist/${name}.d.ts` }, { file: `dist/${name}.d.cts` }],
});

const library = (name) => [
  {
    input: `.build/${name}.js`,
    external,
    output: [
      {
        dir: "dist",
        // In a file of its own, which a bundler drops with spark-md5 if nothing uses it.
        manualChunks: (id) => (id.endsWith("hashed-key.js") ? "hashed-key" : undefined),
        chunkFileNames: "[name].js",
        hoistTransitiveImports: false,
      },
      { file: `dist/${name}.cjs`, format: "cjs", interop: "auto" },
    ],
  },
  types(name),
];

/** Marks what a site's build may leave out of the engine. */
function optionalParts() {
  const unmarked = new Map(
    Object.entries(OPTIONAL_PARTS).flatMap(([part, names]) => names.map((name) => [name, part])),
  );
  return {
    name: "optional-parts",
    // A pattern that only the marked copy of a module uses can then leave the original.
    options: (options) => ({
      ...options,
      treeshake: { manualPureFunctions: ["RegExp", "String.raw"] },
    }),
    transform(code) {
      const exported = code.matchAll(/^export function\*? (\w+)/gm).map(([, name]) => name);
      const name = exported.find((name) => unmarked.has(name));
      if (!name) return null;
      const part = unmarked.get(name);
      unmarked.delete(name);
      return markOptional(code, name, part);
    },
    buildEnd(error) {
      if (error || !unmarked.size) return;
      this.error(`OPTIONAL_PARTS: no module of its own exports ${[...unmarked.keys()].join(", ")}`);
    },
  };
}

/** A script that `txdom build` copies into a site, or that the crawl runs in a page. */
const pageScript = (name, ...plugins) => ({
  input: `.build/browser/page-scripts/${name}.js`,
  plugins: [nodeResolve(), sparkMD5(), ...plugins, terser({ compress: { passes: 2 } })],
  output: { file: `dist/txdom-${name}.min.js`, format: "iife", name: "exported" },
});

// The commands find their thread's script and the pages' scripts beside `import.meta.url`, so they
// exist only as modules. As all four are asynchronous, `require` gets functions that import them.
const nodeForRequire = {
  name: "node-for-require",
  generateBundle(_options, bundle) {
    const lines = bundle["node.js"].exports.map(
      (name) =>
        `exports.${name} = async (config) => (await import("./node.js")).${name}(config);\n`,
    );
    this.emitFile({ type: "asset", fileName: "node.cjs", source: lines.join("") });
  },
};

const read = (path) => readFileSync(path, "utf8");
const STYLES = ["base", "controls", "top-bar", "panel", "dock", "welcome", "narrow", "replace"];
const editorAssets = {
  name: "editor-assets",
  generateBundle() {
    const emit = (fileName, source) => this.emitFile({ type: "asset", fileName, source });
    emit("app.css", STYLES.map((name) => read(`src/editor/styles/${name}.css`)).join("\n"));
    emit("icon.svg", read("src/editor/styles/icon.svg"));
  },
};

// No visitor of a site loads these, so they are not minified.
const editorScript = (name, libraries, ...plugins) => ({
  input: `.build/editor/${name}/main.js`,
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
  ...["live", "runtime", "routed-source", "redirect", "hashed-key", "crawl"].map((name) =>
    pageScript(name),
  ),
  pageScript("engine", optionalParts()),
  ...library("index"),
  ...library("server"),
  ...library("edge"),
  ...library("config"),
  types("node"),
  {
    input: ".build/bundle.js",
    plugins: [withSourceMaps, nodeResolve(), sparkMD5(), terser({ compress: { passes: 2 } })],
    output: {
      file: "dist/browser.dom.min.js",
      format: "iife",
      name: "TransifexDOM",
      sourcemap: true,
    },
  },
  editorScript("app", ["preact", "entities", "diff"], editorAssets),
  editorScript("frame", ["entities"]),
  {
    input: {
      txdom: ".build/cli/txdom.js",
      "txdom-main": ".build/cli/main.js",
      node: ".build/node.js",
      "build-worker": ".build/commands/build/build-worker.js",
    },
    plugins: [nodeForRequire],
    external,
    output: { dir: "dist", chunkFileNames: "txdom-[name].js" },
  },
];
