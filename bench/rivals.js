import { existsSync } from "node:fs";
import { join } from "node:path";
import { report } from "./measure.js";

/** They are installed apart, so that their dependencies hide none of ours from the benchmark. */
export const RIVALS_FOLDER = join(import.meta.dirname, "rivals");

export function isInstalled(name) {
  const isThere = existsSync(join(RIVALS_FOLDER, "node_modules", name));
  if (!isThere) report(name, "skipped", "npm install --prefix bench/rivals");
  return isThere;
}
