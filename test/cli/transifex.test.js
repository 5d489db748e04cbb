import { describe, expect, test } from "vitest";
import { SECRET, startCDS, TOKEN } from "../support/cds.js";
import { createProject } from "../support/project.js";

async function setUp(files, translations) {
  const cds = await startCDS(translations);
  const project = createProject({ "site/a.html": "<p>One</p><p>Two</p>", ...files });
  const txdom = (line, env) =>
    project.txdom(`${line} --cds-host ${cds.url}`, {
      TRANSIFEX_TOKEN: TOKEN,
      TRANSIFEX_SECRET: SECRET,
      ...env,
    });
  return { ...project, cds, txdom };
}

describe("push", () => {
  test("retries 409 and 429, waits for the job, and prints what changed", async () => {
    const { cds, txdom } = await setUp();
    cds.source = { Old: { string: "Old" } };
    expect((await txdom("push site --purge --dry-run")).stdout).toMatch(
      /^2 created, .* 1 deleted, .*dry run/,
    );
    expect(Object.keys(cds.source)).toEqual(["Old"]);
    cds.interruptions["POST /content"] = [409, 429];
    expect(await txdom("push site --tags web")).toMatchObject({
      status: 0,
      stdout: "2 created, 0 updated, 0 skipped, 0 deleted, 0 failed\n",
    });
    expect(cds.source.One).toEqual({
      string: "One",
      meta: { tags: ["web"], occurrences: ["site/a.html:1"] },
    });
  });

  test.each([
    ["a failed job", (cds) => (cds.jobEnd = { status: "failed" }), /the job failed/],
    [
      "errors in a completed job",
      (cds) => (cds.jobEnd = { errors: [{ detail: "Too long" }] }),
      /Too long/,
    ],
    [
      "a job that never ends",
      (cds) => (cds.jobEnd = { status: "pending" }),
      /within 2 seconds|timeout/,
    ],
    [
      "a service that stays busy",
      (cds) => (cds.interruptions["POST /content"] = Array(99).fill(429)),
      /within 2 seconds|timeout/,
    ],
  ])("fails on %s", async (_, arrange, message) => {
    const { cds, txdom } = await setUp();
    arrange(cds);
    expect(await txdom("push site --timeout 2")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });

  test.each([
    ["wr0ng", /HTTP 403 .*\[secret\]; check TRANSIFEX_TOKEN/],
    ["wr0ng\nline", /TRANSIFEX_SECRET holds a space/],
    ["", /TRANSIFEX_SECRET is needed/],
  ])("never shows the secret %j", async (secret, message) => {
    const { stdout, stderr } = await (
      await setUp()
    ).txdom("push site", { TRANSIFEX_SECRET: secret });
    expect(stderr).toMatch(message);
    expect(stdout + stderr).not.toContain("wr0ng");
  });

  test.each([{ "site/a.html": "<p>12</p>" }, { "site/deep.html": "<b>".repeat(2000) }])(
    "never purges by an empty or partial list",
    async (files) => {
      const { cds, txdom } = await setUp(files);
      expect((await txdom("push site --purge")).stderr).toContain("--purge is refused");
      expect(cds.requests).toEqual([]);
    },
  );
});

describe("pull", () => {
  test("merges into the catalogs, and loses nothing local", async () => {
    const files = {
      "l/pt-br.json": { Two: "Dois", Local: "Meu" },
      "l/de.po": 'msgctxt "c"\nmsgid "One"\nmsgstr ""\n',
    };
    const { cds, txdom, json, read } = await setUp(files, {
      pt_BR: { One: "Um", Two: "" },
      de: { "One::c": "Eins" },
      ja: { One: "一" },
    });
    cds.interruptions["GET /content/pt_BR"] = [202, 302];
    expect((await txdom("pull --catalogs l --format json", { TRANSIFEX_SECRET: "" })).status).toBe(
      0,
    );
    expect([json("l/pt-br.json"), json("l/ja.json")]).toEqual([
      { One: "Um", Two: "Dois", Local: "Meu" },
      { One: "一" },
    ]);
    expect(read("l/de.po")).toContain('msgctxt "c"\nmsgid "One"\nmsgstr "Eins"');
  });

  test.each([
    [{ "../x": {} }, {}, '"../x" is not a locale'],
    [{ ja: {} }, { "GET /content/ja": [500] }, "could not pull ja: HTTP 500"],
  ])("writes nothing after a fault: %j", async (more, interruptions, message) => {
    const { cds, txdom, snapshot } = await setUp(
      { "l/de.json": {} },
      { de: { One: "Eins" }, ...more },
    );
    cds.interruptions = interruptions;
    const before = snapshot(".");
    expect((await txdom("pull --catalogs l")).stderr).toContain(message);
    expect(snapshot(".")).toEqual(before);
  });
});
