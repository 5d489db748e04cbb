import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { createProject, ROOT, TSC } from "../support/project.js";

function install(files) {
  const project = createProject(files);
  for (const file of ["package.json", "dist"]) {
    const copy = project.path(`app/node_modules/tx-native-dom/${file}`);
    cpSync(join(ROOT, file), copy, { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), project.path("node_modules"));
  return project;
}

test.each(["browser", "neutral"])(
  "it bundles for the %s platform, with nothing of Node's, in under 80 KiB",
  async (platform) => {
    const resolveDir = install().path("app");
    const { outputFiles, metafile } = await build({
      stdin: { contents: 'export * from "tx-native-dom/edge";', resolveDir },
      ...{ platform, bundle: true, minify: true, format: "esm", metafile: true, write: false },
    });
    const [{ exports, imports }] = Object.values(metafile.outputs);
    expect([exports, imports]).toEqual([["compileHTML", "translateHTML", "withTranslation"], []]);
    expect(outputFiles[0].text).not.toMatch(/\b(Buffer|process)\.|["']node:/);
    expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(80 * 1024);
  },
);

test("its types need none of Node's, and follow the handler's", async () => {
  const { run } = install({
    "app/a.mts": `
      import { translateHTML, withTranslation } from "tx-native-dom/edge";
      interface Env { KV: { get(key: string): Promise<Record<string, string> | null> } }
      const handler = (_: Request, env: Env) => new Response(translateHTML("", "de", {}) + env);
      const wrapped = withTranslation(handler, {
        locales: ["de"],
        catalogs: (locale, env) => env.KV.get(locale),
      });
      const proxy = withTranslation(fetch, { catalogs: { de: { a: "b" } } });
      export const reply: Promise<Response> = proxy(new Request(""));
      // @ts-expect-error It lacks the environment.
      wrapped(new Request(""));`,
    "app/tsconfig.json": {
      compilerOptions: { strict: true, noEmit: true, module: "nodenext", types: [] },
    },
  });
  expect(await run(process.execPath, [TSC, "-p", "app"])).toMatchObject({ status: 0, stdout: "" });
});
