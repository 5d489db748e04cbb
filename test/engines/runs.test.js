import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { mergeOptions } from "../../src/project/options.ts";
import { TXDOM } from "../support/project.js";
import { EngineApi } from "../../src/translations/engines/hosted/service.ts";
import { KEY, startDeepL, startOpenAI } from "./servers.js";
import { createSite, numbered, paragraphs, TRANSLATE } from "./site.js";

const env = { DEEPL_AUTH_KEY: KEY };
const PATIENCE = { timeout: 60_000 };
const never = () => new Promise(() => {});

async function start(count) {
  const [site, server] = [createSite(paragraphs(...numbered(count))), await startDeepL()];
  const line = `${TRANSLATE} --locales de --engine deepl --engine-url ${server.url}`;
  return {
    site,
    server,
    line,
    translate: (...flags) => site.txdom([line, ...flags].join(" "), env),
    drafted: () => site.texts().filter(Boolean).length,
  };
}

test("strings go in batches that the engine takes", async () => {
  const { server, translate, drafted } = await start(120);
  await translate("--batch-size 500");
  expect(server.requests.map(({ body }) => body.text.length).sort()).toEqual([20, 50, 50]);
  expect(drafted()).toBe(120);
});

test("as many requests as allowed are under way, and no more", async () => {
  const { server, translate } = await start(12);
  server.intercept = async () => {
    await vi.waitUntil(() => server.mostAtOnce >= 3, PATIENCE);
  };
  await translate("--batch-size 1 --concurrency 3");
  expect(server.mostAtOnce).toBe(3);
});

test("Retry-After is honoured", async () => {
  const { server, translate, drafted } = await start(1);
  const replies = [[429, { message: "Slow down" }, { "retry-after": "2" }]];
  server.intercept = () => replies.shift();
  expect((await translate()).stderr).toContain("HTTP 429; waiting 2 seconds");
  expect(server.requests[1].time - server.requests[0].time).toBeGreaterThan(1990);
  expect(drafted()).toBe(1);
});

test("a limit per minute is waited out, though the server names no time", async () => {
  const { server } = await start(1);
  server.intercept = () => [429, { error: "Slowdown: 50 per 1 minute" }];
  const stop = new AbortController();
  const onWait = vi.fn(() => stop.abort());
  const api = new EngineApi(server.url, { keyName: "KEY", timeout: 120, onWait });
  await expect(api.call("/translate", {}, stop.signal)).rejects.toThrow(/abort/);
  expect(onWait.mock.calls).toEqual([[{ milliseconds: 61_000, cause: "HTTP 429" }]]);
});

test("an error in a list is shown, and one about the key stops the run", async () => {
  const { server, translate } = await start(4);
  server.intercept = () => [400, [{ error: { message: "Please pass a valid API key" } }]];
  const { status, stderr } = await translate();
  expect(stderr).toContain("HTTP 400: Please pass a valid API key; check the environment variable");
  expect([status, server.requests.length]).toEqual([2, 1]);
});

test("a server that never answers meets the deadline", async () => {
  const { server, translate } = await start(1);
  server.intercept = never;
  const { status, stderr } = await translate("--engine-timeout 0.2");
  expect(status).toBe(2);
  expect(stderr).toMatch(/no reply within|did not end within/);
});

test("a spent quota stops the run, and keeps what was done", async () => {
  const { server, translate, drafted } = await start(4);
  server.intercept = () =>
    server.requests.length > 2 ? [456, { message: "Quota exceeded" }] : undefined;
  const { status, stderr } = await translate("--batch-size 1 --concurrency 1");
  expect(status).toBe(2);
  expect(stderr).toMatch(/HTTP 456: Quota exceeded\n.*run it again/);
  expect([server.requests.length, drafted()]).toEqual([3, 2]);
});

test("an engine that rejects everything is soon left alone", async () => {
  const { server, translate } = await start(500);
  server.intercept = () => [400, { message: "Bad request" }];
  expect((await translate()).stderr).toContain("rejects every request: HTTP 400: Bad request");
  expect(server.requests.length).toBeLessThan(100);
});

test("many strings that it rejects do not stop the others", async () => {
  const { server, translate, drafted } = await start(31);
  server.intercept = ({ body }) =>
    body.text[0] === "Line 1" ? undefined : [413, { message: "Too large" }];
  const { status, stdout } = await translate("--batch-size 1 --concurrency 1");
  expect([status, drafted()]).toEqual([1, 1]);
  expect(stdout).toContain("de: and 10 more, which --json lists");
});

test.each([
  [[200, "<html>Sign in</html>"], "the reply is not JSON"],
  [[307, "", { location: "/elsewhere" }], "redirects are not followed"],
])("the reply %j stops the run", async (reply, message) => {
  const { server, translate } = await start(1);
  server.intercept = () => reply;
  expect((await translate()).stderr).toContain(message);
  expect(server.requests).toHaveLength(1);
});

test("a reply with too few translations shifts none", async () => {
  const { server, translate, drafted } = await start(2);
  server.intercept = () => [200, { translations: [{ text: "Zeile 2" }] }];
  expect((await translate()).status).toBe(1);
  expect(drafted()).toBe(0);
});

test.each([
  ["SIGINT", 130],
  ["SIGKILL", null],
])("after %s, the next run sends only what is left", async (signal, exitCode) => {
  const { site, server, line, translate, drafted } = await start(6);
  server.intercept = () => (server.requests.length > 2 ? never() : undefined);
  const flags = `${line} --batch-size 2 --concurrency 1`.split(" ");
  const child = spawn(process.execPath, [TXDOM, ...flags], { cwd: site.path(""), env });
  onTestFinished(() => child.kill("SIGKILL"));
  await vi.waitUntil(() => server.requests.length === 3 && drafted() === 4, PATIENCE);
  child.kill(signal);
  expect((await once(child, "exit"))[0]).toBe(exitCode);

  server.intercept = undefined;
  await translate();
  expect(server.requests.slice(3).map(({ body }) => body.text)).toEqual([["Line 5", "Line 6"]]);
  expect(site.catalog().entry("Line 1").state).toBe("draft");
  expect(drafted()).toBe(6);
});

test("a typed engine does not take the server that is configured for another", async () => {
  const server = await startOpenAI();
  const config = { engine: "openai", engineUrl: `${server.url}/v1`, model: "m" };
  const site = createSite("One", {
    "txdom.config.mjs": `export default ${JSON.stringify(config)};`,
  });
  const { engine, engineUrl, model } = mergeOptions(config, { engine: "deepl" });
  expect([engine, engineUrl, model]).toEqual(["deepl", undefined, undefined]);

  await site.txdom(`${TRANSLATE} --locales de --engine openai --engine-url ${server.url}/v1`);
  expect(server.requests[0].body.model).toBe("m");
});

test("a password in the address is refused, and not shown", async () => {
  const { site, server } = await start(1);
  const url = server.url.replace("//", "//kim:pa55word@");
  const { stderr } = await site.txdom(`${TRANSLATE} --engine deepl --engine-url ${url}`, env);
  expect(stderr).toContain("--engine-url cannot hold a name or a password");
  expect(stderr).not.toContain("pa55word");
  expect(existsSync(site.path("locales"))).toBe(false);
});
