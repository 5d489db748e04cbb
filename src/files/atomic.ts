import {
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { about } from "./input-error.js";

const DRAFT = /^\..+\.(\d+)\.txdom-tmp$/;

/**
 * Replaces each file in one step, and only after all are on disk: a full disk changes none, and a
 * kill leaves each either old or new. They are replaced in order, and a path may come twice.
 */
export function replaceFiles(files: [path: string, content: string | Buffer][]): void {
  const drafts: [draft: string, target: string, path: string][] = [];
  try {
    for (const [path, content] of files) {
      about(path, () => {
        const exists = existsSync(path);
        const target = exists ? realpathSync(path) : path;
        const draft = join(
          dirname(target),
          `.${basename(target)}.${drafts.length}.${process.pid}.txdom-tmp`,
        );
        removeAbandonedDrafts(dirname(target), drafts.length > 0);
        drafts.push([draft, target, path]);
        writeDurably(draft, content);
        if (exists) chmodSync(draft, statSync(target).mode);
      });
    }
    for (const [draft, target, path] of drafts) about(path, () => renameSync(draft, target));
  } finally {
    for (const [draft] of drafts) rmSync(draft, { force: true });
  }
}

function writeDurably(path: string, content: string | Buffer): void {
  const file = openSync(path, "wx");
  try {
    writeFileSync(file, content);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** In a container, each run may have the same process id as the one that was killed. */
function removeAbandonedDrafts(folder: string, hasOwn: boolean): void {
  for (const name of readdirSync(folder)) {
    const owner = Number(DRAFT.exec(name)?.[1]);
    if (owner && (owner === process.pid ? !hasOwn : !isRunning(owner)))
      rmSync(join(folder, name), { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
