import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";

const PARTS = {
  jsdom: ["The cycle over the floor, in jsdom", "./emulators.js"],
  linkedom: ["The cycle over the floor, in linkedom", "./emulators.js"],
  "happy-dom": ["The cycle over the floor, in happy-dom", "./emulators.js"],
  chromium: ["The cycle over the floor, in Chromium", "./chromium.js", "runCycle"],
  build: ["A build of ten locales over the floor", "./build.js"],
  "whole-site": ["A build of every page, in ten locales", "./build.js", "runWhole"],
  rebuild: ["A rebuild of ten locales over a full build", "./build.js", "runRebuild"],
  observe: ["Under observe(), in Chromium", "./chromium.js", "runObserve"],
  middleware: ["The middleware, with a warm cache", "./middleware.js"],
  changing: ["What the middleware adds to a request", "./middleware.js", "runChanging"],
  scaling: ["Ten times the input", "./scaling.js"],
  drafts: ["Apertium's results that are accepted", "./drafts.js"],
  checks: ["What the checks find in the Debian Handbook's translations", "./checks.js"],
  "checks-time": ["What the checks add to check, in CPU time", "./checks.js", "runTime"],
  local: ["The local engine beside the Debian Handbook's translators", "./local-engine.js"],
  "local-tags": [
    "The local engine's tags that cover the right words",
    "./local-engine.js",
    "runTags",
  ],
  carry: ["1,000 changed strings against 75,000, in CPU time", "./carry.js", "runSpeed"],
  "carry-lean": ["Moving a translated site to lean keys", "./carry.js", "runLean"],
  "carry-edits": ["Translations that outlive a site's next version", "./carry.js", "runEdits"],
  "carry-numbers": ["The Debian Handbook's Spanish after one new chapter", "./renumber.js"],
  exchange: ["XLIFF out and in, as CPU time over that of extract", "./exchange.js"],
  adopt: ["Adopting the Debian Handbook's translations", "./adopt.js"],
  "adopt-scaling": [
    "Adopting a page of ten times the strings, in CPU time",
    "./adopt.js",
    "runScaling",
  ],
  editor: ["The editor's server with 75,000 strings, in CPU time", "./editor.js"],
  size: ["Gzipped size", "./size.js"],
  edge: ["The edge entry with its dependencies, gzipped", "./edge.js"],
};

const { values, positionals } = parseArgs({
  options: { only: { type: "string" } },
  allowPositionals: true,
});
const folder = positionals[0] && resolve(process.env.INIT_CWD ?? ".", positionals[0]);
const names = values.only?.split(",") ?? Object.keys(PARTS);
if (names.some((name) => !PARTS[name]) || (folder && !existsSync(folder))) {
  console.error(`Usage: npm run bench -- [folder of pages] [--only ${Object.keys(PARTS)}]`);
  process.exit(2);
}

if (globalThis.gc) {
  const [title, file, entry = "run"] = PARTS[names[0]];
  console.log(title);
  await (await import(file))[entry](folder, names[0]);
} else {
  console.log(
    `Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0].model}; ${folder ?? "generated pages"}`,
  );
  // A process for each part, so that none inherits another's heap or compiled code.
  for (const name of names) {
    const args = ["--expose-gc", import.meta.filename, ...positionals, "--only", name];
    if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
  }
}
