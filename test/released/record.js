// Pins a release by running its build:
//   RELEASE=path/to/it node test/released/record.js
// The folder with the release's version has a project/ with a site and a configuration. This adds
// the catalogs and the translators' files to that, and writes recorded/. A release is recorded once.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import * as release from "./release.js";
import { storeProject } from "./store-project.js";

const { built, fixture, VERSION } = release;
if (!process.env.RELEASE) throw new Error("Set RELEASE to the folder of a built release.");
if (existsSync(fixture(VERSION, "recorded"))) throw new Error(`${VERSION} is recorded already.`);

/** What a script may run on the stored project. The exit code of each is recorded, and its JSON. */
const RUNS = [
  "extract site --config strings.config.mjs --tags shop",
  "check --json --reviewed-only --min-coverage 60",
  "check --json --catalogs faulty",
  "translate --json --dry-run",
  "translate --json --locales de,nl",
  "translate --engine no-such-engine",
  "export --to sent --format csv",
  "export",
  "import faulty/refused.csv",
  "import faulty/broken.xlf",
  "init site --locales de --config new.config.mjs",
  "init nowhere --config new.config.mjs",
  "dev nowhere",
];

const folder = mkdtempSync(join(tmpdir(), "txdom-release-"));
const at = (path) => join(folder, path);
const read = (path) => readFileSync(at(path), "utf8");
const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
const txdom = release.txdomIn({
  run: (program, args) => spawnSync(program, args, { cwd: folder, encoding: "utf8" }),
});

function succeed(line) {
  const { status, stdout, stderr } = txdom(line);
  if (status !== 0) throw new Error(`txdom ${line}: ${stderr}`);
  return stdout;
}

function resetProject() {
  for (const name of readdirSync(folder)) rmSync(at(name), { recursive: true });
  cpSync(fixture(VERSION, "project"), folder, { recursive: true });
}

function configKeys() {
  const program = ts.createProgram([built("config.d.ts")], { types: [] });
  const checker = program.getTypeChecker();
  const { statements } = program.getSourceFile(built("config.d.ts"));
  const type = checker.getTypeAtLocation(statements.find(({ name }) => name?.text === "Config"));
  return type
    .getProperties()
    .map(({ name }) => name)
    .sort();
}

async function recordNames() {
  const entries = {};
  for (const name of ["edge", "config"])
    entries[`/${name}`] = Object.keys(await import(pathToFileURL(built(`${name}.js`))));
  const flags = {};
  for (const [, command] of succeed("--help").matchAll(/^ {2}(\w+) \[options\]/gm))
    flags[command] = await release.flagsOf(command, txdom);
  const [library, server] = [release.library, release.server].map(Object.keys);
  return { library, server, entries, config: configKeys(), flags };
}

/** A key that an earlier release has under the same options is pinned there, and left out here. */
function recordKeys() {
  const earlier = release.RELEASES.slice(0, -1).map((each) => release.recorded(each, "keys"));
  const mapToFilled = (object, map) =>
    Object.fromEntries(
      Object.entries(mapValues(object, map)).filter(([, value]) => Object.keys(value).length),
    );
  return mapToFilled(release.OPTION_SETS, (options, set) =>
    mapToFilled(release.PAGES, (html, page) => {
      const added = Object.entries(release.EXTRACTORS.server(html, options)).filter(
        ([key]) => !earlier.some((keys) => Object.hasOwn(keys[set]?.[page] ?? {}, key)),
      );
      const inDOM = release.EXTRACTORS.dom(html, options);
      return mapValues(Object.fromEntries(added), ({ string, meta }, key) => {
        // A DOM has no strings for `<noscript>` and structured data.
        if (!Object.hasOwn(inDOM, key)) return { string, ...meta, onlyOn: "server" };
        // `true` stands for the usual entry, whose string is its key and which has no metadata.
        return key === string && !Object.keys(meta).length ? true : { string, ...meta };
      });
    }),
  );
}

function textAndReport() {
  succeed("build site");
  const check = JSON.parse(succeed("check site --json"));
  const textOf = ({ locale }) => [locale, release.textIn(read(`out/${locale}/index.html`))];
  return { text: Object.fromEntries(check.locales.map(textOf)), check };
}

function recordProject() {
  resetProject();
  storeProject({ at, txdom, succeed });
  for (const name of ["locales", "returned", "faulty"])
    cpSync(at(name), fixture(VERSION, "project", name), { recursive: true });

  const stored = textAndReport();
  succeed("import returned");
  const files = readdirSync(at("locales")).filter((name) => /^\w+\.json$/.test(name));
  const catalogs = files.map((name) => [`locales/${name}`, JSON.parse(read(`locales/${name}`))]);
  const imported = { catalogs: Object.fromEntries(catalogs), ...textAndReport() };
  const runs = RUNS.map((line) => {
    resetProject();
    const { status, stdout } = txdom(line);
    const printed = stdout.startsWith("{") ? release.parseReport(stdout, "") : undefined;
    return { line, status, printed };
  });
  return { ...stored, imported, runs };
}

try {
  const recordings = { names: await recordNames(), keys: recordKeys(), project: recordProject() };
  mkdirSync(fixture(VERSION, "recorded"));
  for (const [name, value] of Object.entries(recordings)) {
    const path = fixture(VERSION, "recorded", `${name}.json`);
    writeFileSync(path, `${JSON.stringify(value, null, 2)}\n`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
