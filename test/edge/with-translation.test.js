import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { withTranslation } from "../../src/edge.ts";
import { CATALOGS, handleFetch, handleNode, HELLO, pageOf } from "../http/app.js";
import { byCalling, GERMAN } from "../http/client.js";
import { serve } from "../support/serve.js";

const HALLO = pageOf("<p>Grüß dich</p>", "de");

function wrap(handler, options, ...rest) {
  const failures = [];
  const onFailure = ({ message }) => failures.push(message);
  const wrapped = withTranslation(handler, { catalogs: CATALOGS, onFailure, ...options });
  return { wrapped, get: byCalling(wrapped, ...rest), failures };
}
const sending = (body, headers) => () =>
  new Response(body, { headers: { "content-type": "text/html", ...headers } });

test("a reply that is not HTML is the handler's own object", async () => {
  const response = Response.json({ text: "Hello" });
  const { wrapped } = wrap(() => response);
  expect(await wrapped(new Request("http://site.example/de/api"))).toBe(response);
  expect(response.bodyUsed).toBe(false);
});

test("the handler gets the request without its prefix, and the host's other arguments", async () => {
  const handler = async (request, ...rest) =>
    Response.json([request.method, request.url, await request.text(), ...rest]);
  const request = new Request("http://site.example/de//x?y", { method: "POST", body: "b" });
  const response = await wrap(handler).wrapped(request, "env", null);
  expect(await response.json()).toEqual(["POST", "http://site.example//x?y", "b", "env", null]);
});

test("the handler's cookies all stay", async () => {
  const headers = [
    ["content-type", "text/html"],
    ["set-cookie", "a=1"],
    ["set-cookie", "b=2"],
  ];
  const { get } = wrap(() => new Response(HELLO, { headers }));
  for (const locale of ["de", "en"])
    expect((await get(`/?lang=${locale}`))["set-cookie"]).toHaveLength(3);
});

test("a catalog is loaded once, and only when a page needs it", async () => {
  const catalogs = vi.fn(async (locale, shelf) => ({ default: shelf[locale] }));
  const shelf = { de_DE: CATALOGS.de };
  const { get } = wrap(handleFetch, { catalogs, locales: ["de_DE", "ar"] }, shelf);
  await Promise.all([get("/"), get("/i.png", GERMAN), get("/de-DE/i.png")]);
  expect(catalogs).not.toHaveBeenCalled();
  for (const { body } of await Promise.all([get("/", GERMAN), get("/de-DE/")]))
    expect(body).toBe(pageOf("<p>Grüß dich</p>", "de-DE"));
  expect(catalogs.mock.calls).toEqual([["de_DE", shelf]]);
});

test("a refresh outlives its request, and shows in later ones", async () => {
  const words = ["Hallo", "Moin"];
  const catalogs = async () => ({ Hello: words.length > 1 ? words.shift() : words[0] });
  const works = [];
  const context = { waitUntil: (work) => works.push(work) };
  const { get } = wrap(handleFetch, { catalogs, locales: ["de"], refreshSeconds: 0 }, {}, context);
  await get("/de/");
  await Promise.all(works);
  expect(works).not.toEqual([]);
  await expect.poll(async () => (await get("/de/")).body).toContain("Moin");
});

test.each([
  [() => Promise.reject(new Error("down")), /de catalog: down/],
  [() => null, /de catalog: there is none/],
  [() => new Response("{}"), /de catalog: translations must be/],
])("a loader that fails gives the source page %#", async (catalogs, message) => {
  const { get, failures } = wrap(handleFetch, { catalogs, locales: ["de"] });
  expect(await get("/de/")).toMatchObject({ body: HELLO, "cache-control": "no-store" });
  expect(failures).toEqual([expect.stringMatching(message)]);
});

test("a loader that hangs is given up", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const catalogs = () => new Promise(() => {});
  const { get, failures } = wrap(handleFetch, { catalogs, locales: ["de"] });
  const reply = get("/", GERMAN);
  await vi.advanceTimersByTimeAsync(13_000);
  expect(await reply).toMatchObject({ body: HELLO });
  expect(failures).toEqual([expect.stringMatching(/no answer within/)]);
});

test.each([
  ["gzip", gzipSync],
  ["deflate", deflateSync],
  ["br", (text) => text],
])("a page marked as %s is read", async (coding, compress) => {
  const { get } = wrap(sending(compress(HELLO), { "content-encoding": coding }));
  const reply = await get("/de/");
  expect([reply.body, reply["content-encoding"]]).toEqual([HALLO, undefined]);
});

test("a coding that it cannot undo is not asked for, and goes out as it is", async () => {
  const page = pageOf(Array.from({ length: 99 }, (_, at) => `<p>Hello ${at ** 3}`).join(""));
  const handler = vi.fn(sending(brotliCompressSync(page), { "content-encoding": "br" }));
  const { get, failures } = wrap(handler);
  expect((await get("/de/", { "accept-encoding": "br, gzip, zstd" })).body).toBe(page);
  expect(handler.mock.calls[0][0].headers.get("accept-encoding")).toBe("gzip");
  expect(failures).toEqual([expect.stringMatching(/Content-Encoding, br/)]);
});

test.each([
  [Buffer.from("<p>Hello</p>\x80\xe9", "latin1"), "text/html", "€é"],
  [Buffer.from("<p>Hello</p>\xe9", "latin1"), "text/html; charset=KOI8-R", "И"],
  [Buffer.from('<META CHARSET="shift_jis"><p>Hello</p>\x82\xa0', "latin1"), "text/html", "あ"],
  [Buffer.from("\ufeff<p>Hello</p>é", "utf16le"), "text/html; charset=utf-8", "é"],
  [Buffer.from("<!-- <meta charset=latin1> --><p>Hello</p>é"), "TEXT/HTML", "é"],
  [
    Buffer.from('<meta content="charset=latin1"><meta charset=utf-8><p>Hello</p>é'),
    "text/html",
    "é",
  ],
])("a page in another encoding %#", async (bytes, type, end) => {
  const { get } = wrap(sending(bytes, { "content-type": type }));
  expect((await get("/de/")).body.split("<p>")[1]).toBe(`Grüß dich</p>${end}`);
});

test("a page that grows past the limit when unpacked is served as it was", async () => {
  const page = HELLO + " ".repeat(5000);
  const handler = sending(gzipSync(page), { "content-encoding": "gzip" });
  const { get, failures } = wrap(handler, { maxPageBytes: 1000 });
  expect(await get("/de/?secret")).toMatchObject({ body: page, "content-language": "en" });
  expect(failures).toEqual([
    "/de/ was served untranslated: the page is larger than maxPageBytes, 1000",
  ]);
});

test("with fetch as the handler, a redirect reaches the visitor", async () => {
  const origin = await serve(handleNode);
  onTestFinished(origin.close);
  const { wrapped } = wrap(fetch);
  const ask = (path) => wrapped(new Request(origin.url + path), { method: "PUT" });
  expect(await (await ask("/de/about")).text()).toBe(HALLO);
  expect((await ask("/de/go?to=/about")).headers.get("location")).toBe("/de/about");
});

test.each([
  [{}, "either catalogs or a token"],
  [{ catalogs: "locales" }, "options.catalogs must be an object of catalogs by locale"],
  [{ catalogs: CATALOGS.ar }, 'options.catalogs["Hello"] must be the catalog of that locale'],
  [{ catalogs: () => ({}) }, "options.locales must be given"],
  [{ catalogs: {}, maxPageBytes: 0 }, "options.maxPageBytes must be"],
])("%j stops it at the start", (options, message) => {
  expect(() => withTranslation(fetch, options)).toThrow(message);
});
