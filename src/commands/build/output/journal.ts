// The record is saved when a build ends. Until then, each thread notes every file in a journal before
// it writes that file, so that the next build knows what an interrupted one has left.

import { appendFileSync, readFileSync, rmSync } from "node:fs";
import { isRecord } from "../../../core/expect.js";
import { parseJSON } from "../../../translations/net/json.js";
import type { Checksum } from "../cache/checksum.js";
import { prepareWorkFolder } from "./work-files.js";

export interface JournalEntry {
  file: string;
  /** Of what the build is about to write. */
  checksum: Checksum;
  /** Where it has put a file that stood there, and that no build wrote. */
  keptAs?: string;
}

export class Journal {
  #isPrepared = false;

  constructor(readonly path: string) {}

  add(entry: JournalEntry): void {
    try {
      if (!this.#isPrepared) prepareWorkFolder(this.path);
      this.#isPrepared = true;
      // The line break comes first, so that a line which a kill has cut off spoils no other.
      appendFileSync(this.path, `\n${JSON.stringify(entry)}`);
    } catch {
      // The folder around the output may be read-only, in which case there is no record either.
    }
  }

  read(): JournalEntry[] {
    try {
      return readFileSync(this.path, "utf8").split("\n").map(parseJSON).filter(isEntry);
    } catch {
      return [];
    }
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }
}

function isEntry(value: unknown): value is JournalEntry {
  return isRecord(value) && typeof value.file === "string" && typeof value.checksum === "string";
}
