import { closeSync, fstatSync, openSync, readFileSync, readSync, writeFileSync } from "node:fs";
import type { Stamp } from "./stamp.js";
import { stampOfBytes } from "./stamp.js";

// The cache only saves time. So what cannot be read counts as absent, and a stamp tells what was
// damaged or half written.

/** Nothing, unless the file is whole and was written under `fingerprint`. */
export function readSealed(path: string, fingerprint: string): unknown {
  try {
    const bytes = readFileSync(path);
    const start = bytes.indexOf("\n") + 1;
    const body = bytes.subarray(start);
    const isSound = bytes.toString("latin1", 0, start) === sealOf(body, fingerprint);
    return isSound ? JSON.parse(body.toString()) : undefined;
  } catch {
    return undefined;
  }
}

export function writeSealed(path: string, fingerprint: string, value: unknown): void {
  const body = Buffer.from(JSON.stringify(value));
  writeFileSync(path, Buffer.concat([Buffer.from(sealOf(body, fingerprint)), body]));
}

function sealOf(body: Buffer, fingerprint: string): string {
  return `${fingerprint} ${stampOfBytes(body)}\n`;
}

/** A file's bytes in memory that threads can share, if they have `stamp`. */
export function readShared(path: string, stamp: Stamp): SharedArrayBuffer | undefined {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const bytes = new Uint8Array(new SharedArrayBuffer(fstatSync(file).size));
    readSync(file, bytes);
    return stampOfBytes(bytes) === stamp ? bytes.buffer : undefined;
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
