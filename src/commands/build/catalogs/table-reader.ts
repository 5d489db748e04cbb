import { about, messageOf } from "../../../core/input-error.js";
import type { Settings } from "../../../core/segment/options.js";
import { readShown } from "../../../translations/catalogs/folder.js";
import { readShared } from "../cache/cache-files.js";
import { type Checksum, checksumOf } from "../cache/checksum.js";
import type { BuildJob } from "../job.js";
import { type KeyIds, StringTable } from "./string-table.js";

export interface TableRequest {
  /** The catalog's file. */
  path: string;
  /** The table that the last build made of it. */
  earlier: { path: string; checksum: Checksum } | undefined;
  /** The catalog is known to be as it was then. */
  isUnchanged: boolean;
}

export interface ReadTable {
  memory: SharedArrayBuffer;
  checksum: Checksum;
  /** The cache already holds this very table. */
  isSaved: boolean;
  /** The ids of the keys whose translation differs from the last build's, unless that is unknown. */
  changed: number[] | undefined;
}

export type TableResult = ReadTable | { failure: string };

/** Gives a function that reads one catalog into a table, or tells why it cannot. */
export function prepareTables(
  { reviewedOnly }: BuildJob,
  settings: Settings,
): (request: TableRequest) => TableResult {
  const keyIds: KeyIds = [];

  function read({ path, earlier, isUnchanged }: TableRequest): ReadTable {
    const saved = earlier && readShared(earlier.path, earlier.checksum);
    if (saved && isUnchanged)
      return { memory: saved, checksum: earlier.checksum, isSaved: true, changed: [] };
    const drafts = new Set<string>();
    const entries = readShown(path, settings.key, {
      reviewedOnly,
      onDraft: (key) => drafts.add(key),
    });
    const table = StringTable.pack(entries, keyIds, drafts);
    const { memory } = table;
    const isSaved = !!saved && Buffer.from(saved).equals(Buffer.from(memory));
    const changed = isSaved ? [] : saved && table.differences(new StringTable(saved));
    return { memory, checksum: checksumOf(new Uint8Array(memory)), isSaved, changed };
  }

  return (request) => {
    try {
      return about(request.path, () => read(request));
    } catch (error) {
      return { failure: messageOf(error) };
    }
  };
}
