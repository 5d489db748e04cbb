// A foreign file is one in the output that is in no build's record, such as a page written by hand.

import { constants, copyFileSync, existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { InputError, type Warn } from "../../../core/input-error.js";
import { Routes } from "../../../hosts/urls/routes.js";
import { isInside, isPageFile, realPathOf } from "../../../project/listing.js";
import { countOf } from "../../../project/reporter.js";
import { checksumOfFile } from "../cache/checksum.js";
import type { BuildJob } from "../job.js";
import { OWN_FOLDER } from "../pages/site-root.js";
import { journalOf, listRecorded } from "./record.js";
import { prepareWorkFolder, type Target, workFileOf } from "./work-files.js";

/**
 * Refuses a first build into a folder that holds somebody's pages. An output that was restored from a
 * cache or a branch has no record either, but it has the folders that a build makes.
 */
export function checkOutputIsFree({ site, out, spec }: BuildJob): void {
  if (!existsSync(out) || listRecorded(out, 1).size) return;
  const routes = new Routes(spec.routes);
  const folders = [OWN_FOLDER, ...spec.locales.map((locale) => routes.homeOf(locale))];
  if (folders.some((folder) => existsSync(join(out, folder)))) return;
  const differs = (page: string): boolean => {
    const found = checksumOfFile(join(out, page));
    return !!found && found !== checksumOfFile(realPathOf(join(site, page)));
  };
  const page = isInside(realPathOf(out), realPathOf(site))
    ? globSync("**", { cwd: out }).find(isPageFile)
    : spec.pages.find(differs);
  if (page)
    throw new InputError(
      `--out ${out} holds ${page}, which no build wrote; name another folder, or add --force to build there and keep a copy of each file that is replaced`,
    );
}

/** Copies a foreign file to beside the record, and gives the copy's path. */
export function keepAside(out: string, file: string): string | undefined {
  const folder = workFileOf({ out }, "kept");
  let copy = join(folder, file);
  try {
    prepareWorkFolder(folder);
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    // Where no record can be kept, every file of the last build would seem foreign.
    if ((error as NodeJS.ErrnoException).code !== "ENOSPC") return undefined;
    throw error;
  }
  mkdirSync(dirname(copy), { recursive: true });
  for (let number = 1; existsSync(copy); number++) copy = `${join(folder, file)}.${number}`;
  copyFileSync(join(out, file), copy, constants.COPYFILE_EXCL);
  return copy;
}

export function warnOfKeptFiles(target: Target, warn: Warn): void {
  const kept = journalOf(target)
    .read()
    .filter(({ keptAs }) => keptAs);
  if (!kept.length) return;
  const [{ file, keptAs }] = kept;
  const others = kept.length > 1 ? `, beside ${countOf(kept.length - 1, "more such file")}` : "";
  warn(
    `${join(target.out, file)} was replaced, and no build is known to have written it; it is kept as ${keptAs}${others}`,
  );
}
