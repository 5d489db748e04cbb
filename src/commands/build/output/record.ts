import { readdirSync, readFileSync, realpathSync, rmdirSync, statSync, unlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isRecord } from "../../../core/expect.js";
import { about, messageOf, type Warn } from "../../../core/input-error.js";
import { replaceFiles } from "../../../files/atomic.js";
import type { Routes } from "../../../hosts/urls/routes.js";
import { isInside } from "../../../project/listing.js";
import { type Checksum, checksumOfFile } from "../cache/checksum.js";
import { Journal } from "./journal.js";
import { prepareWorkFolder, type Target, workFileOf } from "./work-files.js";

/** The files that builds wrote into one folder and that may still be there, by their path in it. */
export type Written = Map<string, Checksum>;

/** A build writes a file within this time of noting it in the journal. */
const WRITING_MS = 10_000;

export function journalOf(target: Target): Journal {
  return new Journal(workFileOf(target, "journal"));
}

/** It includes what an interrupted build wrote. Gives nothing if the record is missing or damaged. */
export function readRecord(target: Target): Written | undefined {
  let record = readSaved(workFileOf(target, "files.json"));
  const journal = journalOf(target);
  for (const { file, checksum } of journal.read()) {
    const path = join(target.out, file);
    const now = checksumOfFile(path);
    if (!now) continue;
    record ??= new Map();
    // A kill can come before a file is replaced, or in the middle of writing it.
    const isCutOff =
      parseInt(now) < parseInt(checksum) &&
      statSync(path).mtimeMs < statSync(journal.path).mtimeMs + WRITING_MS;
    if (now === checksum || isCutOff) record.set(file, now);
    else if (!record.has(file)) record.set(file, checksum);
  }
  return record;
}

/** The files that any build into `out` has noted, whichever shard it was. It stops at `enough`. */
export function listRecorded(out: string, enough = Infinity): Set<string> {
  const start = workFileOf({ out }, "");
  const folder = dirname(start);
  const files = new Set<string>();
  for (const name of namesIn(folder)) {
    if (!name.startsWith(basename(start)) || files.size >= enough) continue;
    const path = join(folder, name);
    const kind = name.slice(basename(start).length).replace(/^\d+-of-\d+\./, "");
    if (kind === "files.json") for (const file of readSaved(path)?.keys() ?? []) files.add(file);
    if (kind === "journal") for (const { file } of new Journal(path).read()) files.add(file);
  }
  return files;
}

/** A work folder that is absent or cannot be read holds no record. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function readSaved(path: string): Written | undefined {
  try {
    const record: unknown = JSON.parse(readFileSync(path, "utf8"));
    return isRecord(record)
      ? new Map(Object.entries(record as Record<string, Checksum>))
      : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Removes the recorded files that stand where the site's `files` now need a folder, or in a folder
 * where they need a file. Gives their number.
 */
export function clearWay(out: string, earlier: Written, files: string[], routes: Routes): number {
  const now = new Set(files);
  const folders = new Set(files.flatMap(foldersAround));
  let removed = 0;
  for (const [file, checksum] of earlier) {
    const { page } = routes.locate(file);
    if (now.has(file) || now.has(page)) continue;
    const isInWay = [file, page].some(
      (each) => folders.has(each) || foldersAround(each).some((folder) => now.has(folder)),
    );
    const path = join(out, file);
    if (!isInWay || checksumOfFile(path) !== checksum || !liesInside(path, out)) continue;
    remove(out, file);
    removed++;
  }
  return removed;
}

function foldersAround(file: string): string[] {
  return Array.from(file.matchAll(/\//g), ({ index }) => file.slice(0, index));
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
  for (const [file, checksum] of earlier) {
    if (written.has(file)) continue;
    const path = join(out, file);
    const now = checksumOfFile(path);
    if (!now || !liesInside(path, out)) continue;
    if (now !== checksum) {
      if (clean) warn(`${path}: not removed, as it has changed since the build that wrote it`);
      else record.set(file, checksum);
    } else if (clean) {
      remove(out, file);
      removed++;
    } else record.set(file, checksum);
  }
  try {
    save(workFileOf(target, "files.json"), record);
    journalOf(target).remove();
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
    // The folder holds other files.
  }
}

function save(path: string, record: Written): void {
  const sorted = [...record].sort(([one], [other]) => (one < other ? -1 : 1));
  prepareWorkFolder(path);
  replaceFiles([[path, JSON.stringify(Object.fromEntries(sorted))]]);
}
