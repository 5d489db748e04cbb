import { readFileSync } from "node:fs";
import { afterAll } from "vitest";
import { TxNativeDOM } from "../../src/index.ts";
import { BUNDLE } from "./browser.js";
import { chromiumPath, launchChromium } from "./chromium.js";
import { emulators } from "./emulators.js";
import { serve } from "./serve.js";

/** By DOM, a function that runs an exercise on a page there. */
export function useHosts() {
  const hosts = {};
  for (const [name, parse] of Object.entries(emulators)) {
    hosts[name] = async (exercise, html, input) => exercise(TxNativeDOM, parse(html), input);
  }
  if (!chromiumPath) return hosts;

  // One tab serves the whole suite: a new one costs more than most exercises.
  let browser, page, server, served;
  afterAll(() => Promise.all([browser?.close(), server?.close()]));
  hosts.chromium = async (exercise, html, input) => {
    browser ??= await launchChromium();
    page ??= await browser.newPage();
    server ??= await serve((_request, response) => {
      response.setHeader("content-type", "text/html; charset=utf-8");
      // The page's own scripts and assets stay out, as they do in the emulators.
      response.setHeader("content-security-policy", "default-src 'none'");
      response.end(served);
    });
    served = html;
    await page.goto(server.url);
    const call = `(${exercise})(TransifexDOM.TxNativeDOM, document, ${JSON.stringify(input)})`;
    return page.evaluate(`${readFileSync(BUNDLE, "utf8")}\n${call}`);
  };
  return hosts;
}
