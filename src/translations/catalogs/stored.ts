import { existsSync, statSync } from "node:fs";
import { about, InputError } from "../../core/input-error.js";
import { fileStamp } from "../../files/stamp.js";
import { type CatalogFile, isPO, type KeyMaker, readBytes } from "./catalog-file.js";
import { JSONFile } from "./json.js";
import { POFile } from "./po/po-file.js";
import { statePathOf } from "./state-file.js";

/** The files that a catalog is read from. Its state file may be absent. */
export function filesOf(path: string): string[] {
  return isPO(path) ? [path] : [path, statePathOf(path)];
}

/** Changes whenever the catalog or its states do, unless that happens twice in one tick of the clock. */
export function catalogStampOf(path: string): string {
  return filesOf(path)
    .map((file) => about(file, () => statSync(file, { throwIfNoEntry: false })))
    .map(fileStamp)
    .join();
}

/** A catalog's files as they were at one moment. */
export interface Stored {
  stamp: string;
  /** These are in the order of `filesOf`. */
  contents: Buffer[];
}

/** Readers take no lock, so one that a writer overtakes between the two files starts again. */
export function readStored(path: string): Stored {
  for (;;) {
    const stamp = catalogStampOf(path);
    const contents = filesOf(path).map((file) => about(file, () => readBytes(file)));
    const hasEmptyStates = contents.at(1)?.length === 0 && existsSync(statePathOf(path));
    if (stamp !== catalogStampOf(path)) continue;
    // No save leaves an empty state file, but a failed copy or a shell's ">" does.
    if (hasEmptyStates && contents[0].length)
      throw new InputError(
        `${statePathOf(path)}: the file is empty, so drafts would count as reviewed; restore it, or delete it if there are none`,
      );
    return { stamp, contents };
  }
}

export function parseStored(path: string, contents: Buffer[], makeKey: KeyMaker): CatalogFile {
  const [catalog, states] = contents;
  return about(path, () =>
    isPO(path) ? new POFile(path, catalog, makeKey) : new JSONFile(path, catalog, states, makeKey),
  );
}
