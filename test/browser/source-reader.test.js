import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { BROWSERS, useTab } from "../support/browsers/tabs.js";
import { build, hosted } from "../support/built-site.js";
import { sitePage } from "../support/project.js";
import { serve } from "../support/serve.js";

const TYPES = { js: "text/javascript", css: "text/css", json: "application/json" };
const OWN = `errors=[];addEventListener("securitypolicyviolation",(event)=>errors.push(event.violatedDirective))`;
const HASH = `'sha256-${createHash("sha256").update(OWN).digest("base64")}'`;
const TRUSTED_TYPES = "require-trusted-types-for 'script'; trusted-types 'none'";

function siteWith(policy) {
  const meta = policy ? `<meta http-equiv="Content-Security-Policy" content="${policy}">` : "";
  return {
    "site/index.html": sitePage("<p>Hello</p>", `${meta}<script nonce="own">${OWN}</script>`),
    "l/de.json": { Hello: "Hallo" },
  };
}

/** Serves a built site. `answer` may hold a request back, or give a status that fails it. */
async function host(project, prefix = "/docs/", answer = () => {}) {
  // With `domains`, each host has a folder.
  const files = Object.fromEntries(
    Object.entries(hosted(project, prefix)).map(([path, file]) => [
      path.replace("/x.example/", "/"),
      file,
    ]),
  );
  const ours = [];
  const { url, close } = await serve(async (request, response) => {
    const path = request.url.split("?")[0];
    if (path.includes("/txdom/")) ours.push(path);
    const status = (await answer(path)) ?? (path in files ? 200 : 404);
    const type = TYPES[path.split(".").pop()] ?? "text/html; charset=utf-8";
    response.writeHead(status, { "content-type": type }).end(status === 200 ? files[path] : "");
  });
  onTestFinished(close);
  return {
    home: url + prefix,
    names: () => ours.map((path) => path.split("/txdom/")[1]).sort(),
    weight: () => ours.reduce((sum, path) => sum + gzipSync(files[path]).length, 0),
  };
}

describe.each(BROWSERS)("a reader of the source in %s", (browser) => {
  const { goto, run } = useTab(browser);
  // A held download gives up after ten seconds, so a longer wait would pass requests made in turn.
  const until = (read, value) => expect.poll(read, { timeout: 8_000 }).toEqual(value);
  const text = () => run(() => document.querySelector("p").textContent);
  const choose = (code) => run((code) => TransifexDOM.page.setLocale(code), code);
  const strings = (names) => names.filter((name) => name.endsWith(".json"));
  async function openLive({ home }) {
    await goto(`${home}?lang=en`);
    await run(() => TransifexDOM.page.ready);
  }

  test.each([
    ["its own host", "default-src 'self' 'nonce-own'"],
    ["a nonce", "script-src 'nonce-own'"],
    ["a hash", `script-src ${HASH}`],
    ["a hash and strict-dynamic", `script-src ${HASH} 'strict-dynamic'`],
  ])("gets only the loader until a choice, under Trusted Types and %s", async (_, policy) => {
    const site = await host(
      await build(siteWith(`${policy}; ${TRUSTED_TYPES}`), "--live --picker"),
    );
    await openLive(site);
    expect(await run(() => document.querySelector(".tx-picker").length)).toBe(2);
    expect(site.names()).toEqual(["live.js"]);
    expect(site.weight()).toBeLessThanOrEqual(6 * 1024);
    await choose("de");
    expect([await text(), await run(() => window.errors)]).toEqual(["Hallo", []]);
    expect(site.names().filter((name) => name === "engine.js")).toHaveLength(1);
  });

  test("who chooses a locale asks for the engine and the strings at once", async () => {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    const hold = (path) => (/engine\.js$|\.json$/.test(path) ? released : undefined);
    const site = await host(await build(siteWith(), "--live"), "/", hold);
    await openLive(site);
    await run(() => void TransifexDOM.page.setLocale("de"));
    await until(
      () => [site.names().includes("engine.js"), strings(site.names()).length],
      [true, 1],
    );
    release();
    await until(text, "Hallo");
    expect(strings(site.names())).toHaveLength(1);
  });

  test("keeps the source if the engine fails, and may choose again", async () => {
    let asked = 0;
    const failOnce = (path) => (path.endsWith("engine.js") && !asked++ ? 500 : undefined);
    const site = await host(await build(siteWith(), "--live"), "/", failOnce);
    await openLive(site);
    await choose("de");
    expect(await text()).toBe("Hello");
    await choose("de");
    expect(await text()).toBe("Hallo");
  });

  test("can list the page's strings at once, or await them under Trusted Types", async () => {
    await openLive(await host(await build(siteWith("script-src 'nonce-own'"), "--live")));
    expect(await run(() => Object.keys(TransifexDOM.page.getStringsJSON()))).toContain("Hello");
    await openLive(await host(await build(siteWith(TRUSTED_TYPES), "--live")));
    expect(await run(() => TransifexDOM.page.getStringsJSON())).toHaveProperty("Hello");
  });

  test("gets the strings at once under any policy, if the site's own code asks for them", async () => {
    const own = { "site/app.js": "const list = () => TransifexDOM.page.getStringsJSON();" };
    await openLive(await host(await build({ ...siteWith(TRUSTED_TYPES), ...own }, "--live")));
    expect(await run(() => Object.keys(TransifexDOM.page.getStringsJSON()))).toContain("Hello");
  });

  const EXTRAS = { "l/extra-strings.json": { Hello: { string: "Hello" } } };
  const placed = (options) => ({
    "txdom.config.mjs": `export default ${JSON.stringify({ live: true, baseUrl: "https://x.example", ...options })}`,
    "site-de/index.html": siteWith()["site/index.html"],
  });
  test.each([
    ["copies", {}, []],
    ["copies with the runtime", EXTRAS, []],
    ["domains", placed({ domains: { de: "https://de.x.example" } }), ["routed-source.js"]],
    ["localeSites", placed({ localeSites: { de: "site-de" } }), ["routed-source.js"]],
  ])("gets no engine from a site with %s", async (_, files, more) => {
    const site = await host(await build({ ...siteWith(), ...files }, "--picker --redirect"), "/");
    await goto(`${site.home}?lang=en`);
    await until(site.names, ["picker.css", "redirect.js", ...more]);
    expect(site.weight()).toBeLessThanOrEqual(6 * 1024);
  });
});
