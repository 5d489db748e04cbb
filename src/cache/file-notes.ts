import type { Stats } from "node:fs";
import { lstatSync, statSync } from "node:fs";
import type { Stamp } from "./stamp.js";
import { stampOf } from "./stamp.js";

/** Fewer bytes are as quick to read again, which trusts no clock. */
const WORTH_KEEPING = 4 * 2 ** 20;

/** A file may change again within one tick of its file system's clock, and keep its times. */
const FINE_TICK_MS = 20;
const COARSE_TICK_MS = 2000;

/** By name, the state that some files were in and what was then found out about them. */
export type Notes = Record<string, [state: string, finding: Stamp]>;

export interface InputNote {
  /** What an earlier build found, if the files have not changed since. */
  finding: Stamp | undefined;
  keep(finding: Stamp): void;
}

/** Spares a build the reading of files whose size, times and inode are as they were, as Git does. */
export class FileNotes {
  readonly #earlier: Notes;
  readonly #notes: Notes = {};
  #bytes = 0;

  constructor(earlier: Notes = {}) {
    this.#earlier = earlier;
  }

  /** Those of this build, if the next should have them. */
  get worthKeeping(): Notes | undefined {
    return this.#bytes < WORTH_KEEPING ? undefined : this.#notes;
  }

  /** Call it before reading the files, so that a change while they are read counts as one. */
  ofInput(name: string, paths: string[]): InputNote {
    const found = paths.map((path) => look(statSync, path));
    const state = found.map(stateOf).join();
    const isSettled = found.every((stats) => !stats || hasSettled(stats));
    const size = found[0]?.size ?? 0;
    return {
      finding: this.#recall(`in ${name}`, state),
      keep: (finding) => isSettled && this.#keep(`in ${name}`, state, finding, size),
    };
  }

  /** Whether `file` of the output, at `path`, has `stamp`. */
  isIntact(file: string, path: string, stamp: Stamp): boolean {
    const stats = look(lstatSync, path);
    if (!stats) return false;
    const state = stateOf(stats);
    if ((this.#recall(`out ${file}`, state) ?? stampOf(path)) !== stamp) return false;
    this.#keep(`out ${file}`, state, stamp, stats.size);
    return true;
  }

  noteWritten(file: string, path: string, stamp: Stamp): void {
    const stats = look(lstatSync, path);
    if (stats) this.#keep(`out ${file}`, stateOf(stats), stamp, stats.size);
  }

  #recall(name: string, state: string): Stamp | undefined {
    const note = this.#earlier[name] as Notes[string] | undefined;
    return note?.[0] === state ? note[1] : undefined;
  }

  #keep(name: string, state: string, finding: Stamp, size: number): void {
    if (!this.#notes[name]) this.#bytes += size;
    this.#notes[name] = [state, finding];
  }
}

/** Whoever reads or writes the file next tells what is wrong with it. */
function look(stat: typeof statSync, path: string): Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function stateOf(stats: Stats | undefined): string {
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : "none";
}

function hasSettled({ mtimeMs, ctimeMs }: Stats): boolean {
  const tick = ctimeMs % 1000 ? FINE_TICK_MS : COARSE_TICK_MS;
  return Date.now() - Math.max(mtimeMs, ctimeMs) > tick;
}
