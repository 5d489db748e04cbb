// The code in this folder works on a whole site, and needs nothing from Node. `txdom dev` runs it
// over the catalogs, and a review copy runs it in the browser. Each gives it a `SiteData`.

import type { CheckedString, Checker } from "../../translations/checks/checker.js";
import type { KeyedString, StoredEntry } from "../protocol.js";

export type ListedString = KeyedString & CheckedString;

export interface ListedPage {
  file: string;
  /** Its address, from the host's root. */
  path: string;
  keys: string[];
}

export interface SiteContents {
  /** In the order of the pages, and then those of no page. */
  strings: ListedString[];
  pages: ListedPage[];
}

export interface SiteData {
  /** Returns the same object until the site changes. */
  contents(): SiteContents;
  entries(locale: string, keys: string[]): StoredEntry[];
  /** Changes when entries have, but for those that the store names to `SiteList.reread`. */
  revision(locale: string): string;
  checker(locale: string): Checker;
}
