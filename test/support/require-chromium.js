import { chromiumPath } from "./chromium.js";

export function setup() {
  if (chromiumPath) return undefined;
  const advice = "Put chromium on PATH, or set CHROMIUM_PATH.";
  if (process.env.CI === "true") throw new Error(`The browser tests need Chromium. ${advice}`);
  const bar = "!".repeat(78);
  return () => console.warn(`\n${bar}\nALL BROWSER TESTS WERE SKIPPED. ${advice}\n${bar}\n`);
}
