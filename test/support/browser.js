import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll } from "vitest";
import { chromiumPath, launchChromium } from "./chromium.js";
import { serve } from "./serve.js";

export const BUNDLE = new URL("../../dist/browser.dom.min.js", import.meta.url);
export const SCRIPT = '<script src="/browser.dom.min.js"></script>';

const TYPES = { js: "text/javascript", json: "application/json", css: "text/css" };

/** Starts Chromium for the enclosing suite. */
export function useBrowser() {
  let browser;
  const closers = [];
  beforeAll(async () => {
    if (chromiumPath) browser = await launchChromium();
  });
  afterEach(() => Promise.all(closers.splice(0).map((close) => close())));
  afterAll(() => browser?.close());

  /** A new tab, and a server for `files`: by path, a text, a JSON value or a request handler. */
  return async function openSite(files, { headers, ...contextOptions } = {}) {
    const all = { "/browser.dom.min.js": readFileSync(BUNDLE, "utf8"), ...files };
    const requests = [];
    const server = await serve((request, response) => {
      const path = request.url.split("?")[0];
      if (path === "/favicon.ico") return response.writeHead(204).end();
      requests.push(request.url);
      const file = all[path];
      if (typeof file === "function") return file(request, response);
      const type = TYPES[path.split(".").pop()] ?? "text/html; charset=utf-8";
      response.writeHead(file == null ? 404 : 200, { "content-type": type, ...headers });
      response.end(typeof file === "string" ? file : JSON.stringify(file));
    });
    const context = await browser.newContext(contextOptions);
    closers.push(() => context.close(), server.close);
    const page = await context.newPage();
    const errors = [];
    const messages = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => messages.push(message.text()));
    const visit = (path = "/", options) => page.goto(server.url + path, options);
    return { page, visit, requests, errors, messages, url: server.url };
  };
}
