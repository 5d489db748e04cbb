// What `extract --crawl` and its script in the page tell each other.

import type { StringMeta } from "../../core/segment/strings.js";
import type { SentOptions } from "../remote-options.js";

/** The page posts a `Call` to this path, and gets its `Answer`. */
export const CALL_PATH = "/__txdom/call";

/** The crawl types this into fields. No search finds it, and a string that quotes it is no label. */
export const TYPED_TEXT = "zqxjvk";

export interface PageOrders extends SentOptions {
  /** The controls are worked from the last to the first. */
  isBackwards: boolean;
}

/** A string that showed in the page. */
export interface Sighting {
  key: string;
  string: string;
  meta: StringMeta;
  /** The names and classes of its element and that element's parent. */
  place: string;
  /** Its longest text without tags, as a script would quote it. */
  words: string;
  /** It was not there, or not in that place, when the page had been parsed. */
  isLate: boolean;
  /** A script only put markup around or between the texts of these earlier strings. */
  madeOf?: string[];
}

/** The script's global `txdomCrawl`. */
export interface CrawledPage {
  /** Settles once the page has hydrated. */
  ready(): Promise<void>;
  scroll(): Promise<void>;
  /** Works one control, and tells whether there was one left. */
  work(): Promise<boolean>;
  /** Waits until the timers that the page has started are over. */
  linger(): Promise<void>;
  /** Gives the sightings since the last call. */
  take(): Sighting[];
  inlineScripts(): string[];
  /** The addresses at which the page's search forms show their results. */
  searchPages(): string[];
}
