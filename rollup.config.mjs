import { rmSync } from "node:fs";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import terser from "@rollup/plugin-terser";
import typescript from "@rollup/plugin-typescript";
import { dts } from "rollup-plugin-dts";

rmSync("dist", { recursive: true, force: true });

const compile = () => typescript({ noEmit: false, noEmitOnError: true, outDir: "dist" });
const isPackage = (id) => /^[@a-z]/.test(id) && !id.startsWith("src/") && !/^[a-z]:[\\/]/i.test(id);

export default [
  {
    input: "src/index.ts",
    external: isPackage,
    plugins: [compile()],
    output: [
      { file: "dist/index.js", format: "es", sourcemap: true },
      { file: "dist/index.cjs", format: "cjs", sourcemap: true },
    ],
  },
  {
    input: "src/bundle.ts",
    plugins: [compile(), nodeResolve(), commonjs(), terser()],
    output: {
      file: "dist/browser.dom.min.js",
      format: "iife",
      name: "TransifexDOM",
      sourcemap: true,
    },
  },
  {
    input: "src/index.ts",
    plugins: [dts()],
    output: [{ file: "dist/index.d.ts" }, { file: "dist/index.d.cts" }],
  },
];
