// A review copy is the site's own files at their own paths, and one folder with the editor and these data.

import type { Subject } from "../translations/checks/registry.js";
import type { Snapshot, StringId } from "../translations/exchange/id-syntax.js";
import type { JudgedEntry, KeyedString, Session } from "./protocol.js";

/** Some hosts leave out a folder whose name starts with a dot or an underscore. */
export const COPY_FOLDER = "txdom-review/";
export const SITE_FILE = "site.json";

export interface CopiedString extends KeyedString {
  subject: Subject;
  id: StringId;
}

export interface CopiedSite {
  session: Session;
  strings: CopiedString[];
  /** The last so many strings belong to no page. */
  extras: number;
  /** `strings` are indexes, and `data` names the file that holds the page's `PageFile`. */
  pages: { file: string; data: string; strings: number[] }[];
}

/** A locale's file has one of these for each string, in their order. */
export interface CopiedEntry extends JudgedEntry {
  snapshot?: Snapshot;
}

export function entriesFileOf(locale: string): string {
  return `locales/${locale}.json`;
}
