/** A text's 64-bit hash. Among a million keys, two share one less than once in thirty million. */
export interface TextId {
  low: number;
  high: number;
}

export function idOf(text: string): TextId {
  let low = 0x243f6a88;
  let high = text.length;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    low = Math.imul(low ^ (low >>> 15) ^ unit, 0x9e3779b1);
    high = Math.imul(high ^ (high >>> 13) ^ unit, 0x85ebca6b);
  }
  return { low: low ^ (high >>> 16), high };
}

/**
 * The texts that a page depends on, by the low halves of their ids, in base64. A false match only
 * costs time.
 */
export type IdList = string;

export function listIds(lows: Iterable<number>): IdList {
  return Buffer.from(Int32Array.from(new Set(lows)).buffer).toString("base64");
}

export function idsIn(list: IdList): Int32Array {
  return new Int32Array(new Uint8Array(Buffer.from(list, "base64")).buffer);
}
