import { describe, expect, test } from "vitest";
import { fingerprint } from "../../src/translations/catalogs/fingerprint.ts";
import { asSource, setUp, writesTo } from "./resource.js";

const UPLOAD = "/resource_strings_async_uploads";

test("creates the resource, and sends context, comments and limits", async () => {
  const { api, txdom } = await setUp({
    "site/a.html": '<p tx-context="menu" tx-comment="A verb" tx-charlimit="9">Open</p>',
    "l/extra-strings.json": { "Copied!": { string: "Copied!" } },
  });
  expect(await txdom("push site --catalogs l")).toMatchObject({
    status: 0,
    stdout: "2 created, 0 updated, 0 skipped, 0 deleted, 0 failed\n",
  });
  expect([api.format, Object.fromEntries(api.source)]).toEqual([
    "STRUCTURED_JSON",
    {
      "Open::menu": {
        string: "Open",
        context: "menu",
        developer_comment: "A verb",
        character_limit: 9,
      },
      "Copied!": { string: "Copied!" },
    },
  ]);
});

test("only --purge removes a string, and a dry run foretells each push", async () => {
  const old = { string: "Old", context: "c", developer_comment: "Theirs" };
  const { api, txdom } = await setUp(
    { "site/b.html": '<p tx-comment="New">Three</p>' },
    { source: { ...asSource("One", "Three"), old }, translations: { de: { old: "Alt" } } },
  );
  async function push(flags, report) {
    api.requests = [];
    const dryRun = await txdom(`push site --dry-run${flags}`);
    expect(dryRun.stdout).toBe(`${report} (a dry run: nothing was changed)\n`);
    expect(writesTo(api)).toEqual([]);
    expect((await txdom(`push site${flags}`)).stdout).toBe(`${report}\n`);
  }
  await push("", "1 created, 1 updated, 2 skipped, 0 deleted, 0 failed");
  expect([api.source.get("old"), api.translations.de]).toEqual([old, { old: "Alt" }]);
  api.omitsDetails = true;
  await push(" --purge", "0 created, 0 updated, 3 skipped, 1 deleted, 0 failed");
  expect([...api.source.keys()]).toEqual(["One", "Two", "Three"]);
});

test("a dry run creates no resource, and finds a mistyped project", async () => {
  const { api, txdom } = await setUp();
  expect((await txdom("push site --dry-run")).stdout).toMatch(/^2 created/);
  expect(writesTo(api)).toEqual([]);
  api.interruptions["GET /projects"] = [404];
  expect(await txdom("push site --dry-run")).toMatchObject({ status: 2, stdout: "" });
});

test("a resource that another push made meanwhile keeps its strings", async () => {
  const { api, txdom } = await setUp();
  api.interruptions["POST /resources"] = [
    () => void (api.source = new Map(Object.entries(asSource("Theirs")))),
  ];
  expect((await txdom("push site")).status).toBe(0);
  expect([...api.source.keys()]).toEqual(["One", "Two", "Theirs"]);
});

test.each([
  ["", { k: "Alt" }],
  [" --no-keep-translations", {}],
])("a changed string under one key, with push%s", async (flag, left) => {
  const { api, txdom } = await setUp(
    { "site/a.html": '<p tx-key="k">New</p>' },
    { source: { k: { string: "Old" } }, translations: { de: { k: "Alt" } } },
  );
  await txdom(`push site${flag}`);
  expect(api.translations.de).toEqual(left);
});

test("a blank string is named, and the others go", async () => {
  const { api, txdom } = await setUp({ "l/extra-strings.json": { gap: { string: " " } } });
  expect(await txdom("push site --catalogs l")).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^2 created.* 1 failed/),
    stderr: expect.stringContaining('"gap" was left out'),
  });
  expect(api.source.size).toBe(2);
});

test("outlasts a busy service at every step", async () => {
  const { api, txdom } = await setUp({}, { source: asSource("Old") });
  api.interruptions = {
    "GET /resources": [429, 500],
    "POST /resource_strings_async_downloads": [502],
    "GET /resource_strings_async_downloads": [503],
    [`POST ${UPLOAD}`]: [429, 504],
    [`GET ${UPLOAD}`]: Array(9).fill(429),
  };
  expect((await txdom("push site")).status).toBe(0);
  expect(Object.values(api.interruptions).flat()).toEqual([]);
  expect([...api.source.keys()]).toEqual(["One", "Two", "Old"]);
});

describe("changes nothing, and says why", () => {
  const job = (attributes) => [200, { data: { attributes } }];
  const failed = job({ status: "failed", errors: [{ code: "parse_error", detail: "Bad file" }] });
  const interrupt = (step, ...answers) => ({ interruptions: { [step]: answers } });

  test.each([
    ["another format", { format: "PO" }, /holds PO, not STRUCTURED_JSON/],
    ["a source that comes in part", { stringCount: 5 }, /only 1 of the resource's strings/],
    ["a source that is no JSON", { storedFile: "<html>" }, /not JSON/],
    ["a failed download", interrupt("GET /resource_strings_async_downloads", failed), /Bad file/],
    ["a refused upload", interrupt(`POST ${UPLOAD}`, 403), /HTTP 403 Interrupted; check TX_TOKEN/],
    ["a failed upload", interrupt(`GET ${UPLOAD}`, failed), /the job failed: Bad file/],
    ["a service that stays down", interrupt("GET /resources", ...Array(6).fill(500)), /HTTP 500/],
  ])("after %s", async (_, fault, message) => {
    const { api, txdom } = await setUp({}, { source: asSource("Old") });
    Object.assign(api, fault);
    expect(await txdom("push site")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
    expect([...api.source.keys()]).toEqual(["Old"]);
  });

  test("when the job never ends", async () => {
    const { api, txdom } = await setUp();
    api.interruptions[`GET ${UPLOAD}`] = Array(99).fill(job({ status: "processing" }));
    expect((await txdom("push site --timeout 2")).stderr).toMatch(/within [\d.]+ seconds/);
  });

  test("when a purge would go by a partial list", async () => {
    const { api, txdom } = await setUp({ "site/deep.html": "<b>".repeat(2000) });
    expect((await txdom("push site --purge")).stderr).toContain("--purge is refused");
    expect(api.requests).toEqual([]);
  });
});

describe("--translations", () => {
  const PUSH = "push site --catalogs l --translations";

  test("sends what people made, and adds languages by the service's codes", async () => {
    const { api, txdom, snapshot } = await setUp(
      {
        "site/a.html": '<p>One<p>Two<p>Three<p tx-context="c">Four<p tx-key="k">New',
        "l/de.json": { One: "Eins", Two: "Zwei", "Four::c": "Vier", k: "Alt", Gone: "Weg" },
        "l/de.states.json": {
          entries: {
            Two: { draft: fingerprint("Zwei") },
            Three: { outdated: "Drei?" },
            k: { source: "Old" },
          },
        },
        "l/sr-Latn.po": 'msgid "One"\nmsgstr "Jedan"\n\n#, fuzzy\nmsgid "Two"\nmsgstr "Dva"\n',
        "l/en.json": { One: "One!" },
        "l/fr.json": { One: "" },
      },
      { source: asSource("One", "Theirs"), translations: { de: { One: "1", Theirs: "Ihres" } } },
    );
    const before = snapshot("l");
    const dryRun = await txdom(`${PUSH} --dry-run`);
    expect(writesTo(api)).toEqual([]);
    const { status, stdout } = await txdom(PUSH);
    expect(status).toBe(0);
    expect(stdout).toContain("l/de.json: 1 created, 1 updated, 0 skipped, 0 deleted, 0 failed");
    expect(dryRun.stdout.replaceAll(/ \(a dry run.*/g, "")).toBe(stdout);
    expect(api.translations).toEqual({
      de: { One: "Eins", "Four::c": "Vier", Theirs: "Ihres" },
      "sr@latin": { One: "Jedan" },
    });
    expect(snapshot("l")).toEqual(before);

    api.requests = [];
    await txdom(PUSH);
    expect(writesTo(api)).toEqual([`POST ${UPLOAD} 202`]);
  });

  test("a catalog that fails stops no other", async () => {
    const { api, txdom } = await setUp({
      "site/a.html": '<p tx-charlimit="3">One',
      "l/de.json": { One: "Eins" },
      "l/fr.json": { One: "Un" },
      "l/tlh.json": { One: "wa'" },
    });
    const { status, stderr } = await txdom(PUSH);
    expect(status).toBe(2);
    expect(stderr).toContain("l/de.json: the job left translations out");
    expect(stderr).toContain("l/tlh.json: Transifex has no language for tlh");
    expect(api.translations.fr).toEqual({ One: "Un" });
  });

  test("a broken catalog stops the push before it starts", async () => {
    const { api, txdom } = await setUp({ "l/de.json": "{" });
    expect((await txdom(PUSH)).stderr).toContain("l/de.json");
    expect(api.requests).toEqual([]);
  });
});
