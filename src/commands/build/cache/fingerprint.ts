import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { pickFields } from "../../../core/expect.js";
import { OPTION_TYPES, type Settings } from "../../../core/segment/options.js";
import type { BuildJob } from "../job.js";
import { hasOwnFunction } from "../site/portable-functions.js";

/**
 * A digest of all that may shape every page. The cache holds only while it stays the same. There is
 * none with a function of the owner's, which may depend on an import, a file or the environment.
 */
export function fingerprintOf(
  { site, reviewedOnly, spec }: Pick<BuildJob, "site" | "reviewedOnly"> & { spec: object },
  settings: Settings,
): string | undefined {
  if (hasOwnFunction(settings)) return undefined;
  const hash = createHash("sha256");
  // The version is not enough, as the code may be patched or linked from a checkout.
  const folder = new URL(".", import.meta.url);
  for (const file of readdirSync(folder).sort()) {
    if (file.endsWith(".js")) hash.update(readFileSync(new URL(file, folder)));
  }
  const options = { ...pickFields(settings, OPTION_TYPES), onError: undefined };
  // Plural rules, numbers and the names of languages come from Node's ICU.
  const { node, icu } = process.versions;
  const parts = [readManifest(), node, icu, site, !!reviewedOnly, options, { ...spec, pages: [] }];
  return hash.update(JSON.stringify(parts, spell)).digest("base64");
}

function readManifest(): string | undefined {
  try {
    return readFileSync(new URL("../package.json", import.meta.url), "utf8");
  } catch {
    return undefined;
  }
}

function spell(_name: string, value: unknown): unknown {
  if (value instanceof Map || value instanceof Set) return [...value];
  if (value instanceof RegExp) return String(value);
  return typeof value === "function" ? value.name : value;
}
