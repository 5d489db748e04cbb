import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { GERMAN } from "../http/client.js";
import { inLanguage, PAGE, start } from "./express-app.js";

const HTML = { "Content-Type": "text/html" };
const HALLO = inLanguage("de", "Grüß dich");

const startWith = (handler, options) => start(options, (app) => app.use("/route", handler));

test.each([
  [[200, HTML, undefined]],
  [[200, undefined, HTML]],
  [[200, "Fine", HTML]],
  [[200, ["Content-Type", "text/html"]]],
])("writeHead(...%j)", async (values) => {
  const { get } = await startWith((_, response) => response.writeHead(...values).end(PAGE), {
    order: "none",
  });
  expect(await get("/route", GERMAN)).toMatchObject({ status: 200, body: HALLO });
  expect(await get("/route")).toMatchObject({ body: PAGE, vary: "Accept-Language, Cookie" });
});

test("a Vary that is set after the type keeps ours", async () => {
  const { get } = await startWith((_, response) => {
    response.type("html").setHeader("Vary", ["Origin"]);
    response.end(PAGE);
  });
  expect((await get("/route")).vary).toMatch(/^Origin, Accept-Language, Cookie/);
});

test("trailers arrive", async () => {
  const { get } = await startWith((_, response) => {
    response.writeHead(200, { ...HTML, Trailer: "Server-Timing" }).write(PAGE);
    response.addTrailers({ "Server-Timing": "db;dur=3" });
    response.end();
  });
  const reply = await get("/route", GERMAN);
  expect(reply).toMatchObject({ body: HALLO, trailers: { "server-timing": "db;dur=3" } });
  expect((await get("/route", { ...GERMAN, "if-none-match": reply.etag })).status).toBe(304);
  expect(await get("/route", GERMAN, "HEAD")).toMatchObject({ status: 200, etag: reply.etag });
});

test("the source language streams", async () => {
  let finish;
  const { url } = await startWith(
    (_, response) => {
      response.writeHead(200, HTML).write("<p>");
      finish = () => response.end();
    },
    { order: "none" },
  );
  const { value } = await (await fetch(`${url}/route`)).body.getReader().read();
  expect(Buffer.from(value).toString()).toBe("<p>");
  finish();
});

test.each([
  [{ range: "bytes=2-6" }, 206, "23456"],
  [{ range: "bytes=-3" }, 206, "789"],
  [{ range: "bytes=7-99", "if-range": '"v1"' }, 206, "789"],
  [{ range: "bytes=7-", "if-range": '"v0"' }, 200, "0123456789"],
  [{ range: "bytes=0-1,4-5" }, 200, "0123456789"],
  [{ range: "bytes=20-" }, 200, "0123456789"],
  [{ range: "bytes=2-6", "if-none-match": 'W/"v1"' }, 304, ""],
])("%j of a stream that proves to be no page", async (headers, status, body) => {
  const { get } = await startWith((_, response) => {
    response.writeHead(200, { "Content-Type": "video/mp4", "Content-Length": 10, ETag: '"v1"' });
    Readable.from(["012", "345", "6789"]).pipe(response);
  });
  expect(await get("/route", { ...GERMAN, ...headers })).toMatchObject({ status, body });
});

test.each([
  ["/route", { "sec-fetch-dest": "video" }],
  ["/route", { "sec-fetch-dest": "empty" }],
  ["/route/map.pmtiles", {}],
])("the range of %s with %j reaches the handler", async (path, headers) => {
  const { get } = await startWith((request, response) => response.end(request.headers.range));
  expect((await get(path, { ...GERMAN, ...headers, range: "bytes=9-" })).body).toBe("bytes=9-");
});

test("a page past the limit goes out as it is", async () => {
  const piece = Buffer.alloc(2 ** 24 + 1, "a");
  const { get, failures } = await startWith((_, response) => {
    Readable.from([piece, piece, piece]).pipe(response.type("html"));
  });
  expect(await get("/route", GERMAN)).toMatchObject({ size: 3 * piece.length });
  expect(failures).toEqual([expect.stringMatching(/untranslated: .*32 MiB/)]);
});

test("Express's redirects keep the prefix, once", async () => {
  const files = { "site/docs/index.html": PAGE };
  const { get } = await startWith((_, response) => response.redirect("/about"), { files });
  expect(await get("/de/route")).toMatchObject({ location: "/de/about" });
  expect(await get("/pt-br/route")).toMatchObject({ location: "/pt-br/about" });
  expect(await get("/de/docs")).toMatchObject({ location: "/de/docs/" });
});

test("links keep the prefix wherever the page is", async () => {
  const links = (...urls) => urls.map((url) => `<a href="${url}"></a>`).join("");
  const page = links("a", "../../b", "https://shop.example/c");
  const { get } = await start({}, (app) =>
    app.get(["/", "/x/y"], (_, response) => response.set("Refresh", "5; /d").send(page)),
  );
  const host = { host: "shop.example" };
  expect(await get("/de/x/y", host)).toMatchObject({
    body: links("a", "../b", "https://shop.example/de/c"),
    refresh: "5; /de/d",
  });
  expect((await get("/de", host)).body).toBe(links("de/a", "de/b", "https://shop.example/de/c"));
  expect((await get("/de/")).body).toBe(links("a", "./b", "https://shop.example/c"));
});

test("mounted below a path, the prefix follows that path", async () => {
  const files = { "site/a.html": '<a href="/docs/b"></a><a href="/blog"></a>' };
  const { get } = await start({ mount: "/docs", files });
  expect((await get("/docs/de/a")).body).toBe('<a href="/docs/de/b"></a><a href="/blog"></a>');
});
