import fs, { symlinkSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { buildSync } from "esbuild";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { createProject, ROOT } from "../support/project.js";
import { createCatalog, source } from "./support.js";

/** A project in which `start` runs writer.js, and gives the keys that it confirmed. */
function createWriters() {
  const project = createProject();
  symlinkSync(`${ROOT}/node_modules`, project.path("node_modules"), "junction");
  const entryPoints = [`${import.meta.dirname}/writer.js`];
  const outfile = project.path("writer.mjs");
  buildSync({ entryPoints, outfile, bundle: true, format: "esm", packages: "external" });
  async function start(job) {
    const { stdout, stderr } = await project.run(process.execPath, [outfile, JSON.stringify(job)]);
    expect(stderr).toBe("");
    return stdout.split("\n").filter(Boolean);
  }
  return { ...project, start };
}

const keysOf = (writer, count) =>
  Array.from({ length: count }, (_, at) => `${writer} ${at}${at % 3 ? "" : " draft"}`);

function replaceInFs(name, replacement) {
  const spy = vi.spyOn(fs, name).mockImplementation(replacement);
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
}

describe.skipIf(process.env.TXDOM_QUICK_TESTS)("four processes on a slow disk", () => {
  test.each([
    ["l/de.json", 1000],
    ["l/de.po", 200],
  ])("lose no save to %s, of %i, though each is killed once", async (path, total) => {
    const project = createWriters();
    const confirmed = await Promise.all(
      [0, 1, 2, 3].map(async (writer) => {
        const keys = keysOf(writer, total / 4);
        const first = await project.start({ path, keys, pause: 1, diesAtRename: 21 + writer });
        expect(first.length).toBeLessThan(keys.length);
        const rest = await project.start({ path, keys: keys.slice(first.length), pause: 1 });
        return [...first, ...rest];
      }),
    );
    const keys = confirmed.flat();
    expect(keys).toHaveLength(total);
    const catalog = new EditableCatalog(project.path(path));
    expect(keys.map((key) => catalog.entry(key))).toEqual(
      keys.map((key) => ({
        state: key.endsWith("draft") ? "draft" : "translated",
        text: `${key}!`,
      })),
    );
    expect(project.list("l").filter((file) => file.startsWith("."))).toEqual([]);
  });

  test("lose no extra string", async () => {
    const { start, json } = createWriters();
    const jobs = [0, 1, 2, 3].map((writer) => ({ path: "l", keys: keysOf(writer, 10), pause: 20 }));
    const keys = (await Promise.all(jobs.map(start))).flat();
    expect(keys).toHaveLength(40);
    expect(Object.keys(json("l/extra-strings.json"))).toEqual(keys.sort());
  });
});

test("a save sees a change that left the file's size and times as they were", () => {
  const { open, write, json, path } = createCatalog("de.json", { One: "Eins", Two: "" });
  const { statSync } = fs;
  const frozen = statSync(path("de.json"));
  replaceInFs("statSync", (file, options) =>
    file === path("de.json") ? frozen : statSync(file, options),
  );
  const catalog = open();
  write("de.json", { One: "Uno!", Two: "" });
  expect(catalog.refresh()).toBe(false);
  catalog.set("Two", "Zwei");
  catalog.save();
  expect(json("de.json")).toEqual({ One: "Uno!", Two: "Zwei" });
});

test("a rename is tried again while another program has the file open", () => {
  const { edit, json } = createCatalog("de.json", {});
  const { renameSync } = fs;
  let refusals = 3;
  replaceInFs("renameSync", (...paths) => {
    if (refusals-- > 0) throw Object.assign(new Error("not permitted"), { code: "EPERM" });
    renameSync(...paths);
  });
  edit((catalog) => catalog.set("One", "Eins"));
  expect(json("de.json")).toEqual({ One: "Eins" });
});

test("remarks and dismissals outlast another writer's save", () => {
  const { open, edit, text } = createCatalog("de.po", '# Keep it short\nmsgid "A"\nmsgstr "a"\n');
  const catalog = open();
  catalog.dismiss("A", "one");
  catalog.describe("B", source("B"));
  catalog.copyRemarks("A", "B");
  catalog.set("B", "b");
  edit((other) => other.dismiss("A", "two"));
  catalog.save();
  expect(text()).toContain('# Keep it short\nmsgid "B"');
  expect(open().entry("A").dismissed).toEqual(["one", "two"]);
});
