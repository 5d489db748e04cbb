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
import { about } from "../core/input-error.js";
import { codeOf, retry } from "./retry.js";

const TEMPORARY_NAME = /^\..+\.(\d+)\.txdom-tmp$/;
const RENAME_PATIENCE_MS = 3000;

/**
 * Replaces each file in one step, and only after all are on disk: a full disk changes none, and a
 * kill leaves each either old or new. They are replaced in order, and a path may come twice.
 */
export function replaceFiles(files: [path: string, content: string | Buffer][]): void {
  const written: [temporary: string, target: string, path: string][] = [];
  try {
    for (const [path, content] of files) {
      about(path, () => {
        const exists = existsSync(path);
        const target = exists ? realpathSync(path) : path;
        const temporary = temporaryFor(target, written.length);
        removeAbandoned(dirname(target), written.length > 0);
        written.push([temporary, target, path]);
        writeDurably(temporary, content);
        if (exists) chmodSync(temporary, statSync(target).mode);
      });
    }
    for (const [temporary, target, path] of written)
      about(path, () => retry(() => renameSync(temporary, target), isInUse, RENAME_PATIENCE_MS));
  } finally {
    for (const [temporary] of written) rmSync(temporary, { force: true });
  }
}

/** Windows refuses to rename a file while a reader or a virus scanner has it open. */
function isInUse(error: unknown): boolean {
  return ["EPERM", "EACCES", "EBUSY"].includes(codeOf(error));
}

/** Where this process writes a file before it gives it its name. */
export function temporaryFor(path: string, index: number): string {
  return join(dirname(path), `.${basename(path)}.${index}.${process.pid}.txdom-tmp`);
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

/** Removes a dead process's temporary files. In a container, it may have had this one's id. */
export function removeAbandoned(folder: string, hasOwn: boolean): void {
  for (const name of readdirSync(folder)) {
    const owner = Number(TEMPORARY_NAME.exec(name)?.[1]);
    if (owner && (owner === process.pid ? !hasOwn : !isRunning(owner)))
      rmSync(join(folder, name), { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
