import { ESLint } from "eslint";
import { expect, test } from "vitest";

// The rule needs no types, and the files below do not exist.
const eslint = new ESLint({
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  ruleFilter: ({ ruleId }) => ruleId === "local/layers",
});

async function problemsOf(file, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `src/${file}` });
  return messages.map(({ message }) => message);
}

test.each([
  'import { a } from "../../browser/a.js";',
  'import type { A } from "../../browser/a.js";',
  'import "../../browser/a.js";',
  'export { a } from "../../browser/a.js";',
  'export * from "../../browser/a.js";',
  'await import("../../browser/a.js");',
  'type A = import("../../browser/a.js").A;',
  'import { a } from "../../index.js";',
])("a folder may not import from a later one: %s", async (code) => {
  expect(await problemsOf("hosts/dom/new.ts", code)).toEqual([
    "hosts may import only core, hosts.",
  ]);
});

test.each([
  ["hosts/dom/new.ts", "../../core/lists.js"],
  ["hosts/dom/new.ts", "../cli/a.js"],
  ["hosts/dom/new.ts", "./shown.js"],
  ["hosts/html/new.ts", "../../core/tree/edit-source.js"],
  ["new.ts", "./cli/a.js"],
])("%s may import %s", async (file, path) => {
  expect(await problemsOf(file, `import "${path}";`)).toEqual([]);
});

test.each([
  ["core/plan/new.ts", "../tree/edit-source.js", "Only hosts/dom, hosts/html, core/segment"],
  ["hosts/dom/new.ts", "../../core/plan/edit-plan.js", "Only core/plan"],
  ["new.ts", "./hosts/dom/shown.js", "Only hosts/dom"],
  ["unlisted/new.ts", "../core/lists.js", "needs a place in LAYERS"],
])("%s may not import %s", async (file, path, message) => {
  expect(await problemsOf(file, `import "${path}";`)).toEqual([expect.stringContaining(message)]);
});
