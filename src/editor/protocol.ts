// What the editor in the browser and its store say to each other. All of it is JSON.

import type { Answer, Call, SentOptions } from "../browser/remote-options.js";
import type { StringMeta } from "../core/segment/strings.js";
import type { Entry } from "../translations/catalogs/entry.js";
import type { CheckSettings } from "../translations/checks/checker.js";
import type { CodedString } from "../translations/codes/model.js";
import { noProgress, type Status } from "../translations/progress.js";

/** The only path that is not the site's. */
export const EDITOR_PATH = "/__txdom/";

export type { Status };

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
  isPreformatted?: boolean;
  /** The language that its page says it is in. */
  lang?: string;
}

/** An entry, and what the site's pages make of it. */
export interface JudgedEntry extends Entry {
  /** Why a page of the site would refuse the text. */
  refusal?: string;
  /** What the base language's catalog shows where a regional one has nothing. */
  fallback?: string;
  /** The status there, if it decides how the string counts in the progress. */
  fallbackStatus?: Status;
}

export interface StoredEntry extends JudgedEntry {
  /** A page's file or the extra strings have the key, so `extract --prune` keeps it. */
  isKept: boolean;
  /** The catalog knows the string as it is now. */
  isExtracted: boolean;
  /** What the reviewer has said of it, in a review copy. */
  remark?: string;
}

export type { Answer, Call };

export interface Session extends SentOptions {
  /** Names the project, so that what the browser keeps of it never shows in another. */
  id: string;
  /** The paths of the catalogs, by locale. */
  catalogs: Record<string, string>;
  /** Where the site is published. */
  baseUrl?: string;
  checks: Omit<CheckSettings, "locale">;
  /** The project names an engine. */
  canDraft: boolean;
  /** Only a review copy has this: the path at which its host serves it, with a slash at each end. */
  copyRoot?: string;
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
  /** A script wrote the string, so it joins the extra strings if no page has it. */
  isFromScript?: boolean;
}

/** Replaces an entry with its state, unless the entry is no longer `base`. */
export interface Change {
  key: string;
  base: Entry;
  entry: Entry;
}

/** Which strings a list shows. */
export interface Filter {
  query: string;
  status?: Status;
  /** The name of a check, or `ANY_FINDING`. */
  finding?: string;
}

export const ANY_FINDING = "any";

/** A string from anywhere in the site. One that scripts write has no page. */
export interface Hit extends PageString {
  entry: StoredEntry;
  page?: Omit<PageProgress, "counts">;
  /** The checks that have a finding for it. */
  findings: string[];
}

export interface SearchResult {
  hits: Hit[];
  /** The number of all matches, of which `hits` are the first. */
  total: number;
  /** These count the whole site, whatever the filter. */
  counts: Counts;
  findings: Record<string, number>;
}

export interface Replacement {
  find: string;
  replace: string;
  matchesCase: boolean;
  isWholeWord: boolean;
}

export interface ReplacementPreview {
  changes: Change[];
  /** The strings of the first changes, in their order. */
  shown: Hit[];
  /** So many strings have the words, but cannot be changed in this way. */
  skipped: number;
}

/** Both stores answer these. To the server, each is a POST to `EDITOR_PATH` and its name. */
interface SharedActions {
  session(request: object): Session;
  stamps(request: object): Stamps;
  page(request: { path: string }): PageFile;
  entries(request: { locale: string; keys: string[] }): StoredEntry[];
  progress(request: { locale: string }): Progress;
  save(request: Saving): { isSaved: boolean; entry: StoredEntry };
  put(request: { locale: string; changes: Change[] }): { conflicts: string[] };
  /** The string of `kept` is among the hits even if it does not match. */
  search(request: Filter & { locale: string; limit: number; kept?: string }): SearchResult;
  preview(request: Replacement & { locale: string; limit: number }): ReplacementPreview;
  similar(request: { locale: string; key: string; string: string }): Hit[];
}

export interface ServerActions extends SharedActions {
  call(request: { call: Call }): Answer;
  draft(request: { locale: string; key: string }): object;
  add(request: { strings: KeyedString[] }): object;
  extract(request: object): object;
}

export interface CopyActions extends SharedActions {
  remark(request: { locale: string; key: string; text: string }): StoredEntry;
  /** Counts the strings with work on them, and those whose work no download has held yet. */
  work(request: object): { strings: number; undownloaded: number };
  download(request: object): { name: string; text: string };
}

export type Actions = ServerActions & CopyActions;

export type RequestOf<Name extends keyof Actions> = Parameters<Actions[Name]>[0];

export type ReplyOf<Name extends keyof Actions> = ReturnType<Actions[Name]>;

export function statusOf({ state, refusal }: Pick<StoredEntry, "state" | "refusal">): Status {
  return refusal ? "refused" : state;
}

export function countStatuses(statuses: Iterable<Status>): Counts {
  const counts = noProgress().strings;
  for (const status of statuses) counts[status]++;
  return counts;
}

export type Handlers<Some> = {
  [Name in keyof Some & keyof Actions]: (
    request: RequestOf<Name>,
  ) => ReplyOf<Name> | Promise<ReplyOf<Name>>;
};

/** Leaves out what a store adds to an entry. */
export function bareEntry({ state, text, previousSource, previousText, dismissed }: Entry): Entry {
  return { state, text, previousSource, previousText, dismissed };
}

export function reversed({ key, base, entry }: Change): Change {
  return { key, base: entry, entry: base };
}
