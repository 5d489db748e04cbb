import { closeSync, lstatSync, openSync, readSync } from "node:fs";
import { crc32 } from "node:zlib";

const CHUNK_BYTES = 2 ** 20;
let chunk: Buffer | undefined;

/** The size and checksum of something that a build wrote, to tell whether it is still as written. */
export type Stamp = string;

export function stampOfBytes(bytes: Uint8Array): Stamp {
  return `${bytes.length} ${crc32(bytes)}`;
}

/** Nothing, unless a plain file is there. */
export function stampOf(path: string): Stamp | undefined {
  let file: number | undefined;
  try {
    const stats = lstatSync(path);
    if (!stats.isFile()) return undefined;
    file = openSync(path, "r");
    chunk ??= Buffer.allocUnsafe(CHUNK_BYTES);
    let checksum = 0;
    for (let size = readSync(file, chunk); size; size = readSync(file, chunk))
      checksum = crc32(chunk.subarray(0, size), checksum);
    return `${stats.size} ${checksum}`;
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
