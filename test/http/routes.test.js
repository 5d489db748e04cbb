import { describe, expect, onTestFinished, test } from "vitest";
import { withTranslation } from "../../src/edge.ts";
import { middleware } from "../../src/server.ts";
import { createProject } from "../support/project.js";
import { serve } from "../support/serve.js";
import { GERMAN, overHTTP1 } from "./client.js";

const CATALOG = { Hello: "Hallo" };
const LINKS = ["/shop/tea", "cups", "/admin/", "i.png", "https://example.com/shop/"];
const paths = { de: { "/shop/": "/laden/" } };
const domains = { de: "https://example.de/" };

/** The page tells the address that the handler was asked for. */
function answer(target, codings) {
  const links = LINKS.map((url) => `<a href="${url}"></a>`).join("");
  const headers = {
    "content-type": target.endsWith(".json") ? "application/json" : "text/html",
    "set-cookie": "sid=1; Expires=Fri, 01 Jan 2100 00:00:00 GMT; Path=/shop",
    "cdn-cache-control": "max-age=60",
    "x-asked": target,
    "x-codings": codings ?? "",
  };
  return [headers, `<p>Hello</p>${links}`];
}

const WRAPPERS = {
  async middleware(options, isBroken) {
    const { path } = createProject({ "l/de.json": isBroken ? "{" : CATALOG });
    const translate = middleware({ catalogs: path("l"), onFailure() {}, ...options });
    const { url, close } = await serve((request, response) =>
      translate(request, response, () => {
        const [headers, body] = answer(request.url, request.headers["accept-encoding"]);
        response.writeHead(200, headers).end(body);
      }),
    );
    onTestFinished(close);
    return (target, host, headers) => overHTTP1(url)(target, { host, ...headers });
  },
  edge(options, isBroken) {
    const handler = ({ url, headers: asked }) => {
      const target = url.replace(/^https:..[^/]*/, "");
      const [headers, body] = answer(target, asked.get("accept-encoding"));
      return new Response(body, { headers });
    };
    const catalogs = async () => (isBroken ? Promise.reject(new Error("down")) : CATALOG);
    const wrapped = withTranslation(handler, {
      catalogs,
      locales: ["de"],
      onFailure() {},
      ...options,
    });
    return async (target, host, headers) => {
      const response = await wrapped(new Request(`https://${host}${target}`, { headers }));
      const fields = {
        ...Object.fromEntries(response.headers),
        "set-cookie": response.headers.getSetCookie(),
      };
      return { ...fields, status: response.status, body: await response.text() };
    };
  },
};

const linksIn = ({ body }) => [...body.matchAll(/href="([^"]*)/g)].map(([, url]) => url);

describe.each(Object.entries(WRAPPERS))("the %s", (_, wrap) => {
  async function open(options, isBroken) {
    const get = await wrap(options, isBroken);
    return (target, host = "example.com", headers = {}) => get(target, host, headers);
  }

  test("leaves excluded paths in the source language, and at their own address", async () => {
    const get = await open({ exclude: ["admin/**", "/{a,b}/*.html"] });
    for (const target of ["/admin", "/admin/x?lang=de", "/b/c"])
      expect((await get(target, undefined, GERMAN)).body).toContain("Hello");
    expect((await get("/administer", undefined, GERMAN)).body).toContain("Hallo");
    expect(linksIn(await get("/de/"))).toContain("/admin/");
    for (const [target, location] of [
      ["/de/admin/?a", "/admin/?a"],
      ["/en/admin", "/admin"],
      ["/de//%41dmin;x/", "/%41dmin;x/"],
    ])
      expect(await get(target)).toMatchObject({ status: 307, location });
  });

  test("can do without the prefix", async () => {
    const get = await open({ prefix: false });
    expect(await get("/de/members/", undefined, GERMAN)).toMatchObject({
      "x-asked": "/de/members/",
      "content-language": "de",
    });
  });

  test("serves translated addresses, and sends the untranslated ones on", async () => {
    const get = await open({ paths });
    const page = await get("/de/laden/a?b");
    expect(page["x-asked"]).toBe("/shop/a?b");
    expect(linksIn(page)).toEqual([
      ...["/de/laden/tea", "cups", "/de/admin/", "../../shop/i.png"],
      "https://example.com/de/laden/",
    ]);
    expect(await get("/de/shop/a?b")).toMatchObject({ status: 301, location: "/de/laden/a?b" });
    expect((await get("/de/shop/i.png")).status).toBe(200);
  });

  test("serves a locale on its host, and only there", async () => {
    const get = await open({ paths, domains, baseUrl: "https://example.com" });
    const page = await get("/laden/a", "example.de", { cookie: "lang=en" });
    expect(page).toMatchObject({ "x-asked": "/shop/a", "content-language": "de" });
    expect(linksIn(page)).toEqual([
      ...["/laden/tea", "cups", "/admin/", "../shop/i.png"],
      "https://example.de/laden/",
    ]);
    expect(await get("/shop/", "example.de")).toMatchObject({ status: 301, location: "/laden/" });
    expect((await get("/de/shop/?a")).location).toBe("https://example.de/laden/?a");
    expect((await get("/", undefined, GERMAN)).body).toContain("Hello");
  });

  test.each(["/de/login", "/de/login.json"])(
    "lets a cookie of %s reach the locale",
    async (target) => {
      const get = await open({ paths });
      expect((await get(target))["set-cookie"]).toEqual([
        "sid=1; Expires=Fri, 01 Jan 2100 00:00:00 GMT; Path=/shop",
        "sid=1; Expires=Fri, 01 Jan 2100 00:00:00 GMT; Path=/de/laden",
      ]);
    },
  );

  test("offers the handler no coding that it cannot undo", async () => {
    const get = await open();
    const page = await get("/de/", undefined, { "accept-encoding": "gzip, zstd" });
    expect(page["x-codings"]).toBe("gzip");
  });

  test("keeps a page whose catalog failed out of a CDN", async () => {
    const page = await (await open({}, true))("/de/");
    expect([page["cache-control"], page["cdn-cache-control"]]).toEqual(["no-store", undefined]);
  });
});
