import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmdirSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { isRecord } from "../arguments/expect.js";
import type { Stamp } from "../cache/stamp.js";
import { stampOf } from "../cache/stamp.js";
import { replaceFiles } from "../files/atomic.js";
import type { Warn } from "../files/input-error.js";
import { about, messageOf } from "../files/input-error.js";
import { isInside, realPathOf, WORK_FOLDER } from "../site/listing.js";
import type { Shard } from "./shard.js";

/** The files that builds wrote into one folder and that may still be there, by their path in it. */
export type Written = Map<string, Stamp>;

/** Where a build writes. Each shard has a record and a cache of its own. */
export interface Target {
  out: string;
  shard?: Shard;
}

/** A file of txdom's about an output folder. It lies beside that, so that it is never published. */
export function workFileOf({ out, shard }: Target, kind: string): string {
  const root = realPathOf(out);
  const part = shard ? `.${shard.index}-of-${shard.count}` : "";
  return join(dirname(root), WORK_FOLDER, `${basename(root)}${part}.${kind}`);
}

/** Makes the folder of a work file, and keeps it out of Git. */
export function prepareWorkFolder(workFile: string): void {
  const ignore = join(dirname(workFile), ".gitignore");
  mkdirSync(dirname(workFile), { recursive: true });
  if (!existsSync(ignore) || readFileSync(ignore, "utf8") !== "*\n") writeFileSync(ignore, "*\n");
}

/** Nothing, if the record is missing or damaged. */
export function readRecord(target: Target): Written | undefined {
  try {
    const record: unknown = JSON.parse(readFileSync(workFileOf(target, "files.json"), "utf8"));
    return isRecord(record) ? new Map(Object.entries(record as Record<string, Stamp>)) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Records this build's files. Those of earlier builds that it did not write are removed, if `clean`,
 * and otherwise stay on record. Gives the number that were removed.
 */
export function updateRecord(
  target: Target & { clean?: boolean },
  earlier: Written,
  written: Written,
  warn: Warn,
): number {
  const { out, clean } = target;
  const record = new Map(written);
  let removed = 0;
  for (const [file, stamp] of earlier) {
    if (written.has(file)) continue;
    const path = join(out, file);
    const now = stampOf(path);
    if (!now || !liesInside(path, out)) continue;
    if (now !== stamp) {
      if (clean) warn(`${path}: not removed, as it has changed since the build that wrote it`);
      else record.set(file, stamp);
    } else if (clean) {
      remove(out, file);
      removed++;
    } else record.set(file, stamp);
  }
  try {
    save(workFileOf(target, "files.json"), record);
  } catch (error) {
    // The folder around the output may be read-only, which is no fault unless the record is wanted.
    if (clean) warn(`the next --clean will not know what this build wrote: ${messageOf(error)}`);
  }
  return removed;
}

/** Neither ".." in a record nor a link in the output may lead a removal elsewhere. */
function liesInside(path: string, out: string): boolean {
  return isInside(realpathSync(path), realpathSync(out));
}

function remove(out: string, file: string): void {
  const path = join(out, file);
  about(path, () => unlinkSync(path));
  try {
    for (let folder = dirname(file); folder !== "."; folder = dirname(folder))
      rmdirSync(join(out, folder));
  } catch {
    // It holds other files.
  }
}

function save(path: string, record: Written): void {
  const sorted = [...record].sort(([one], [other]) => (one < other ? -1 : 1));
  prepareWorkFolder(path);
  replaceFiles([[path, JSON.stringify(Object.fromEntries(sorted))]]);
}
