import { about, InputError } from "../../../core/input-error.js";
import type { CatalogFile, FileWrite, KeyMaker } from "../catalog-file.js";
import { filesOf, parseStored } from "../stored.js";
import { type Disagreement, mergeEntries } from "./entries.js";
import { versionsInGit } from "./git.js";
import { hasMarkers, MergeFault, type Sides, splitAtMarkers } from "./markers.js";
import { withoutRepeats } from "./repeats.js";

export interface Mended {
  file: CatalogFile;
  disagreements: Disagreement[];
  /** These replace the file's own writes, since what is on disk is neither of its sides. */
  writes: (siteOrder: readonly string[]) => FileWrite[];
}

/** Reads a catalog. If a merge has left conflict markers in it, or a key twice, it is mended in memory. */
export function parseOrMend(
  path: string,
  contents: Buffer[],
  makeKey: KeyMaker,
): Mended | { file: CatalogFile } {
  const parse = (version: Buffer[]): CatalogFile => {
    const file = parseStored(path, version, makeKey);
    file.checkWritable();
    return file;
  };
  try {
    return { file: parse(contents) };
  } catch (fault) {
    if (!(fault instanceof MergeFault)) throw fault;
    const { file, disagreements } = about(path, () =>
      contents.some(hasMarkers)
        ? mendConflict(filesOf(path), contents, parse)
        : mendRepeats(filesOf(path), contents, parse, fault),
    );
    // A file with markers is replaced last, so that a run that is killed leaves a conflict to find.
    const isCatalogLast = !contents.slice(1).some(hasMarkers);
    const writes: Mended["writes"] = (siteOrder) =>
      isCatalogLast ? file.contents(siteOrder).reverse() : file.contents(siteOrder);
    return { file, disagreements, writes };
  }
}

type Parse = (version: Buffer[]) => CatalogFile;
type Merged = Omit<Mended, "writes">;

function mendConflict(paths: string[], contents: Buffer[], parse: Parse): Merged {
  const split = contents.map((bytes, at) => splitAtMarkers(bytes, paths[at]));
  const bases = split.map(({ base }) => base);
  const marked = {
    ours: split.map(({ ours }) => ours),
    theirs: split.map(({ theirs }) => theirs),
    base: bases.every((base) => !!base) ? bases : undefined,
  };
  const inGit = versionsInGit(paths);
  const sides = parseSides(inGit ?? marked, parse);
  const onDisk = inGit && readOnDisk(paths, marked, parse);
  return {
    file: sides.ours,
    disagreements: mergeEntries(sides, { isFromMarkers: !inGit, onDisk }),
  };
}

function parseSides({ base, ours, theirs }: Sides<Buffer[]>, parse: Parse): Sides<CatalogFile> {
  return { base: base && parse(base), ours: parse(ours), theirs: parse(theirs) };
}

/** Git can join lines into something that does not parse. The branches' own files are enough then. */
function readOnDisk(
  paths: string[],
  { ours, theirs }: Sides<Buffer[]>,
  parse: Parse,
): Sides<CatalogFile> | undefined {
  const parseLeniently: Parse = (version) =>
    parse(version.map((bytes, at) => withoutRepeats(bytes, paths[at], "first") ?? bytes));
  try {
    return parseSides({ ours, theirs }, parseLeniently);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function mendRepeats(paths: string[], contents: Buffer[], parse: Parse, fault: Error): Merged {
  const [ours, theirs] = (["first", "last"] as const).map((keep) =>
    parse(contents.map((bytes, at) => withoutRepeats(bytes, paths[at], keep) ?? bytes)),
  );
  const lost = mergeEntries({ ours, theirs }).at(0);
  // The repeat may be a person's slip, and then no branch has the other text.
  if (lost)
    throw new InputError(`${fault.message}; delete one of the translations of "${lost.key}"`);
  return { file: ours, disagreements: [] };
}
