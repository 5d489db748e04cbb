import { describe, expect, test } from "vitest";
import { middleware } from "../../src/server.ts";
import { GERMAN } from "../http/client.js";
import { createProject } from "../support/project.js";
import { inLanguage, PAGE, start } from "./express-app.js";

test.each([
  ["/pt-br/?lang=de", { cookie: "lang=de" }, "pt-BR", "Accept-Encoding"],
  ["/?lang=pt_BR", { cookie: "lang=de" }, "pt-BR", "Accept-Encoding"],
  [
    "/?lang=xx",
    { cookie: "a=b; lang=pt-BR", ...GERMAN },
    "pt-BR",
    "Accept-Language, Cookie, Accept-Encoding",
  ],
  [
    "/",
    { "accept-language": "fr, pt;q=0.4, de-AT; q=0.8" },
    "de",
    "Accept-Language, Cookie, Accept-Encoding",
  ],
  ["/", { "accept-language": "de;q=0, *" }, "en", "Accept-Language, Cookie, Accept-Encoding"],
  ["/en/", GERMAN, "en", "Accept-Encoding"],
])("%s with %j is %s", async (path, headers, locale, vary) => {
  const body = inLanguage(locale, { en: "Hello", de: "Grüß dich", "pt-BR": "Olá" }[locale]);
  expect(await (await start()).get(path, headers)).toMatchObject({
    body,
    vary,
    "content-language": locale,
  });
});

describe.each(["outside", "inside"])("with compression %s", (order) => {
  const body = inLanguage("de", "Grüß dich");
  const size = Buffer.byteLength(body);

  test.each(["/index.html", "/index", "/sent"])(
    "%s has its own length and ETag, for HEAD, 304 and ranges",
    async (path) => {
      const { get } = await start({ order });
      const [source, page] = [await get(path), await get(path, GERMAN)];
      expect(page).toMatchObject({ status: 200, body, "content-length": `${size}` });
      expect([page["last-modified"], page.etag === source.etag]).toEqual([undefined, false]);
      const { etag, vary } = page;
      expect(await get(path, GERMAN, "HEAD")).toMatchObject({
        size: 0,
        etag,
        "content-length": `${size}`,
      });
      expect(await get(path, { ...GERMAN, "if-none-match": etag })).toMatchObject({
        status: 304,
        size: 0,
        etag,
        vary,
      });
      expect(await get(path, { "if-none-match": source.etag })).toMatchObject({
        status: 304,
        vary: expect.stringContaining("Cookie"),
      });
      expect(await get(path, { "if-none-match": etag })).toMatchObject({ status: 200, body: PAGE });
      for (const headers of [
        { "if-none-match": source.etag },
        { "if-modified-since": new Date(2e12).toUTCString() },
        { range: "bytes=0-9" },
      ]) {
        expect(await get(path, { ...GERMAN, ...headers })).toMatchObject({ status: 200, body });
      }
    },
  );

  test("concurrent requests each get their locale and coding", async () => {
    const { get, failures } = await start({ order, cacheBytes: 8000 });
    const cases = [
      ["de", "Grüß dich"],
      ["pt-BR", "Olá"],
      ["en", "Hello"],
    ];
    await Promise.all(
      Array.from({ length: 60 }, async (_, at) => {
        const [[locale, word], coding] = [cases[at % 3], ["gzip", "br"][at % 2]];
        const reply = await get(at % 5 ? "/" : "/sent", {
          "accept-language": locale,
          "accept-encoding": coding,
        });
        expect(reply).toMatchObject({ body: inLanguage(locale, word), "content-encoding": coding });
      }),
    );
    expect(failures).toEqual([]);
  });

  test("other replies keep their ranges and 304", async () => {
    const { get } = await start({ order });
    const { etag, vary } = await get("/de/plain.txt");
    expect(vary).toBe("Accept-Encoding");
    expect(await get("/plain.txt", { ...GERMAN, range: "bytes=3-7" })).toMatchObject({
      status: 206,
      body: "Hello",
    });
    expect(await get("/plain.txt", { ...GERMAN, "if-none-match": etag })).toMatchObject({
      status: 304,
    });
  });

  test("a reply in pieces, in another encoding, from writeHead", async () => {
    const { get } = await start({ order }, (app) =>
      app.get("/raw", (_, response) => {
        response.writeHead(404, "Gone", {
          "Content-Type": "text/html; charset=latin1",
          Vary: "Origin",
          "Set-Cookie": ["a=1", "b=2"],
        });
        response.flushHeaders();
        response.write("<p>Hel");
        response.write("lo</p>\xe9", "latin1");
        response.end();
      }),
    );
    expect(await get("/raw", GERMAN)).toMatchObject({
      status: 404,
      body: "<p>Grüß dich</p>é",
      "content-type": "text/html; charset=utf-8",
      "set-cookie": ["a=1", "b=2"],
      vary: expect.stringMatching(/^Origin, .*Accept-Language/),
    });
  });
});

test("a page that cannot be translated is served as it was, and reported", async () => {
  const { get, failures } = await start();
  expect(await get("/de/deep.html?key=1")).toMatchObject({
    status: 200,
    body: "<div>".repeat(2000),
  });
  expect(failures).toEqual([
    expect.stringMatching(/^\/de\/deep.html was served untranslated: .*1,024/),
  ]);
});

test("wrong options stop it at the start", () => {
  expect(() => middleware({})).toThrow("either catalogs or a token");
  expect(() => middleware({ catalogs: "nowhere" })).toThrow("nowhere: there is no such folder");
  expect(() => middleware({ catalogs: ".", cacheBytes: "1mb" })).toThrow(
    "options.cacheBytes must be",
  );
});

test("a locale that has no catalog is reported at the start", () => {
  const catalogs = createProject({ "l/de.json": "{}" }).path("l");
  const failures = [];
  middleware({
    catalogs,
    locales: ["en", "de", "fr"],
    onFailure: ({ message }) => failures.push(message),
  });
  expect(failures).toEqual([`${catalogs} has no catalog for fr`]);
});
