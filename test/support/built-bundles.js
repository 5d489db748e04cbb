import { readFileSync } from "node:fs";

/** Stands in for `readBundle` where a test builds from the source, beside which no bundle lies. */
export function readBundle(name) {
  return readFileSync(new URL(`../../dist/txdom-${name}.min.js`, import.meta.url), "utf8");
}
