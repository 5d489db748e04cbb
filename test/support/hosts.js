import { readFileSync } from "node:fs";
import { afterAll } from "vitest";
import { TxNativeDOM } from "../../src/index.ts";
import { BUNDLE } from "./browser.js";
import { BROWSERS, useTab } from "./browsers/tabs.js";
import { emulators } from "./emulators.js";
import { serve } from "./serve.js";

/** By DOM, a function that runs an exercise on a page there. */
export function useHosts() {
  const hosts = {};
  for (const [name, parse] of Object.entries(emulators)) {
    hosts[name] = async (exercise, html, input) => exercise(TxNativeDOM, parse(html), input);
  }
  for (const name of BROWSERS) hosts[name] = useBrowserHost(name);
  return hosts;
}

/** Runs in the browser. Each page gets a frame, which costs far less than a visit does. */
async function inFrame(exercise, path, input) {
  const load = (parent, name, src) =>
    new Promise((resolve, reject) => {
      const element = parent.ownerDocument.createElement(name);
      element.onload = () => resolve(element);
      element.onerror = () => reject(new Error(`${src} did not load`));
      parent.append(Object.assign(element, { src }));
    });
  const frame = await load(document.body, "iframe", path);
  try {
    const { contentDocument, contentWindow } = frame;
    (await load(contentDocument.documentElement, "script", "/bundle.js")).remove();
    return exercise(contentWindow.TransifexDOM.TxNativeDOM, contentDocument, input);
  } finally {
    frame.remove();
  }
}

function useBrowserHost(name) {
  const tab = useTab(name);
  const pages = new Map([["/", "<!doctype html><body>"]]);
  let opening;
  afterAll(async () => (await opening)?.close());

  function answer({ url, headers }, response) {
    if (url === "/bundle.js") {
      response.setHeader("content-type", "text/javascript; charset=utf-8");
      response.setHeader("cache-control", "max-age=3600");
      return response.end(readFileSync(BUNDLE));
    }
    response.setHeader("content-type", "text/html; charset=utf-8");
    // The page's own scripts and assets stay out, as they do in the emulators. Firefox would
    // empty a style attribute that the policy blocks.
    const policy = `default-src 'none'; style-src-attr 'unsafe-inline'; script-src ${headers.host}/bundle.js`;
    if (url !== "/") response.setHeader("content-security-policy", policy);
    response.end(pages.get(url));
  }

  async function open() {
    const server = await serve(answer);
    await tab.goto(server.url);
    return server;
  }

  return async (exercise, html, input) => {
    await (opening ??= open());
    const path = `/${pages.size}`;
    pages.set(path, html);
    return tab.run(`(...args) => (${inFrame})(${exercise}, ...args)`, path, input);
  };
}
