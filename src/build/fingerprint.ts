import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { pickFields } from "../arguments/expect.js";
import { isOwnFunction } from "../cache/own-functions.js";
import type { Settings } from "../segment/options.js";
import { OPTION_TYPES } from "../segment/options.js";
import type { BuildJob } from "./job.js";

/** A digest of all that may shape every page. Under another, nothing of the cache holds. */
export function fingerprintOf({ site, reviewedOnly, plan }: BuildJob, settings: Settings): string {
  const hash = createHash("sha256");
  // The code itself, and not only its version: it may be patched, or linked from a checkout.
  const folder = new URL(".", import.meta.url);
  for (const file of readdirSync(folder).sort()) {
    if (file.endsWith(".js")) hash.update(readFileSync(new URL(file, folder)));
  }
  const options = { ...pickFields(settings, OPTION_TYPES), onError: undefined };
  // Plural rules, numbers and the names of languages come from Node's ICU.
  const { node, icu } = process.versions;
  const parts = [readManifest(), node, icu, site, !!reviewedOnly, options, { ...plan, pages: [] }];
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
  if (typeof value !== "function") return value;
  // Each page checks the answers of the owner's functions.
  return isOwnFunction(value) ? "a function" : value.name;
}
