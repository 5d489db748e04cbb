import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { catalogFor, keysOf, loadPages } from "./pages.js";

export const LOCALES = "ar cs de es fr it ja pl pt ru".split(" ");

const TXDOM = join(import.meta.dirname, "../dist/txdom.js");
const FLOOR = join(import.meta.dirname, "build-floor.js");
const PRINT_USAGE = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())));`;

export const numbered = (pages) => pages.map((html, at) => [`${at}.html`, html]);

/** Every page of `folder` by its own path, or 1,000 generated ones. */
export function allPages(folder) {
  if (!folder) return numbered(loadPages(undefined, 1000));
  const files = globSync("**/*.html", { cwd: folder }).sort();
  return files.map((file) => [file, readFileSync(join(folder, file), "utf8")]);
}

/** A folder with `site`, and `locales` that translate all of it. Each run is a process of its own. */
export function createBuildProject(pages, root = mkdtempSync(join(tmpdir(), "txdom-bench-"))) {
  function writeAll(below, files) {
    for (const [name, text] of files) {
      mkdirSync(dirname(join(root, below, name)), { recursive: true });
      writeFileSync(join(root, below, name), text);
    }
  }
  const keys = keysOf(pages.map(([, html]) => html));
  writeAll("site", pages);
  for (const locale of LOCALES)
    writeAll("locales", [[`${locale}.json`, JSON.stringify(catalogFor(keys, locale[0] + "ü"))]]);

  /** The milliseconds that pass and that processors spend, and the peak memory in bytes. */
  function again(...args) {
    const start = performance.now();
    const options = { cwd: root, encoding: "utf8" };
    const { status, stderr } = spawnSync(
      process.execPath,
      ["--import", PRINT_USAGE, ...args],
      options,
    );
    const time = performance.now() - start;
    if (status !== 0) throw new Error(stderr);
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split("\n").pop());
    return { time, cpu: (userCPUTime + systemCPUTime) / 1000, memory: 1024 * maxRSS };
  }
  function fresh(...args) {
    for (const made of ["out", ".txdom"])
      rmSync(join(root, made), { recursive: true, force: true });
    return again(...args);
  }
  return {
    keys,
    writeAll,
    again,
    fresh,
    floor: (catalogs = "locales") => fresh(FLOOR, "site", "out", catalogs),
    close: () => rmSync(root, { recursive: true }),
  };
}

/** Node's arguments for a build of `site`. */
export const build = (site, ...flags) => [
  TXDOM,
  "build",
  site,
  "--catalogs",
  "locales",
  "--out",
  "out",
  ...flags,
];
