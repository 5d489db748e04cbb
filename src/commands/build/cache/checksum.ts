import { closeSync, lstatSync, openSync, readSync } from "node:fs";
import { crc32 } from "node:zlib";

const CHUNK_BYTES = 2 ** 20;
let chunk: Buffer | undefined;

/** The size and CRC-32 of something that a build wrote, to tell whether it is still as written. */
export type Checksum = string;

export function checksumOf(bytes: Uint8Array): Checksum {
  return `${bytes.length} ${crc32(bytes)}`;
}

/** Gives nothing unless a plain file is there. */
export function checksumOfFile(path: string): Checksum | undefined {
  let file: number | undefined;
  try {
    const stats = lstatSync(path);
    if (!stats.isFile()) return undefined;
    file = openSync(path, "r");
    chunk ??= Buffer.allocUnsafe(CHUNK_BYTES);
    let crc = 0;
    for (let size = readSync(file, chunk); size; size = readSync(file, chunk))
      crc = crc32(chunk.subarray(0, size), crc);
    return `${stats.size} ${crc}`;
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
