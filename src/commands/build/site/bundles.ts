import { readFileSync } from "node:fs";

type Bundle = "live" | "engine" | "runtime" | "routed-source" | "redirect" | "hashed-key" | "crawl";

/** The bundled code of a file in `page-scripts`. It leaves what it exports in `exported`. */
export function readBundle(name: Bundle): string {
  return readFileSync(new URL(`./txdom-${name}.min.js`, import.meta.url), "utf8");
}
