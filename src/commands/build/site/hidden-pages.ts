import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { isRecord } from "../../../core/expect.js";
import type { Warn } from "../../../core/input-error.js";
import { replaceFiles } from "../../../files/atomic.js";
import { checksumOf } from "../cache/checksum.js";
import type { BuildJob } from "../job.js";
import { prepareWorkFolder, workFileOf } from "../output/work-files.js";

/** A checkout or a copy gives files times that lie this close together, in any order. */
const SAME_MOMENT_MS = 2000;
const MAX_NAMED = 5;

/** The checksums of an owner's page, and of its source when that page was first seen so. */
type Seen = [own: string, source: string];

/**
 * Warns of each page that the owner wrote for a locale, and whose source has changed since. A generator
 * writes all files anew, so their times count only until a build has noted their content.
 */
export function warnOfHiddenChanges(job: BuildJob, mayRemember: boolean, warn: Warn): void {
  const { site, spec } = job;
  if (!spec.ownedPages.size || !spec.mode.hasCopies) return;
  const notes = workFileOf(job, "own-pages.json");
  const before = readNotes(notes);
  const seen: Record<string, Seen> = {};
  const stale: string[] = [];
  for (const [page, files] of spec.ownedPages) {
    const source = describe(join(site, page));
    for (const file of files) {
      const own = describe(join(site, file));
      if (!source || !own) continue;
      const [ownThen, sourceThen] = Array.isArray(before[file]) ? (before[file] as Seen) : [];
      const isOlder = !ownThen && source.time > own.time + SAME_MOMENT_MS;
      const matched = ownThen === own.checksum ? sourceThen : isOlder ? "" : source.checksum;
      seen[file] = [own.checksum, matched ?? ""];
      if (matched !== source.checksum)
        stale.push(`${join(site, file)} hides ${join(site, page)}, which has changed since`);
    }
  }
  for (const message of stale.slice(0, MAX_NAMED))
    warn(`${message}; update it, or run txdom adopt on its folder and remove it`);
  if (stale.length > MAX_NAMED)
    warn(`the same holds for ${stale.length - MAX_NAMED} more of the pages that you translated`);
  if (mayRemember && JSON.stringify(seen) !== JSON.stringify(before)) writeNotes(notes, seen);
}

/** The build itself tells of a page that cannot be read. */
function describe(path: string): { checksum: string; time: number } | undefined {
  try {
    return { checksum: checksumOf(readFileSync(path)), time: statSync(path).mtimeMs };
  } catch {
    return undefined;
  }
}

function readNotes(path: string): Record<string, unknown> {
  try {
    const notes: unknown = JSON.parse(readFileSync(path, "utf8"));
    return isRecord(notes) ? notes : {};
  } catch {
    return {};
  }
}

function writeNotes(path: string, seen: Record<string, Seen>): void {
  try {
    prepareWorkFolder(path);
    replaceFiles([[path, JSON.stringify(seen)]]);
  } catch {
    // The record of written files is in the same folder, and warns if that cannot be written.
  }
}
