import { createHash } from "node:crypto";
import {
  brotliCompressSync,
  brotliDecompressSync,
  constants,
  deflateSync,
  gzipSync,
  unzipSync,
} from "node:zlib";
import { LRUCache } from "lru-cache";
import { decodePage } from "../files/decode.js";
import { MAX_PAGE_SIZE, Template } from "../html/template.js";
import type { Lookup } from "../keys/lookup.js";
import { announceErrors } from "../plan/translate.js";
import type { Settings } from "../segment/options.js";

/** The memory that a compiled page takes for each byte of its text, measured on manuals. */
const COMPILED_WEIGHT = 40;

type Convert = (bytes: Buffer, options?: { maxOutputLength: number }) => Buffer;

const CODINGS = new Map<string, [decode: Convert, encode: Convert]>([
  ["identity", [(bytes) => bytes, (bytes) => bytes]],
  ["gzip", [unzipSync, gzipSync]],
  ["deflate", [unzipSync, deflateSync]],
  // Brotli's own default takes seconds.
  [
    "br",
    [
      brotliDecompressSync,
      (bytes) => brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } }),
    ],
  ],
]);

export interface Body {
  bytes: Buffer;
  /** From `Content-Encoding`. */
  coding: string;
  /** From `Content-Type`. */
  charset: string | undefined;
}

export interface Translated {
  bytes: Buffer;
  etag: string;
  /** The catalog that it was made with. */
  lookUp: Lookup;
}

const digestOf = (bytes: Buffer): string => createHash("sha1").update(bytes).digest("base64url");

/** Pages by their content, never by their URL, so that no visitor gets another's page. */
export class PageCache {
  readonly #entries: LRUCache<string, Template | Translated>;
  readonly #settings: Settings;

  constructor(settings: Settings, maxSize = 64 * 2 ** 20) {
    this.#entries = new LRUCache({ maxSize });
    this.#settings = settings;
  }

  translate({ bytes, coding, charset }: Body, locale: string, lookUp: Lookup): Translated {
    const pageKey = `${createHash("sha256").update(bytes).digest("base64")} ${coding} ${charset}`;
    const key = `${pageKey} ${locale}`;
    const known = this.#entries.get(key) as Translated | undefined;
    if (known?.lookUp === lookUp) return known;

    if (!CODINGS.has(coding)) throw new Error(`its Content-Encoding, ${coding}, is not supported`);
    const [decode, encode] = CODINGS.get(coding)!;
    let template = this.#entries.get(pageKey) as Template | undefined;
    if (!template) {
      const html = decodePage(
        decode(bytes, { maxOutputLength: MAX_PAGE_SIZE }),
        this.#settings.warn,
        charset,
      );
      template = new Template(html, this.#settings);
      this.#entries.set(pageKey, template, { size: 1000 + html.length * COMPILED_WEIGHT });
    }
    const report = template.plan({ locale, lookUp })!;
    const result = encode(Buffer.from(template.write()));
    const translated = { bytes: result, etag: `W/"${locale}-${digestOf(result)}"`, lookUp };
    this.#entries.set(key, translated, { size: 1000 + result.length });
    announceErrors(report, locale, this.#settings);
    return translated;
  }
}
