import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { CATALOGS, HELLO, pageOf } from "../http/app.js";
import { GERMAN } from "../http/client.js";
import { startWorker } from "../http/workerd.js";
import { startCDS, TOKEN } from "../support/cds.js";
import { serve } from "../support/serve.js";

const HALLO = pageOf("<p>Grüß dich</p>", "de");

async function start(code, options) {
  const worker = await startWorker(
    `import { compileHTML, translateHTML, withTranslation } from "tx-native-dom/edge";
    import { CATALOGS, handleFetch, HELLO } from "./app.js";
    ${code}`,
    options,
  );
  onTestFinished(worker.close);
  return worker;
}

test("it translates text, plurals included", async () => {
  const { get } = await start(`export default { fetch() {
    const html = "<p><var>5</var> files</p>";
    const [key] = Object.keys(compileHTML(html).getStringsJSON());
    const plural = "{0, plural, one {<<0>> plik} few {<<0>> pliki} many {<<0>> plików} other {<<0>> pliku}}";
    return new Response(translateHTML(html, "pl", { [key]: plural }));
  } };`);
  expect((await get("/")).body).toBe("<p><var>5</var> plików</p>");
});

test.each(["2022-12-01", "2026-01-01"])(
  "concurrent requests share a catalog from a binding, with the date %s",
  async (compatibilityDate) => {
    const { get, worker } = await start(
      `const catalogs = (locale, env) => env.CATALOGS.get(locale, "json");
      export default { fetch: withTranslation(handleFetch, { catalogs, locales: ["de"] }) };`,
      { kvNamespaces: ["CATALOGS"], compatibilityDate },
    );
    await (await worker.getKVNamespace("CATALOGS")).put("de", JSON.stringify(CATALOGS.de));
    const replies = await Promise.all(Array.from({ length: 8 }, () => get("/de/")));
    expect(replies.map(({ body }) => body)).toEqual(Array(8).fill(HALLO));
  },
);

test("a token gives the catalogs, and the source language does not wait for them", async () => {
  const cds = await startCDS({ de: CATALOGS.de });
  cds.interruptions["GET /languages"] = Array(1000).fill(202);
  const options = JSON.stringify({ token: TOKEN, cdsHost: cds.url, refreshSeconds: 0 });
  const { get } = await start(
    `export default { fetch: withTranslation(handleFetch, ${options}) };`,
    { origin: cds.url },
  );
  expect((await get("/")).body).toBe(HELLO);
  const waiting = [get("/de/"), get("/", GERMAN)];
  cds.interruptions = {};
  for (const { body } of await Promise.all(waiting)) expect(body).toBe(HALLO);
  cds.translations.de = { Hello: "Moin" };
  await expect.poll(async () => (await get("/de/")).body).toContain("Moin");
});

test("as a proxy, it reads compressed pages and streams what it does not translate", async () => {
  const large = HELLO + "<p>Hello</p>".repeat(20_000);
  const open = [];
  const origin = await serve(({ url }, response) => {
    const type = url === "/events" ? "text/event-stream" : "text/html";
    response.setHeader("Content-Type", type);
    if (url === "/events" || url === "/endless") {
      open.push(response);
      return response.write(large);
    }
    response.setHeader("Content-Encoding", "gzip");
    response.end(gzipSync(url === "/large" ? large : HELLO));
  });
  onTestFinished(origin.close);
  const { get, url } = await start(
    `const options = { catalogs: CATALOGS, maxPageBytes: 10_000, onFailure() {} };
    export default { fetch: withTranslation(fetch, options) };`,
    { origin: origin.url },
  );
  for (const headers of [{}, { "accept-encoding": "gzip, br" }]) {
    expect((await get("/de/", headers)).body).toBe(HALLO);
    expect((await get("/", headers)).body).toBe(HELLO);
    expect((await get("/de/large", headers)).body).toBe(large);
  }
  for (const path of ["/de/events", "/de/endless"]) {
    const response = await fetch(url + path, { headers: { "accept-encoding": "identity" } });
    const { value } = await response.body.getReader().read();
    expect(Buffer.from(value).toString()).toMatch(/^<!doctype html><html lang="en">/);
  }
  for (const response of open) response.end();
});

test("a page that the handler compressed itself is not compressed twice", async () => {
  const { get } = await start(`
    const headers = { "content-type": "text/html", "content-encoding": "gzip" };
    const handler = () => new Response(
      new Blob([HELLO]).stream().pipeThrough(new CompressionStream("gzip")),
      { headers, encodeBody: "manual" },
    );
    export default { fetch: withTranslation(handler, { catalogs: CATALOGS }) };`);
  const headers = { "accept-encoding": "gzip" };
  expect((await get("/", headers)).body).toBe(HELLO);
  expect((await get("/de/", headers)).body).toBe(HALLO);
});
