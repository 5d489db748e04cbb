import { existsSync } from "node:fs";
import { join } from "node:path";
import { report } from "./measure.js";

export function isInstalled(name) {
  const isThere = existsSync(join(import.meta.dirname, "node_modules", name));
  if (!isThere) report(name, "skipped", "npm install --prefix bench");
  return isThere;
}
