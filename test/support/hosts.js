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

function useBrowserHost(name) {
  const tab = useTab(name);
  let server, served;
  afterAll(() => server?.close());
  return async (exercise, html, input) => {
    server ??= await serve((_request, response) => {
      response.setHeader("content-type", "text/html; charset=utf-8");
      // The page's own scripts and assets stay out, as they do in the emulators. Firefox would
      // empty a style attribute that the policy blocks.
      const policy = "default-src 'none'; style-src-attr 'unsafe-inline'";
      response.setHeader("content-security-policy", policy);
      response.end(served);
    });
    served = html;
    await tab.goto(server.url);
    const withBundle = `(input) => {
      ${readFileSync(BUNDLE, "utf8")}
      return (${exercise})(TransifexDOM.TxNativeDOM, document, input);
    }`;
    return tab.run(withBundle, input);
  };
}
