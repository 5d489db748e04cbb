import { mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { get } from "node:http";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { BUNDLE } from "../support/browser.js";
import { createProject, sitePage } from "../support/project.js";
import { draft, startDev, translated, withEntries } from "./editor.js";

const FILES = { "site/index.html": sitePage("<p>Hello</p>"), "locales/de.json": {} };
const MISSING = { state: "missing", text: "" };
const saving = (key, text, base = MISSING) => ({
  key,
  string: key,
  meta: {},
  locale: "de",
  text,
  base,
});

/** Unlike `fetch`, this sends the path and the headers as they are given. */
function load(url, path, headers) {
  return new Promise((resolve, reject) => {
    get(url, { path, headers }, async (response) => {
      resolve({ status: response.statusCode, ...response.headers, body: await text(response) });
    }).on("error", reject);
  });
}

test("serves the site at its own paths, as a static host does", async () => {
  const { url } = await startDev({
    ...FILES,
    "site/docs/index.html": "<p>Docs",
    "site/über uns.html": "<p>About",
    "site/404.html": "<p>Lost",
    "site/film.mp4": "0123456789",
  });
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect((await load(url, "/")).body).toBe(FILES["site/index.html"]);
  expect(await load(url, "/docs?a=1")).toMatchObject({ status: 302, location: "/docs/?a=1" });
  expect((await load(url, "/%C3%BCber%20uns")).body).toBe("<p>About");
  expect(await load(url, "/none")).toMatchObject({ status: 404, body: "<p>Lost" });
  expect(await load(url, "/film.mp4", { range: "bytes=2-4" })).toMatchObject({
    status: 206,
    "content-type": "video/mp4",
    body: "234",
  });
  expect((await load(url, "/", { "sec-fetch-dest": "document" })).body).toContain("/app.js");
  expect((await load(url, "/", { "sec-fetch-dest": "iframe" })).body).toContain(
    '<head><script src="/__txdom/frame.js"></script><meta',
  );
});

test("serves a site below its path, and starts at a page where there is no index", async () => {
  const files = { "site/a.html": "<p>A", "locales/de.json": {} };
  const { url } = await startDev(files, "--base-url https://example.com/docs");
  expect((await load(url, "/")).location).toBe("/docs/a.html");
  expect([(await load(url, "/docs/a")).body, (await load(url, "/a")).status]).toEqual([
    "<p>A",
    404,
  ]);
});

test("serves nothing outside the site, and nothing private in it", async () => {
  const secrets = [
    "secret.txt",
    "site-2/secret.txt",
    "site/.env",
    "site/.git/config",
    "site/txdom.config.mjs",
  ];
  const files = { ...FILES, ...Object.fromEntries(secrets.map((file) => [file, "SECRET"])) };
  const { url } = await startDev(files, "", ({ path }) => {
    symlinkSync(path("secret.txt"), path("site/link.txt"));
    symlinkSync(path("site-2"), path("site/linked"));
    symlinkSync(path("site/.env"), path("site/env.txt"));
  });
  const paths = `/../secret.txt /%2e%2e/secret.txt /..%2fsecret.txt /..%5csecret.txt /%00 /%
    /..%2fsite-2/secret.txt /link.txt /linked/secret.txt /env.txt /.env /%2eenv /.git/config
    /txdom.config.mjs /__txdom/..%2f..%2fpackage.json`;
  for (const path of paths.split(/\s+/)) {
    const { status, body } = await load(url, path);
    expect([path, status, body.includes("SECRET")]).toEqual([path, 404, false]);
  }
});

test("refuses other host names, and other origins' writes and loads", async () => {
  const { url, ask, read } = await startDev(FILES);
  const statusAs = async (headers) => (await load(url, "/", headers)).status;
  expect(await statusAs({ host: "localhost:1" })).toBe(200);
  expect(await statusAs({ host: "example.test" })).toBe(403);
  expect(await statusAs({ host: "localhost.example.test" })).toBe(403);
  expect(await statusAs({ "sec-fetch-site": "cross-site", "sec-fetch-dest": "script" })).toBe(403);
  for (const headers of [{}, { origin: "null" }, { origin: "http://127.0.0.1:1" }]) {
    expect((await ask("save", saving("Hello", "Hallo"), headers)).status).toBe(403);
  }
  expect((await ask("save", { key: 1 })).status).toBe(400);
  expect((await ask("save", { ...saving("Hello", "Hallo"), locale: "../x" })).status).toBe(404);
  expect(read("locales/de.json")).toBe("{}");
});

test("saves only what every page takes, and never over a newer entry", async () => {
  const key = "Go <a>on</a>";
  const { ask, catalog } = await startDev(
    { "site/index.html": sitePage(`<p>${key}</p>`) },
    "",
    withEntries({ [key]: draft("<a>Los</a>") }),
  );
  const refused = await ask("save", saving(key, "<a>x</a><script>", draft("<a>Los</a>")));
  expect([refused.status, await refused.text()]).toEqual([422, expect.stringContaining("script")]);
  expect(await (await ask("save", saving(key, "<a>Weiter</a>"))).json()).toMatchObject({
    isSaved: false,
    entry: draft("<a>Los</a>"),
  });
  expect(catalog().entry(key)).toMatchObject(draft("<a>Los</a>"));
});

test("a catalog that is broken is named and left alone, and what failed is not written later", async () => {
  const files = { ...FILES, "site/b.html": sitePage("<p>Bye</p>") };
  const { ask, write, read, catalog, path } = await startDev(files);
  write("locales/de.json", '{\n"Hello": ');
  expect(await (await ask("save", saving("Hello", "Hallo"))).text()).toMatch(/de\.json:2: /);
  expect(read("locales/de.json")).toBe('{\n"Hello": ');
  rmSync(path("locales/de.json"));
  mkdirSync(path("locales/de.json"));
  expect((await ask("save", saving("Hello", "Hallo"))).ok).toBe(false);
  rmSync(path("locales/de.json"), { recursive: true });
  write("locales/de.json", {});
  await ask("save", saving("Bye", "Tschüss"));
  expect(["Hello", "Bye"].map((key) => catalog().entry(key))).toEqual([
    MISSING,
    translated("Tschüss"),
  ]);
});

test("says why it cannot start", async () => {
  const { txdom } = createProject({ ...FILES, "empty/.keep": "" });
  const { url } = await startDev(FILES);
  for (const [line, message] of [
    ["site", "--catalogs is needed"],
    ["site --catalogs empty", "there is no catalog yet"],
    ["empty --catalogs locales", "there is no HTML page"],
    ["site --catalogs locales --port 1.5", "whole number"],
    [`site --catalogs locales --port ${new URL(url).port}`, "is in use"],
  ]) {
    expect(await txdom(`dev ${line}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
});

test("neither the visitors' script nor a build has any of the editor", async () => {
  const { txdom, snapshot } = createProject(FILES);
  await txdom("build site --catalogs locales --out out");
  const built = snapshot("out");
  expect(Object.keys(built)).toContain("de/index.html");
  expect(JSON.stringify(built) + readFileSync(BUNDLE, "utf8")).not.toMatch(/__txdom\/|txdomEditor/);
});
