import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { CATALOGS, HELLO, LINKS, MODIFIED, pageOf, PIXELS } from "./app.js";
import { GERMAN } from "./client.js";
import { HOSTS } from "./hosts.js";

const HALLO = pageOf("<p>Grüß dich</p>", "de");
const NEGOTIATED = expect.stringContaining("Accept-Language, Cookie");

describe.each(Object.keys(HOSTS))("%s", (name) => {
  let get;
  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), "txdom-test-"));
    for (const [locale, catalog] of Object.entries(CATALOGS))
      writeFileSync(join(folder, `${locale}.json`), JSON.stringify(catalog));
    const host = await HOSTS[name](folder);
    get = host.get;
    return async () => {
      await host.close();
      rmSync(folder, { recursive: true });
    };
  });

  test("each language is a representation with its own validator", async () => {
    const [english, german] = [await get("/about"), await get("/about", GERMAN)];
    expect(english).toMatchObject({ body: HELLO, etag: '"v1"', "content-language": "en" });
    expect(german).toMatchObject({
      status: 200,
      body: HALLO,
      vary: NEGOTIATED,
      etag: expect.stringMatching(/^W\/"de-/),
      "content-language": "de",
      "content-type": "text/html; charset=utf-8",
    });
    expect(german["last-modified"]).toBeUndefined();
    const held = { "if-none-match": `"x", ${german.etag}` };
    const { etag, vary } = german;
    expect(await get("/about", { ...GERMAN, ...held })).toMatchObject({ status: 304, etag, vary });
    expect(await get("/about", held)).toMatchObject({ status: 200, body: HELLO });
    expect(await get("/ar/about", held)).toMatchObject({ status: 200, "content-language": "ar" });
  });

  test.each([
    { "if-none-match": '"v1"' },
    { "if-modified-since": MODIFIED },
    { range: "bytes=4-" },
  ])(
    "%j about the source gives the whole translation, and holds for an image",
    async (condition) => {
      for (const accept of [{}, { accept: "text/html" }, { accept: "*/*" }]) {
        const headers = { ...GERMAN, ...condition, ...accept };
        expect(await get("/about", headers)).toMatchObject({ status: 200, body: HALLO });
        const image = condition.range
          ? { status: 206, body: PIXELS.slice(4), "content-range": "bytes 4-9/10" }
          : { status: 304, size: 0, etag: '"v1"' };
        for (const path of ["/i", "/i.png"]) expect(await get(path, headers)).toMatchObject(image);
      }
    },
  );

  test("HEAD tells nothing untrue of a translation", async () => {
    const [head, whole] = [await get("/about", GERMAN, "HEAD"), await get("/about", GERMAN)];
    expect(head).toMatchObject({
      status: 200,
      size: 0,
      "content-language": "de",
      vary: NEGOTIATED,
    });
    expect([undefined, whole.etag]).toContain(head.etag);
    expect([undefined, `${whole.size}`]).toContain(head["content-length"]);
    const visit = await get("/", { ...GERMAN, accept: "text/html" }, "HEAD");
    expect(visit).toMatchObject({ size: 0, etag: whole.etag });
  });

  test("the source language varies too, beside the application's own reasons", async () => {
    expect(await get("/about")).toMatchObject({ vary: NEGOTIATED });
    for (const condition of [{ "if-none-match": '"v1"' }, { range: "bytes=4-" }])
      expect(await get("/about", condition)).toMatchObject({ vary: NEGOTIATED });
    expect((await get("/varied?on=Origin")).vary).toBe("Origin, Accept-Language, Cookie");
    expect((await get("/varied?on=cookie")).vary).toBe("cookie, Accept-Language");
    expect((await get("/varied?on=*")).vary).toBe("*");
    expect((await get("/de/about")).vary).toBeUndefined();
  });

  test("other replies gain no header", async () => {
    for (const headers of [{}, GERMAN, { "if-none-match": '"v1"' }]) {
      const reply = await get("/i.png?lang=de", headers);
      expect([reply.vary, reply["set-cookie"], reply["content-language"]].join("")).toBe("");
    }
    expect(await get("/download", GERMAN)).toMatchObject({ body: HELLO });
  });

  test.each([
    ["/about", "/de/about"],
    ["/about?a=1#b", "/de/about?a=1#b"],
    ["/", "/de/"],
    ["about", "about"],
    ["/de/about", "/de/about"],
    ["/ar/", "/ar/"],
    ["https://other.example/about", "https://other.example/about"],
    ["//other.example/about", "//other.example/about"],
  ])("under a prefix, a redirect to %s goes to %s", async (to, location) => {
    const path = `/go?to=${encodeURIComponent(to)}`;
    expect(await get(`/de${path}`)).toMatchObject({ status: 302, location });
    expect(await get(path, GERMAN)).toMatchObject({ location: to, vary: NEGOTIATED });
  });

  test("links keep the prefix, also that of the source language", async () => {
    const under = (prefix) =>
      LINKS.replace(/"(\/about|\/about\?a=1#b|\/search)"(?! hreflang)/g, `"/${prefix}$1"`);
    const inGerman = (html) => html.replace(/Read (<a.*?>)this<\/a>/, "$1Dies</a> lesen");
    expect((await get("/de/links")).body).toBe(pageOf(inGerman(under("de")), "de"));
    expect((await get("/links", GERMAN)).body).toBe(pageOf(inGerman(LINKS), "de"));
    expect((await get("/en/links", GERMAN)).body).toBe(pageOf(under("en")));
  });

  test("?lang= lasts for the visit", async () => {
    const cookies = ["lang=de; Path=/; SameSite=Lax"];
    expect(await get("/?lang=de")).toMatchObject({ body: HALLO, "set-cookie": cookies });
    expect(await get("/go?to=/&lang=de-AT")).toMatchObject({ "set-cookie": cookies });
    expect(await get("/about", { cookie: "a=b; lang=de" })).toMatchObject({ body: HALLO });
    const back = await get("/?lang=en", { cookie: "lang=de" });
    expect(back).toMatchObject({ body: HELLO, "set-cookie": [expect.stringMatching(/^lang=en;/)] });
    const again = await get("/?lang=de", { cookie: "lang=de" });
    expect([again["set-cookie"], again.vary]).toEqual([undefined, "Cookie"]);
    expect((await get("/own-cookie?lang=de"))["set-cookie"]).toEqual(["lang=de; Max-Age=999"]);
    expect((await get("/?lang=xx"))["set-cookie"]).toBeUndefined();
  });

  test("an error page is translated, and a page that fails is served as it was", async () => {
    const missing = await get("/nowhere", { ...GERMAN, "if-none-match": "*" });
    expect(missing).toMatchObject({ status: 404, body: HALLO });
    expect(await get("/deep", GERMAN)).toMatchObject({
      status: 200,
      body: "<div>".repeat(2000),
      vary: NEGOTIATED,
      "content-language": "en",
    });
  });
});
