import { describe, expect, onTestFinished, test } from "vitest";
import { GERMAN } from "../http/client.js";
import { startCDS, TOKEN } from "../support/cds.js";
import { serve } from "../support/serve.js";
import { inLanguage, PAGE, start } from "./express-app.js";

test("a folder is read again, and a broken catalog keeps its last good form", async () => {
  const { get, write, failures } = await start({ refreshSeconds: 0 });
  const { etag } = await get("/de/");
  write("l/de.json", { Hello: "Servus" });
  await expect
    .poll(() => get("/de/", { "if-none-match": etag }))
    .toMatchObject({ body: inLanguage("de", "Servus") });
  write("l/de.json", "{ broken");
  await expect
    .poll(() => get("/de/").then(() => failures[0]))
    .toMatch(/de.json:1: this is not valid JSON/);
  expect((await get("/de/")).body).toContain("Servus");
});

test("Transifex is asked again, and a failed refresh keeps the last good catalogs", async () => {
  const cds = await startCDS({ de: { Hello: "Hallo" } });
  const { get, failures } = await start({ token: TOKEN, cdsHost: cds.url, refreshSeconds: 0 });
  const until = (read) => expect.poll(async () => read((await get("/de/")).body));
  expect((await get("/de/")).body).toContain("Hallo");
  await until(() => cds.requests).toContain("GET /content/de 304");
  cds.translations.de.Hello = "Moin";
  await until(String).toContain("Moin");
  await cds.close();
  await until(() => failures.length).toBeGreaterThan(0);
  expect((await get("/de/")).body).toContain("Moin");
});

test("the service is asked by its own spelling of a locale", async () => {
  const cds = await startCDS({ "sr@latin": { Hello: "Zdravo" } });
  const { get } = await start({ token: TOKEN, cdsHost: cds.url, locales: ["sr-Latn"] });
  expect((await get("/sr-Latn/")).body).toBe(inLanguage("sr-Latn", "Zdravo"));
});

describe.each([{}, { locales: ["de"] }])(
  "while the service does not answer, with %j",
  (options) => {
    test("only those who need a catalog wait for it", async () => {
      const cds = await startCDS({ de: { Hello: "Hallo" } });
      let open;
      const opened = new Promise((resolve) => (open = resolve));
      const gate = await serve(async ({ url, headers }, response) => {
        await opened;
        const { authorization, "accept-version": version } = headers;
        const reply = await fetch(cds.url + url, {
          headers: { authorization, "accept-version": version },
        });
        response.end(await reply.text());
      });
      onTestFinished(gate.close);
      const { get, failures } = await start({ token: TOKEN, cdsHost: gate.url, ...options });
      const waiting = [get("/", GERMAN), get("/de/"), get("/?lang=de", { cookie: "lang=en" })];
      for (const headers of [{}, { "accept-language": "en-GB,de;q=0.5" }, { cookie: "lang=en" }])
        expect(await get("/", headers)).toMatchObject({ body: PAGE, "content-language": "en" });
      expect(await get("/plain.txt", GERMAN)).toMatchObject({ status: 200 });
      expect(await get("/api/nothing")).toMatchObject({ status: 404 });
      open();
      for (const { body } of await Promise.all(waiting)) expect(body).toContain("Hallo");
      expect(failures).toEqual([]);
    });
  },
);

test("a catalog that never loaded gives the next best page, which no cache may keep", async () => {
  const files = { "l/de.json": "{ broken" };
  const { get, write, failures } = await start({ files, refreshSeconds: 0 });
  const stopgap = { status: 200, "cache-control": "no-store" };
  expect(await get("/de/")).toMatchObject({ ...stopgap, body: PAGE, "content-language": "en" });
  expect(await get("/", { "accept-language": "de, pt;q=0.5" })).toMatchObject({
    ...stopgap,
    "content-language": "pt-BR",
  });
  expect(failures[0]).toMatch(/could not load the de catalog/);
  write("l/de.json", { Hello: "Servus" });
  await expect
    .poll(() => get("/de/"))
    .toMatchObject({ body: inLanguage("de", "Servus"), "cache-control": "public, max-age=0" });
});

test("a new locale is found, and its base language fills its gaps", async () => {
  const { get, write } = await start({ refreshSeconds: 0 });
  write("l/de-AT.json", {});
  await expect.poll(() => get("/de-AT/")).toMatchObject({ body: inLanguage("de-AT", "Grüß dich") });
});
