// `npm start` builds the example site. `npm start -- page.html` tries a page or folder of your own.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";

process.chdir(process.env.INIT_CWD ?? ".");
const inProject = (path) => relative(".", join(import.meta.dirname, "..", path));

function txdom(...args) {
  const { status, stdout } = spawnSync(process.execPath, [inProject("dist/txdom.js"), ...args], {
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0) process.exit(status ?? 1);
  return stdout;
}

function build(site, out, page, ...flags) {
  console.log(`\n${txdom("build", site, "--out", out, "--pseudo", ...flags)}`);
  console.log(`Open ${join(out, page)}`);
}

const [own] = process.argv.slice(2);
const input = own ?? inProject("examples/site");
const strings = Object.values(JSON.parse(txdom("extract", input)));
for (const { string, meta } of strings) console.log(`${meta.occurrences[0]}  ${string}`);
console.log(`\nFound ${strings.length} strings.`);

if (!own) {
  build(
    input,
    inProject("out/example"),
    "de/index.html",
    "--catalogs",
    inProject("examples/locales"),
  );
} else if (statSync(own).isDirectory()) {
  build(own, inProject("out/yours"), "pseudo");
} else {
  const site = mkdtempSync(join(tmpdir(), "txdom-"));
  process.on("exit", () => rmSync(site, { recursive: true }));
  const page = basename(own).replace(/(\.html?)?$/i, ".html");
  copyFileSync(own, join(site, page));
  build(site, inProject("out/yours"), `pseudo/${page}`);
}
