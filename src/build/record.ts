import {
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  rmdirSync,
  unlinkSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { crc32 } from "node:zlib";
import { isRecord } from "../arguments/expect.js";
import { replaceFiles } from "../files/atomic.js";
import type { Warn } from "../files/input-error.js";
import { about, messageOf } from "../files/input-error.js";
import { isInside, realPathOf, WORK_FOLDER } from "../site/listing.js";

/** Enough to tell an edit, without reading each video to its end. */
const STAMPED_BYTES = 2 ** 20;

/** A file's size and checksum. A file with another stamp is no longer the build's. */
export type Stamp = string;

/** The files that builds wrote into one folder and that may still be there, by their path in it. */
export type Written = Map<string, Stamp>;

/** A file of txdom's about an output folder. It lies beside that, so that it is never published. */
export function workFileOf(out: string, kind: string): string {
  const root = realPathOf(out);
  return join(dirname(root), WORK_FOLDER, `${basename(root)}.${kind}`);
}

export function stampOfBytes(bytes: Buffer, size = bytes.length): Stamp {
  return `${size} ${crc32(bytes.subarray(0, STAMPED_BYTES))}`;
}

/** Nothing, unless a plain file is there. */
export function stampOf(path: string): Stamp | undefined {
  let file: number | undefined;
  try {
    const stats = lstatSync(path);
    if (!stats.isFile()) return undefined;
    file = openSync(path, "r");
    const start = Buffer.allocUnsafe(Math.min(stats.size, STAMPED_BYTES));
    return stampOfBytes(start.subarray(0, readSync(file, start)), stats.size);
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Nothing, if the record is missing or damaged. */
export function readRecord(out: string): Written | undefined {
  try {
    const record: unknown = JSON.parse(readFileSync(workFileOf(out, "files.json"), "utf8"));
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
  out: string,
  earlier: Written,
  written: Written,
  { clean }: { clean?: boolean },
  warn: Warn,
): number {
  const record = new Map(written);
  let removed = 0;
  for (const [file, stamp] of earlier) {
    const path = join(out, file);
    const now = written.has(file) ? undefined : stampOf(path);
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
    save(workFileOf(out, "files.json"), record);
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
  mkdirSync(dirname(path), { recursive: true });
  replaceFiles([
    [join(dirname(path), ".gitignore"), "*\n"],
    [path, JSON.stringify(Object.fromEntries(sorted))],
  ]);
}
