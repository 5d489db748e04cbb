import { decodeHTML, markedEncoding } from "../../hosts/html/encoding.js";
import { charsetOf, type ReplyHead } from "../http/message.js";
import type { PageBody } from "../http/page-cache.js";

type Bytes = Uint8Array<ArrayBuffer>;
type Stream = ReadableStream<Bytes>;

/** All the bytes of `stream` or, once they are past `limit`, a stream that gives them all. */
export async function readUpTo(stream: Stream, limit: number): Promise<Bytes | Stream> {
  const reader = stream.getReader();
  const chunks: Bytes[] = [];
  for (let size = 0; size <= limit;) {
    const { done, value } = await reader.read();
    if (done) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    chunks.push(value);
    size += value.length;
  }
  return resume(chunks, reader);
}

/** Through the one kind of stream that workerd lets a script make, whatever its compatibility date. */
function resume(chunks: Bytes[], reader: ReadableStreamDefaultReader<Bytes>): Stream {
  const { readable, writable } = new TransformStream<Bytes, Bytes>();
  const writer = writable.getWriter();
  async function copy(): Promise<void> {
    for (const chunk of chunks.splice(0)) await writer.write(chunk);
    for (let next = await reader.read(); !next.done; next = await reader.read())
      await writer.write(next.value);
    await writer.close();
  }
  copy().catch((error) => Promise.allSettled([reader.cancel(error), writer.abort(error)]));
  return readable;
}

/** The page in `bytes`, which the host then compresses by itself. */
export async function sourcePage(
  bytes: Bytes,
  { headers, type }: ReplyHead,
  limit: number,
): Promise<PageBody> {
  const coding = headers.get("content-encoding")?.toLowerCase() ?? "identity";
  const plain = coding === "identity" ? bytes : await decompress(bytes, coding, limit);
  const digest = new Uint32Array(await crypto.subtle.digest("SHA-256", plain));
  const charset = charsetOf(type);
  return {
    id: `${digest.join()} ${charset}`,
    // The host's own decoders serve, as the tables of old encodings would double a worker's size.
    read: () => decodeHTML(plain, (label) => new TextDecoder(label), charset).text,
    encode: (html) => new TextEncoder().encode(html),
  };
}

export function tooLarge(limit: number): RangeError {
  return new RangeError(`the page is larger than maxPageBytes, ${limit}`);
}

/** `fetch` decompresses a body but keeps its `Content-Encoding`, so only the bytes tell. */
async function decompress(bytes: Bytes, coding: string, limit: number): Promise<Bytes> {
  const [first, second] = bytes;
  const isGzip = coding === "gzip" && first === 0x1f && second === 0x8b;
  const isDeflate = coding === "deflate" && first === 0x78 && (first * 256 + second) % 31 === 0;
  if (!isGzip && !isDeflate) {
    if (coding === "gzip" || coding === "deflate" || isText(bytes)) return bytes;
    throw new Error(`its Content-Encoding, ${coding}, is not supported`);
  }
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream(coding));
  const plain = await readUpTo(stream, limit);
  if (plain instanceof Uint8Array) return plain;
  await plain.cancel();
  throw tooLarge(limit);
}

/** Compressed data is full of the control characters that text lacks. */
function isText(bytes: Bytes): boolean {
  const isBinary = (byte: number): boolean => byte < 9 || (byte > 13 && byte < 27);
  return !!markedEncoding(bytes) || !bytes.subarray(0, 512).some(isBinary);
}
