import { createHash } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readSealed, writeSealed } from "../cache/cache-files.js";
import type { Notes } from "../cache/file-notes.js";
import { FileNotes } from "../cache/file-notes.js";
import type { Stamp } from "../cache/stamp.js";
import type { BuiltPage } from "./page-builder.js";
import type { Target, Written } from "./record.js";
import { prepareWorkFolder, workFileOf } from "./record.js";
import type { ReadTable } from "./table-reader.js";

/** What one build leaves for the next. */
export interface BuildState {
  /** Every page of the site. */
  listed: string[];
  pages: [page: string, built: BuiltPage][];
  /** By locale. */
  tables: Record<string, Stamp | undefined>;
  /** By name, the results of other work, each with a digest of its inputs. */
  remembered: Record<string, [inputs: string, result: unknown] | undefined>;
}

/** The files that a build has made or found in order, and what the last one knew of them. */
export class BuildCache {
  readonly earlier: BuildState | undefined;
  readonly notes: FileNotes;
  readonly written: Written = new Map();
  readonly #remembered: BuildState["remembered"] = {};
  readonly #out: string;
  readonly #folder: string;
  /** Without it, nothing is read or kept. */
  readonly #fingerprint: string | undefined;

  constructor(target: Target, fingerprint: string | undefined) {
    this.#out = target.out;
    this.#folder = workFileOf(target, "cache");
    this.#fingerprint = fingerprint;
    const read = (name: string): unknown =>
      fingerprint && readSealed(join(this.#folder, name), fingerprint);
    this.earlier = read("state") as BuildState | undefined;
    this.notes = new FileNotes(read("notes") as Notes | undefined);
  }

  tablePath(locale: string): string {
    return join(this.#folder, `${locale}.table`);
  }

  /** Counts `files` as written, if all of them are in the output as an earlier build left them. */
  reuse(files: BuiltPage["files"]): boolean {
    for (const [file, stamp] of files) {
      if (!this.notes.isIntact(file, `${this.#out}/${file}`, stamp)) return false;
    }
    for (const [file, stamp] of files) this.written.set(file, stamp);
    return true;
  }

  add(files: BuiltPage["files"]): void {
    for (const [file, stamp] of files) {
      this.written.set(file, stamp);
      if (this.#fingerprint) this.notes.noteWritten(file, `${this.#out}/${file}`, stamp);
    }
  }

  /** The last build's result for the same `inputs`, if it still `holds`. Without inputs, a new one. */
  remember<T>(name: string, inputs: unknown, compute: () => T, holds?: (result: T) => boolean): T {
    if (!inputs) return compute();
    const digest = createHash("sha256").update(JSON.stringify(inputs)).digest("base64");
    const [earlierDigest, earlier] = this.earlier?.remembered[name] ?? [];
    const isValid = earlierDigest === digest && (holds?.(earlier as T) ?? true);
    const result = isValid ? (earlier as T) : compute();
    this.#remembered[name] = [digest, result];
    return result;
  }

  save(state: Omit<BuildState, "remembered">, tables: Map<string, ReadTable>): void {
    const folder = this.#folder;
    const fingerprint = this.#fingerprint;
    if (!fingerprint) return;
    try {
      prepareWorkFolder(folder);
      // It may hold the tables of locales that are gone.
      if (!this.earlier) rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder, { recursive: true });
      for (const [locale, { memory, isSaved }] of tables) {
        if (!isSaved) writeFileSync(this.tablePath(locale), new Uint8Array(memory));
      }
      writeSealed(join(folder, "state"), fingerprint, { ...state, remembered: this.#remembered });
      const notes = this.notes.worthKeeping;
      if (notes) writeSealed(join(folder, "notes"), fingerprint, notes);
    } catch {
      // The folder around the output may be read-only or full, which only costs the next build time.
    }
  }
}
