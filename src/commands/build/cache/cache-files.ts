import { closeSync, fstatSync, openSync, readFileSync, readSync, writeFileSync } from "node:fs";
import { type Checksum, checksumOf } from "./checksum.js";

// The cache only saves time. So what cannot be read counts as absent, and a checksum tells what was
// damaged or half written.

/** Gives nothing unless the file is whole and was written under `fingerprint`. */
export function readCacheFile(path: string, fingerprint: string): unknown {
  try {
    const bytes = readFileSync(path);
    const start = bytes.indexOf("\n") + 1;
    const body = bytes.subarray(start);
    const isSound = bytes.toString("latin1", 0, start) === headerOf(body, fingerprint);
    return isSound ? JSON.parse(body.toString()) : undefined;
  } catch {
    return undefined;
  }
}

export function writeCacheFile(path: string, fingerprint: string, value: unknown): void {
  const body = Buffer.from(JSON.stringify(value));
  writeFileSync(path, Buffer.concat([Buffer.from(headerOf(body, fingerprint)), body]));
}

function headerOf(body: Buffer, fingerprint: string): string {
  return `${fingerprint} ${checksumOf(body)}\n`;
}

/** Reads a file's bytes into memory that threads can share, if they have `checksum`. */
export function readShared(path: string, checksum: Checksum): SharedArrayBuffer | undefined {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const bytes = new Uint8Array(new SharedArrayBuffer(fstatSync(file).size));
    readSync(file, bytes);
    return checksumOf(bytes) === checksum ? bytes.buffer : undefined;
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
