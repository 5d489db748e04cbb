import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { build } from "esbuild";
import { publint } from "publint";
import { expect, test } from "vitest";
import { createProject, ROOT, TSC } from "./support/project.js";

const manifest = JSON.parse(readFileSync(`${ROOT}/package.json`));

/** A folder with the published files, and only the declared dependencies beside `extras`. */
function install(files, ...extras) {
  const project = createProject(files);
  for (const file of ["package.json", ...manifest.files]) {
    cpSync(`${ROOT}/${file}`, project.path(`node_modules/tx-native-dom/${file}`), {
      recursive: true,
    });
  }
  for (const name of [...Object.keys(manifest.dependencies), ...extras]) {
    mkdirSync(dirname(project.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(`${ROOT}/node_modules/${name}`, project.path(`node_modules/${name}`));
  }
  return { ...project, node: (...args) => project.run(process.execPath, args) };
}

test("publint has nothing to say", async () => {
  const { messages } = await publint({
    pkgDir: install().path("node_modules/tx-native-dom"),
    pack: false,
  });
  expect(messages).toEqual([]);
});

test("the types of each entry are right under every module resolution", async () => {
  const { run, node } = install();
  const packed = await run("tar", ["-czf", "p.tgz", "-C", "node_modules", "tx-native-dom"]);
  expect(packed.status).toBe(0);
  const attw = `${ROOT}/node_modules/@arethetypeswrong/cli/dist/index.js`;
  // The script tag is no module, and has no types.
  const flags = ["--no-definitely-typed", "--exclude-entrypoints", "dist/browser.dom.min.js"];
  const { status, stdout } = await node(attw, "p.tgz", ...flags);
  expect(stdout).toContain("tx-native-dom/server");
  expect(status, stdout).toBe(0);
});

test("each entry gives the same names to import and to require", async () => {
  const entries = Object.entries(manifest.exports).filter(([, target]) => target.import);
  const { node } = install();
  for (const [path] of entries) {
    const name = JSON.stringify(manifest.name + path.slice(1));
    const print = "console.log(Object.keys(entry).sort())";
    const imported = await node("-e", `import(${name}).then((entry) => ${print})`);
    expect(imported).toMatchObject({ status: 0, stderr: "" });
    expect(await node("-e", `const entry = require(${name}); ${print}`)).toEqual(imported);
  }
});

test("the dependencies are the packages that the published code imports", async () => {
  const { metafile } = await build({
    entryPoints: [`${ROOT}/dist/*.js`],
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    outdir: "unwritten",
    write: false,
    metafile: true,
    logLevel: "error",
  });
  const imports = Object.values(metafile.inputs)
    .flatMap(({ imports }) => imports)
    .filter(({ external, path }) => external && !/^(node:|<|\.)/.test(path));
  // A native addon is required, which esbuild does not follow.
  for (const file of Object.keys(metafile.inputs))
    for (const [, path] of readFileSync(file, "utf8").matchAll(
      /import\.meta\.url\)\("(\w[^"]*)"\)/g,
    ))
      imports.push({ path });
  const namesOf = (list) => [...new Set(list.map(({ path }) => /^(@[^/]+\/)?[^/]+/.exec(path)[0]))];
  // A peer is optional, so it may only be loaded on use.
  const isPeer = ({ kind, path }) => kind === "dynamic-import" && path in manifest.peerDependencies;
  expect(namesOf(imports.filter((each) => !isPeer(each))).sort()).toEqual(
    Object.keys(manifest.dependencies).sort(),
  );
});

const examples = [...readFileSync(`${ROOT}/README.md`, "utf8").matchAll(/```js\n(.*?)```/gs)].map(
  ([, code]) => code,
);

test("the README has examples", () => expect(examples.length).toBeGreaterThan(1));

test.each(examples)(
  "README example %# prints what it says, with import and with require",
  async (code) => {
    const stdout = [...code.matchAll(/^\/\/ → (.*\n)/gm)].map(([, line]) => line).join("");
    const required = code.replace(/import (.*) from (".*");/g, "const $1 = require($2);");
    const { node } = install({ "a.mjs": code, "a.cjs": required }, "jsdom");
    expect(stdout).not.toBe("");
    for (const file of ["a.mjs", "a.cjs"])
      expect(await node(file)).toEqual({ status: 0, stdout, stderr: "" });
  },
);

test("the installed command builds a site", async () => {
  const { node, read } = install({ "site/a.html": "<p>a", "site/b.html": "<p>b" });
  await node(
    `node_modules/tx-native-dom/${manifest.bin.txdom}`,
    ..."build site --pseudo --out out --threads 2".split(" "),
  );
  expect(read("out/pseudo/a.html")).toContain("<p>áá");
});

test("the types take each emulator's document and the SDK's cache", async () => {
  const code = `
    import { createServer } from "node:http";
    import { tx } from "@transifex/native";
    import { Window } from "happy-dom";
    import { JSDOM } from "jsdom";
    import { parseHTML } from "linkedom";
    import { hashedKey, localize, TxNativeDOM } from "tx-native-dom";
    import { compileHTML, middleware } from "tx-native-dom/server";
    const txdom = new TxNativeDOM({ key: hashedKey });
    for (const page of [document, new JSDOM().window.document, parseHTML("").document, new Window().document]) {
      txdom.attachDOM(page, page.body);
    }
    tx.pushSource(txdom.getStringsJSON() as Parameters<typeof tx.pushSource>[0]);
    txdom.toLanguage("fr", (key) => tx.cache.get(key, "fr"));
    localize({ token: "t" }).setLocale("de");
    compileHTML("").render("de", { data: { a: { string: "b" } } }).html.trim();
    createServer((request, response) => middleware({ catalogs: "l" })(request, response, () => {}));
    // @ts-expect-error An element is no document.
    txdom.attachDOM(document.body);
    // @ts-expect-error A lookup must answer at once.
    txdom.toLanguage("fr", async (key) => key);`;
  const { node } = install(
    { "a.mts": code, "a.cts": code },
    "@transifex/native",
    "@types",
    "happy-dom",
    "jsdom",
    "linkedom",
  );
  const flags = "--strict --noEmit --skipLibCheck --module nodenext --types node a.mts a.cts".split(
    " ",
  );
  expect(await node(TSC, ...flags)).toMatchObject({
    status: 0,
    stdout: "",
  });
});

test.each([
  ["TxNativeDOM, localize", false],
  ["hashedKey", true],
])("a bundle of %s holds MD5: %s", async (names, holdsMD5) => {
  const stdin = {
    contents: `export { ${names} } from "tx-native-dom";`,
    resolveDir: install().path("."),
  };
  const { outputFiles } = await build({ stdin, bundle: true, write: false, format: "esm" });
  expect(outputFiles[0].text.includes("1732584193")).toBe(holdsMD5);
});
