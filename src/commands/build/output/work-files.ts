import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { realPathOf, WORK_FOLDER } from "../../../project/listing.js";
import type { Shard } from "../../../project/value-types.js";

/** Where a build writes. Each shard has a record and a cache of its own. */
export interface Target {
  out: string;
  shard?: Shard;
}

/** A file of txdom's about an output folder. It lies beside that, so that it is never published. */
export function workFileOf({ out, shard }: Target, kind: string): string {
  const root = realPathOf(out);
  const part = shard ? `.${shard.index}-of-${shard.count}` : "";
  return join(dirname(root), WORK_FOLDER, `${basename(root)}${part}.${kind}`);
}

/** Makes the folder of a work file, and keeps it out of Git. */
export function prepareWorkFolder(workFile: string): void {
  const ignore = join(dirname(workFile), ".gitignore");
  mkdirSync(dirname(workFile), { recursive: true });
  if (!existsSync(ignore) || readFileSync(ignore, "utf8") !== "*\n") writeFileSync(ignore, "*\n");
}
