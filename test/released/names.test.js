import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, ROOT } from "../support/project.js";
import { fixture, flagsOf, isSince, PACKAGE, recorded, RELEASES, txdomIn } from "./release.js";

const names = RELEASES.map((release) => recorded(release, "names"));

/** By name, all that any release had in the lists that `listsOf` picks from its recording. */
function merge(listsOf) {
  const merged = {};
  for (const [name, list] of names.flatMap((each) => Object.entries(listsOf(each))))
    merged[name] = [...(merged[name] ?? []), ...list];
  return Object.entries(merged);
}

function install(files) {
  const project = createProject(files);
  for (const file of ["package.json", "dist"]) {
    const copy = project.path(`app/node_modules/tx-native-dom/${file}`);
    cpSync(join(PACKAGE, file), copy, { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), project.path("node_modules"));
  return (...args) => project.run(process.execPath, args);
}

test.each([
  ["mjs", "await import"],
  ["cjs", "require"],
])("the released exports are there in an .%s file", async (extension, load) => {
  const entries = merge(({ library, server, entries }) => ({
    "": library,
    "/server": server,
    ...entries,
  }));
  const lists = entries.map(([path]) => `Object.keys(${load}("tx-native-dom${path}"))`);
  const code = `console.log(JSON.stringify([${lists}]))`;
  const { stdout } = await install({ [`app/a.${extension}`]: code })(`app/a.${extension}`);
  expect(JSON.parse(stdout)).toEqual(entries.map(([, list]) => expect.arrayContaining(list)));
});

test("the released paths into the package lead to files", async () => {
  const code = `require.resolve("tx-native-dom/dist/browser.dom.min.js");
    require.resolve("./node_modules/tx-native-dom/" + require("tx-native-dom/package.json").bin.txdom);`;
  expect(await install({ "app/a.cjs": code })("app/a.cjs")).toMatchObject({ status: 0 });
});

test("the programs written against the released types compile", async () => {
  const files = {};
  for (const release of RELEASES) {
    for (const name of readdirSync(fixture(release)).filter((name) => /\.m[jt]s$/.test(name))) {
      const code = readFileSync(fixture(release, name), "utf8");
      files[`app/${release}/${name}`] = code;
      if (name.endsWith(".mts")) files[`app/${release}/${name.replace(".mts", ".cts")}`] = code;
    }
  }
  const flags = "--strict --noEmit --skipLibCheck --checkJs --module nodenext --types node";
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  expect(await install(files)(tsc, ...flags.split(" "), ...Object.keys(files))).toMatchObject({
    status: 0,
    stdout: "",
  });
});

test.runIf(isSince("1.1.0"))("a configuration file may have every released key", async () => {
  const project = createProject({
    "txdom.config.mjs": readFileSync(fixture("1.1.0/every-key.config.mjs")),
    "site/index.html": "<p>Tea",
    "locales/de.json": { Tea: "Tee" },
  });
  const { default: config } = await import("./1.1.0/every-key.config.mjs");
  expect(Object.keys(config).sort()).toEqual(recorded("1.1.0", "names").config);
  const result = await txdomIn(project)("check");
  expect(result).toMatchObject({ status: 0 });
  expect(JSON.parse(result.stdout)).toMatchObject({ locales: [{ locale: "de", translated: 1 }] });
});

test.each(merge(({ flags }) => flags))("%s has its released flags", async (command, released) => {
  const flags = await flagsOf(command, txdomIn(createProject()));
  expect(released.filter((flag) => !flags.includes(flag))).toEqual([]);
});
