import type { Stats } from "node:fs";

/** Gives a text that changes whenever the file does, without reading it. A missing file has one too. */
export function fileStamp(stats: Stats | undefined): string {
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : "none";
}
