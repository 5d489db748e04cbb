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
// spark-md5 cannot be tree-shaken, and only `hash` and `hashBinary` run. Blanks keep the source map true.
const UNUSED_IN_MD5 =
  /^ {4}(SparkMD5\.(?!hash)|if \(typeof ArrayBuffer).*(;|\{\s[^]*?^ {4}\};?)$/gm;
const trimMD5 = {
  name: "trim-md5",
  transform: (code, id) =>
    id.endsWith("spark-md5.js")
      ? { code: code.replace(UNUSED_IN_MD5, (unused) => unused.replace(/./g, " ")), map: null }
      : null,
};
const external = (id, importer) => !!importer && !id.startsWith(".") && !isAbsolute(id);

// A minifier cannot know which properties are private to the library. None of these may be public,
// read from a DOM node, or read by a computed name.
const INTERNAL = `
  accepted admit around asPart asText attach attached attic attribute attributeName attributeOf
  boundClass boundClasses changes check children collapsible copyOf defaultSpelling described detach
  directives dirty foreign groups holder holds holdsElement inlineTags inSentence inserted layout
  lead lookUp lookUpReference looseTextIsPlain mirror mode needsWords nestsVariables node
  numbersInOrder omitted onElement opener opening origin owner parent parsed parts pattern piece
  plain protectedClass protectedClasses readChildren readsModernHTML readValue refresh removed
  repeated reshaped restyled restyledRuns rigid role roleByName roles roots run scope segments
  shadow show shown snapshot sourceLocale spaces spell spelled spelling standIns stretches
  testByAttribute textAttributes textOf tidies tops trail translatable translatesUrls unusedPieces
  update urlVariables uses variables verbatim visit visitAttributes visitChildren wanted
`.match(/\w+/g);
const properties = { builtins: true, regex: RegExp(`^(${INTERNAL.join("|")})$`) };
const shortenProperties = terser({
  compress: false,
  mangle: { properties, keep_classnames: true, keep_fnames: true },
  format: { beautify: true, preserve_annotations: true },
});

const library = (name, ...plugins) => [
  {
    input: `.build/${name}.js`,
    external,
    plugins: [withSourceMaps, ...plugins],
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

export default [
  ...library("index", shortenProperties),
  ...library("server"),
  {
    input: ".build/bundle.js",
    plugins: [
      withSourceMaps,
      nodeResolve(),
      trimMD5,
      commonjs({ strictRequires: false }),
      terser({ ecma: 2022, compress: { passes: 2 }, mangle: { properties } }),
    ],
    output: {
      file: "dist/browser.dom.min.js",
      format: "iife",
      name: "TransifexDOM",
      sourcemap: true,
    },
  },
  {
    input: [".build/cli/txdom.js", ".build/site/build-worker.js"],
    external,
    plugins: [withSourceMaps],
    output: { dir: "dist", chunkFileNames: "site.js", sourcemap: true },
  },
];
