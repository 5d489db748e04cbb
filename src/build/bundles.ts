import { readFileSync } from "node:fs";

/** The bundled code of a file in `page-scripts`. It leaves what it exports in `exported`. */
export function readBundle(name: "live" | "redirect" | "hashed-key"): string {
  return readFileSync(new URL(`./txdom-${name}.min.js`, import.meta.url), "utf8");
}
