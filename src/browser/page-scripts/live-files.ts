// How `build --live` lays out translations beside its script. Both the build and the script use it.
//
//   pages.json              the id of each page
//   de/pages/<id>.json      the strings of one page
//   de/parts/<n>.json       the whole catalog, split by a hash of the key
//   de/index.json           tells whether a key is in a part, without loading the part

export const PAGES_FILE = "pages.json";

export interface PartsIndex {
  parts: number;
  /** A Bloom filter of the keys, in base64. */
  filter: string;
}

const BITS_PER_KEY = 5;

export const indexFile = (locale: string): string => `${locale}/index.json`;
export const partFile = (locale: string, part: number): string => `${locale}/parts/${part}.json`;
export const pageStringsFile = (locale: string, id: string): string => `${locale}/pages/${id}.json`;

/** The id is a hash, so the list of pages reveals no address. 52 bits make collisions unlikely. */
export function pageId(page: string): string {
  return (hash(page, 1) * 2 ** 20 + (hash(page, 2) >>> 12)).toString(36);
}

export function partOf(key: string, parts: number): number {
  return hash(key, 0) % parts;
}

/** Lists the bits that `key` sets in a Bloom filter of `size` bytes. */
export function filterBits(key: string, size: number): number[] {
  return Array.from({ length: BITS_PER_KEY }, (_, at) => hash(key, at + 1) % (size * 8));
}

/** Multiplies and shifts after each character, so that each seed gives an unrelated hash. */
function hash(text: string, seed: number): number {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  for (let at = 0; at < text.length; at++) {
    state = Math.imul(state ^ text.charCodeAt(at), 0x85ebca6b);
    state ^= state >>> 15;
  }
  return state >>> 0;
}
