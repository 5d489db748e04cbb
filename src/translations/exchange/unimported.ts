import { constants, copyFileSync, existsSync } from "node:fs";
import { about, InputError } from "../../core/input-error.js";
import { type Destination, importUnits } from "./importer.js";
import { readReturned } from "./read-returned.js";
import { strayColumnsOf } from "./stray-text.js";
import type { Job, ReturnedUnit } from "./unit.js";
import { COLUMNS } from "./write-csv.js";

/**
 * People translate in the exported file itself, so one that holds work which the catalog lacks is
 * copied aside before `job` replaces it. The catalog of `trial` must not be saved. Returns the copy's path.
 */
export function keepUnimported(path: string, job: Job, trial: Destination): string | undefined {
  if (!existsSync(path) || !holdsWork(path, job, trial)) return undefined;
  let number = 1;
  while (existsSync(`${path}.${number}.bak`)) number++;
  const copy = `${path}.${number}.bak`;
  about(copy, () => copyFileSync(path, copy, constants.COPYFILE_EXCL));
  return copy;
}

function holdsWork(path: string, job: Job, trial: Destination): boolean {
  try {
    const units = readReturned(path);
    return (
      units.some((unit) => strayColumnsOf(unit, trial.finder).length) ||
      hasRemarks(units, job) ||
      importUnits(units, trial).some(({ kind }) => kind !== "unchanged")
    );
  } catch (error) {
    // An exported file can always be read, so somebody has changed this one.
    if (error instanceof InputError) return true;
    throw error;
  }
}

/** Whether a row that goes out again has other text in the columns that are there to inform. */
function hasRemarks(returned: ReturnedUnit[], job: Job): boolean {
  const byId = new Map(job.units.map((unit) => [unit.id, unit]));
  return returned.some(({ id, cells }) => {
    const unit = byId.get(id);
    return ["codes", "context", "comment", "limit", "notes"].some((name) => {
      const text = cells?.get(name)?.trim();
      return unit && text && text !== COLUMNS[name](unit, job)?.trim();
    });
  });
}
