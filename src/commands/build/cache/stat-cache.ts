import { lstatSync, type Stats, statSync } from "node:fs";
import { fileStamp } from "../../../files/stamp.js";
import { type Checksum, checksumOfFile } from "./checksum.js";

/** A site of fewer bytes is as quick to read again, and reading does not depend on a clock. */
const WORTH_KEEPING = 4 * 2 ** 20;

/** A file may change again within one tick of its file system's clock, and keep its times. */
const FINE_TICK_MS = 20;
const COARSE_TICK_MS = 2000;

/** Each entry has the stamp of some files, and the checksum of what was made of them then. */
export type StatEntries = Record<string, [stamp: string, checksum: Checksum]>;

export interface InputEntry {
  /** The checksum that an earlier build kept, if the files have not changed since. */
  checksum: Checksum | undefined;
  keep(checksum: Checksum): void;
}

/** Spares a build the reading of files whose size, times and inode are as they were, as Git does. */
export class StatCache {
  readonly #earlier: StatEntries;
  readonly #entries: StatEntries = {};
  #bytes = 0;

  constructor(earlier: StatEntries = {}) {
    this.#earlier = earlier;
  }

  /** This build's entries, unless the site is too small to gain by them. */
  get worthKeeping(): StatEntries | undefined {
    return this.#bytes < WORTH_KEEPING ? undefined : this.#entries;
  }

  /** Call it before reading the files, so that a change while they are read counts as one. */
  ofInput(name: string, paths: string[]): InputEntry {
    const found = paths.map((path) => tryStat(statSync, path));
    const stamp = found.map(fileStamp).join();
    const isSettled = found.every((stats) => !stats || hasSettled(stats));
    const size = found[0]?.size ?? 0;
    return {
      checksum: this.#recall(`in ${name}`, stamp),
      keep: (checksum) => isSettled && this.#keep(`in ${name}`, stamp, checksum, size),
    };
  }

  /** Whether `file` of the output, at `path`, has `checksum`. */
  isIntact(file: string, path: string, checksum: Checksum): boolean {
    const stats = tryStat(lstatSync, path);
    if (!stats) return false;
    const stamp = fileStamp(stats);
    if ((this.#recall(`out ${file}`, stamp) ?? checksumOfFile(path)) !== checksum) return false;
    this.#keep(`out ${file}`, stamp, checksum, stats.size);
    return true;
  }

  addWritten(file: string, path: string, checksum: Checksum): void {
    const stats = tryStat(lstatSync, path);
    if (stats) this.#keep(`out ${file}`, fileStamp(stats), checksum, stats.size);
  }

  #recall(name: string, stamp: string): Checksum | undefined {
    const entry = this.#earlier[name] as StatEntries[string] | undefined;
    return entry?.[0] === stamp ? entry[1] : undefined;
  }

  #keep(name: string, stamp: string, checksum: Checksum, size: number): void {
    if (!this.#entries[name]) this.#bytes += size;
    this.#entries[name] = [stamp, checksum];
  }
}

/** An error is ignored here, as the code that reads or writes the file will report it. */
function tryStat(stat: typeof statSync, path: string): Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function hasSettled({ mtimeMs, ctimeMs }: Stats): boolean {
  const tick = ctimeMs % 1000 ? FINE_TICK_MS : COARSE_TICK_MS;
  return Date.now() - Math.max(mtimeMs, ctimeMs) > tick;
}
