import { constants, copyFileSync, existsSync } from "node:fs";
import { about, InputError } from "../files/input-error.js";
import type { Destination } from "./importer.js";
import { importUnits } from "./importer.js";
import { readReturned } from "./read-returned.js";

/**
 * People translate in the exported file itself, so one that holds work which the catalog lacks is
 * copied aside before it is replaced. The catalog of `trial` must not be saved. Returns the copy's path.
 */
export function keepUnimported(path: string, trial: Destination): string | undefined {
  if (!existsSync(path) || !holdsWork(path, trial)) return undefined;
  let number = 1;
  while (existsSync(`${path}.${number}.bak`)) number++;
  const copy = `${path}.${number}.bak`;
  about(copy, () => copyFileSync(path, copy, constants.COPYFILE_EXCL));
  return copy;
}

function holdsWork(path: string, trial: Destination): boolean {
  try {
    return importUnits(readReturned(path), trial).some(({ kind }) => kind !== "unchanged");
  } catch (error) {
    // No export wrote what cannot be read, so somebody else did.
    if (error instanceof InputError) return true;
    throw error;
  }
}
