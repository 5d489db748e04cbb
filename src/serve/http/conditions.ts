import { type Fields, onlyReads, type ReplyHead, type RequestHead } from "./message.js";

/** A handler would apply these to the source page, which is another representation. */
export const CONDITIONS = ["if-none-match", "if-modified-since"];
export const RANGE_FIELDS = ["range", "if-range"];

/** The bytes of a body that are sent. The end is exclusive. */
export type ByteRange = readonly [start: number, end: number];

const opaquePart = (etag: string): string => etag.trim().replace(/^W\//, "");

/** Tells whether the client's cached copy is current (RFC 9110, 13.1.2 and 13.1.3). */
function holdsCopy(request: RequestHead, headers: Fields): boolean {
  const tags = request.header("if-none-match");
  if (tags === undefined) {
    const since = Date.parse(request.header("if-modified-since") ?? "");
    return Date.parse(headers.get("last-modified") ?? "") <= since;
  }
  const etag = opaquePart(headers.get("etag") ?? "");
  const listed: string[] = tags.match(/(W\/)?"[^"]*"|[^\s,]+/g) ?? [];
  return listed.some((tag) => tag === "*" || opaquePart(tag) === etag);
}

/** Turns a 200 into a 304 if the client holds it already, and tells whether it did. */
export function answerConditions(request: RequestHead, reply: ReplyHead): boolean {
  if (reply.status !== 200 || !onlyReads(request) || !holdsCopy(request, reply.headers))
    return false;
  reply.status = 304;
  // Content-Type stays, so that a compressor adds the same Vary as to the whole reply.
  for (const name of ["Content-Length", "Content-Encoding", "Transfer-Encoding", "Trailer"])
    reply.headers.delete(name);
  return true;
}

/** Turns a 200 of known length into a 206 if one range is asked for (RFC 9110, 14.2). */
export function answerRange(request: RequestHead, reply: ReplyHead): ByteRange | undefined {
  const { headers } = reply;
  const range = /^bytes=(\d*)-(\d*)$/i.exec(request.header("range") ?? "");
  if (!range || reply.status !== 200 || request.method !== "GET") return undefined;
  if (headers.get("accept-ranges") === "none" || !isSameVersion(request, headers)) return undefined;
  const size = Number(headers.get("content-length"));
  const [, first, last] = range;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(size, Number(last) + 1) : size;
  if (!(start < end)) return undefined;
  reply.status = 206;
  headers.set("Content-Range", `bytes ${start}-${end - 1}/${size}`);
  headers.set("Content-Length", `${end - start}`);
  return [start, end];
}

/** `If-Range` needs a strong validator (RFC 9110, 13.1.5). */
function isSameVersion(request: RequestHead, headers: Fields): boolean {
  const version = request.header("if-range");
  if (version === undefined) return true;
  return version === headers.get(version.startsWith('"') ? "etag" : "last-modified");
}

/** The tag is a 64-bit hash of our own, as Web Crypto is asynchronous and no secret is at stake. */
export function entityTag(locale: string, bytes: Uint8Array): string {
  let low = 0x811c9dc5;
  let high = bytes.length;
  for (let at = 0; at < bytes.length; at++) {
    low = Math.imul(low ^ bytes[at], 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ bytes[at], 0x85ebca6b);
  }
  // The tag is weak (RFC 9110, 8.8.1), since a compressor may keep it while it changes the bytes.
  return `W/"${locale}-${(high >>> 0).toString(36)}.${(low >>> 0).toString(36)}"`;
}
