// What the editor in the browser and its server say to each other. All of it is JSON.

import type { Entry, State } from "../catalogs/entry.js";
import type { CodedString } from "../codes/model.js";
import type { Options } from "../segment/options.js";
import type { StringMeta } from "../segment/strings.js";

/** The only path that is not the site's. */
export const EDITOR_PATH = "/__txdom/";

/** A refused translation is in its catalog, but no page shows it. */
export type Status = State | "refused";

export type Counts = Record<Status, number>;

export interface KeyedString {
  key: string;
  string: string;
  meta: StringMeta;
}

export interface PageString extends KeyedString {
  coded: CodedString;
  /** Where it stands if it is no text of the body, such as "alt" or "title". */
  where?: string;
  /** In the page's file. */
  line?: number;
}

export interface StoredEntry extends Entry {
  /** A page's file or the extra strings have the key, so `extract --prune` keeps it. */
  isKept: boolean;
  /** The catalog knows the string as it is now. */
  isExtracted: boolean;
  /** Why a page of the site would refuse the text. */
  refusal?: string;
  /** What the base language's catalog shows where a regional one has nothing. */
  fallback?: string;
}

/** A use of an option that is a function. It runs on the server, where its module's imports are. */
export type Call = ["key", string: string, context: string] | ["variablesParser", text: string];

export interface Answer {
  result: string;
  /** What a parser made variables of, in order. */
  values: string[];
}

export interface Session {
  /** The paths of the catalogs, by locale. */
  catalogs: Record<string, string>;
  /** Those that are no functions. */
  options: Options;
  functions: Call[0][];
  /** Where the site is published. */
  baseUrl?: string;
}

export interface PageFile {
  /** Absent where the address has no page in the source language. */
  file?: string;
  /** The strings that `extract` finds in the file. */
  strings: PageString[];
  /** The site's strings that belong to no page. */
  extras: PageString[];
  /** The calls that reading the file took, so that the browser need not ask for each. */
  answers: [Call, Answer][];
}

export interface PageProgress {
  file: string;
  path: string;
  counts: Counts;
}

export interface Progress {
  locales: Record<string, Counts>;
  /** In the locale that was asked for. */
  pages: PageProgress[];
}

/** Each changes whenever what it names does. */
export interface Stamps {
  /** The files that the browser has loaded. */
  served: string;
  pages: string;
  catalogs: string;
}

export interface Saving extends KeyedString {
  locale: string;
  text: string;
  /** The entry that the person saw. If the catalog has another by now, nothing is saved. */
  base: Entry;
}

/** Each is a POST to `EDITOR_PATH` and its name. */
export interface Actions {
  session(request: object): Session;
  stamps(request: object): Stamps;
  page(request: { path: string }): PageFile;
  call(request: { call: Call }): Answer;
  entries(request: { locale: string; keys: string[] }): StoredEntry[];
  progress(request: { locale: string }): Progress;
  save(request: Saving): { isSaved: boolean; entry: StoredEntry };
  add(request: { strings: KeyedString[] }): object;
  extract(request: object): object;
}

export type RequestOf<Name extends keyof Actions> = Parameters<Actions[Name]>[0];

export type ReplyOf<Name extends keyof Actions> = ReturnType<Actions[Name]>;

export function statusOf({ state, refusal }: Pick<StoredEntry, "state" | "refusal">): Status {
  return refusal ? "refused" : state;
}

export function countStatuses(statuses: Iterable<Status>): Counts {
  const counts = { translated: 0, draft: 0, outdated: 0, refused: 0, missing: 0 };
  for (const status of statuses) counts[status]++;
  return counts;
}
