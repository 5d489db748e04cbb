import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, ROOT } from "../support/project.js";
import { built, fixture, flagsIn, PACKAGE, recorded } from "./release.js";

const names = recorded("names");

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
  const code = `console.log(JSON.stringify({
    library: Object.keys(${load}("tx-native-dom")),
    server: Object.keys(${load}("tx-native-dom/server")),
  }))`;
  const { stdout } = await install({ [`app/a.${extension}`]: code })(`app/a.${extension}`);
  expect(JSON.parse(stdout)).toEqual({
    library: expect.arrayContaining(names.library),
    server: expect.arrayContaining(names.server),
  });
});

test("the released paths into the package lead to files", async () => {
  const code = `require.resolve("tx-native-dom/dist/browser.dom.min.js");
    require.resolve("./node_modules/tx-native-dom/" + require("tx-native-dom/package.json").bin.txdom);`;
  expect(await install({ "app/a.cjs": code })("app/a.cjs")).toMatchObject({ status: 0 });
});

test("a program written against the released types compiles", async () => {
  const code = readFileSync(fixture("program.mts"), "utf8");
  const node = install({ "app/a.mts": code, "app/a.cts": code });
  const flags = "--strict --noEmit --skipLibCheck --module nodenext --types node".split(" ");
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  expect(await node(tsc, ...flags, "app/a.mts", "app/a.cts")).toMatchObject({
    status: 0,
    stdout: "",
  });
});

test.each(Object.entries(names.flags))("%s has its released flags", async (command, released) => {
  const args = [built("txdom.js"), command, "--help"];
  const flags = flagsIn((await createProject().run(process.execPath, args)).stdout);
  expect(released.filter((flag) => !flags.includes(flag))).toEqual([]);
});
