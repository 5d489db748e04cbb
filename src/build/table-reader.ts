import { readShared } from "../cache/cache-files.js";
import type { Stamp } from "../cache/stamp.js";
import { stampOfBytes } from "../cache/stamp.js";
import type { KeyIds } from "../cache/string-table.js";
import { StringTable } from "../cache/string-table.js";
import { readShown } from "../catalogs/folder.js";
import { about, messageOf } from "../files/input-error.js";
import type { Settings } from "../segment/options.js";
import type { BuildJob } from "./job.js";

export interface TableOrder {
  /** The catalog. */
  path: string;
  /** The table that the last build made of it. */
  earlier: { path: string; stamp: Stamp } | undefined;
  /** The catalog is known to be as it was then. */
  isUnchanged: boolean;
}

export interface ReadTable {
  memory: SharedArrayBuffer;
  stamp: Stamp;
  /** The cache holds just this table. */
  isSaved: boolean;
  /** The ids of the keys whose translation differs from the last build's, unless that is unknown. */
  changed: number[] | undefined;
}

export type TableResult = ReadTable | { failure: string };

/** Gives a function that reads one catalog into a table, or tells why it cannot. */
export function prepareTables(
  { reviewedOnly }: BuildJob,
  settings: Settings,
): (order: TableOrder) => TableResult {
  const keyIds: KeyIds = [];

  function read({ path, earlier, isUnchanged }: TableOrder): ReadTable {
    const saved = earlier && readShared(earlier.path, earlier.stamp);
    if (saved && isUnchanged)
      return { memory: saved, stamp: earlier.stamp, isSaved: true, changed: [] };
    const table = StringTable.pack(readShown(path, settings.key, { reviewedOnly }), keyIds);
    const { memory } = table;
    const isSaved = !!saved && Buffer.from(saved).equals(Buffer.from(memory));
    const changed = isSaved ? [] : saved && table.differences(new StringTable(saved));
    return { memory, stamp: stampOfBytes(new Uint8Array(memory)), isSaved, changed };
  }

  return (order) => {
    try {
      return about(order.path, () => read(order));
    } catch (error) {
      return { failure: messageOf(error) };
    }
  };
}
