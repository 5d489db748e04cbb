// Writers take turns through a lock that the operating system holds. It ends with its process, however
// that ends, and never before. A lock that goes stale with time would not do: saving is synchronous,
// so a long save could not renew it.

import {
  closeSync,
  existsSync,
  fchmodSync,
  fstatSync,
  mkdirSync,
  openSync,
  realpathSync,
  rmSync,
  statSync,
} from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { about } from "../core/input-error.js";
import { codeOf, retry } from "./retry.js";

const LOCK_NAME = ".catalogs.txdom-lock";
const PATIENCE_MINUTES = 5;

/** Some network drives refuse every lock with one of these. */
const UNSUPPORTED = new Set(["ENOLCK", "ENOSYS", "ENOTSUP", "EINVAL"]);
const DENIED = new Set(["EACCES", "EPERM", "EROFS"]);

interface Addon {
  tryLock(file: number): boolean;
}

class BusyError extends Error {}

let addon: Addon | null | undefined;

/** The library has no build for some systems, and saving must still work there. */
function loadAddon(): Addon | null {
  try {
    if (addon === undefined)
      addon = createRequire(import.meta.url)("fs-native-extensions") as Addon;
  } catch {
    addon = null;
  }
  return addon;
}

export function canLock(): boolean {
  return !!loadAddon();
}

/** Runs `work` while no other process works on a file in the folders of `paths`. Calls cannot be nested. */
export function withLock<T>(paths: readonly string[], work: () => T): T {
  // All writers take their locks in the same order, so that no two wait for each other.
  const folders = [...new Set(paths.map((path) => about(path, () => realFolderOf(path))))].sort();
  const releases: (() => void)[] = [];
  try {
    for (const folder of folders) releases.push(about(folder, () => acquire(folder)));
    return work();
  } finally {
    for (const release of releases) release();
  }
}

function realFolderOf(path: string): string {
  if (existsSync(path)) return dirname(realpathSync.native(path));
  mkdirSync(dirname(path), { recursive: true });
  return realpathSync.native(dirname(path));
}

function acquire(folder: string): () => void {
  const path = join(folder, LOCK_NAME);
  const isBusy = (error: unknown): boolean => error instanceof BusyError;
  const file = retry(() => openLocked(path), isBusy, PATIENCE_MINUTES * 60_000);
  return () => {
    if (file === undefined) return;
    // The file goes while it is still locked, so that git never sees it.
    ignoringDenial(() => rmSync(path, { force: true }));
    closeSync(file);
  };
}

/** Gives no file where there can be no lock, as in a read-only folder, which nobody can save to. */
function openLocked(path: string): number | undefined {
  const locker = loadAddon();
  if (!locker) return undefined;
  // Windows denies access to a file for a moment while it is being removed.
  const open = (): number => openSync(path, "a");
  const file = ignoringDenial(() => retry(open, (error) => DENIED.has(codeOf(error)), 250));
  if (file === undefined) return undefined;
  try {
    // Another user's process must be able to open it too.
    ignoringDenial(() => fchmodSync(file, 0o666));
    // The last holder may have removed the file since it was opened here.
    if (locker.tryLock(file) && isAt(path, file)) return file;
  } catch (error) {
    if (UNSUPPORTED.has(codeOf(error))) return file;
    if (codeOf(error) !== "EBUSY") {
      closeSync(file);
      throw error;
    }
  }
  closeSync(file);
  throw new BusyError(
    `another txdom has been saving here for ${PATIENCE_MINUTES} minutes; resume or end it, and try again`,
  );
}

function isAt(path: string, file: number): boolean {
  const named = ignoringDenial(() => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return named?.ino === fstatSync(file, { bigint: true }).ino;
}

function ignoringDenial<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (DENIED.has(codeOf(error)) || UNSUPPORTED.has(codeOf(error))) return undefined;
    throw error;
  }
}
