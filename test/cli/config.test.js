import { expect, test } from "vitest";
import { createProject, sitePage } from "../support/project.js";

const FILES = {
  "web/site/index.html": sitePage("<p>Hello</p>"),
  "web/other/index.html": sitePage("<p>Other</p>"),
  "web/txdom.config.mjs": 'export default { site: "site", out: "out", pseudo: true };',
};

test("the configuration names the site, from its own folder, and an argument wins", async () => {
  const { txdom, read } = createProject(FILES);
  expect((await txdom("build --config web/txdom.config.mjs")).status).toBe(0);
  expect(read("web/out/index.html")).toContain("Hello");
  await txdom("build web/other --config web/txdom.config.mjs");
  expect(read("web/out/index.html")).toContain("Other");
});

test("a command with no site says both ways to name one", async () => {
  expect(await createProject(FILES).txdom("build --pseudo --out out")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("name the site's folder, or set site in txdom.config.mjs"),
  });
});

test("a site that is no path is a mistake", async () => {
  const { txdom } = createProject({ "txdom.config.mjs": "export default { site: ['a'] };" });
  expect((await txdom("build")).stderr).toBe("error: txdom.config.mjs: site: It must be a path.\n");
});

test.each([
  ['locales: ["de", "fr"]', "warning: fr is not built, as it has no catalog in locales"],
  ['exclude: ["site/blog/**"]', 'matches nothing; it starts at the site, so write "blog/**"'],
  ['to: "agency"', "to: It is for one run, so type it as a flag."],
])("a configuration with %s, which would do nothing, is pointed out", async (line, message) => {
  const { txdom } = createProject({
    "site/blog/index.html": sitePage("<p>Hello</p>"),
    "locales/de.json": {},
    "txdom.config.mjs": `export default { site: "site", catalogs: "locales", out: "out", ${line} };`,
  });
  expect((await txdom("build")).stderr).toContain(message);
});
