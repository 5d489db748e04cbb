import { createHash } from "node:crypto";
import {
  brotliCompressSync,
  brotliDecompressSync,
  constants,
  deflateSync,
  gzipSync,
  unzipSync,
} from "node:zlib";
import { decodePage } from "../../files/decode.js";
import { MAX_PAGE_SIZE } from "../../hosts/html/template.js";
import { charsetOf, type ReplyHead } from "../http/message.js";
import type { PageBody } from "../http/page-cache.js";
import type { NodeRequest } from "./heads.js";

type Convert = (bytes: Buffer, options?: { maxOutputLength: number }) => Buffer;
type Coding = Record<"decode" | "encode", Convert>;

// Brotli's own default takes seconds.
const QUICK_BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } };

const CODINGS = new Map<string, Coding>([
  ["identity", { decode: (bytes) => bytes, encode: (bytes) => bytes }],
  ["gzip", { decode: unzipSync, encode: gzipSync }],
  ["deflate", { decode: unzipSync, encode: deflateSync }],
  ["br", { decode: brotliDecompressSync, encode: (raw) => brotliCompressSync(raw, QUICK_BROTLI) }],
]);

function codingNamed(name: string): Coding {
  const coding = CODINGS.get(name);
  if (!coding) throw new Error(`its Content-Encoding, ${name}, is not supported`);
  return coding;
}

/** Keeps from the handler the codings that cannot be undone here, such as zstd. */
export function narrowCodings({ headers }: NodeRequest): void {
  const offered = String(headers["accept-encoding"] ?? "identity").split(",");
  const known = offered.filter((item) => CODINGS.has(item.split(";")[0].trim().toLowerCase()));
  if (known.length < offered.length)
    headers["accept-encoding"] = known.join(",").trim() || "identity";
}

export function bufferedPage(bytes: Buffer, { headers, type }: ReplyHead): PageBody {
  const coding = headers.get("content-encoding")?.toLowerCase() ?? "identity";
  const charset = charsetOf(type);
  const limit = { maxOutputLength: MAX_PAGE_SIZE };
  return {
    id: `${createHash("sha256").update(bytes).digest("base64")} ${coding} ${charset}`,
    read: (warn) => decodePage(codingNamed(coding).decode(bytes, limit), warn, charset),
    encode: (html) => codingNamed(coding).encode(Buffer.from(html)),
  };
}
