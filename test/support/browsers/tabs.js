import { afterAll } from "vitest";
import { launchChromium } from "../chromium.js";
import { programPath } from "../programs.js";
import { openFirefox } from "./firefox.js";
import { openWebKit } from "./webkit.js";

async function openChromium() {
  const browser = await launchChromium();
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    close: () => browser.close(),
  };
}

const OPENERS = { chromium: openChromium, firefox: openFirefox, webkit: openWebKit };

/** The browser engines that are installed. */
export const BROWSERS = Object.keys(OPENERS).filter(programPath);

/**
 * One tab for the enclosing suite, as a new one costs more than most checks. It opens at its first
 * use. `run` calls a function, or its source text, in the page; arguments and result go as JSON.
 */
export function useTab(browser) {
  let opening;
  const tab = () => (opening ??= OPENERS[browser]());
  afterAll(async () => (await opening)?.close());
  return {
    goto: async (url) => (await tab()).goto(url),
    async run(action, ...args) {
      const call = `(${action})(...JSON.parse(${JSON.stringify(JSON.stringify(args))}))`;
      const asJSON = `Promise.resolve(${call}).then((result) => JSON.stringify({ result }))`;
      return JSON.parse(await (await tab()).evaluate(asJSON)).result;
    },
  };
}
