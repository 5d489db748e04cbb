import type { Placeholder } from "../core/message/placeholder.js";
import { STATES } from "./catalogs/entry.js";

/** A string's status is its entry's state, unless a page refuses the text. */
export const STATUSES = [...STATES, "refused"] as const;

export type Status = (typeof STATUSES)[number];

/**
 * How far a locale has come. Each string counts once, on however many pages it stands, and has the
 * status of the text that shows, which for `de-AT` may be that of `de`.
 */
export interface Progress {
  strings: Record<Status, number>;
  /** The words of their sources. */
  words: Record<Status, number>;
}

export interface Percentages {
  /** The strings that show in the locale. */
  coverage: number;
  /** Those that a person has written or reviewed. */
  reviewed: number;
}

const TAG = /<\/?([a-z][^\s/>]*)(?:"[^"]*"|[^">])*>/gi;
const WORDED_ATTRIBUTE = /\s(?:title|alt|aria-label)="([^"]*)"/g;
/** Chinese and Japanese have no spaces, and are counted by the character. */
const WORD =
  /[\p{sc=Hani}\p{sc=Hira}\p{sc=Kana}]|[\p{L}\p{N}][^\s\p{sc=Hani}\p{sc=Hira}\p{sc=Kana}]*/gu;

/** Counts the words of a source string, with those of the attributes in its tags, but no variable. */
export function countWords(string: string, { pattern }: Placeholder): number {
  let inTags = "";
  const words = string.replace(pattern, "").replace(TAG, (tag, name: string) => {
    for (const [, value] of tag.matchAll(WORDED_ATTRIBUTE)) inTags += ` ${value}`;
    return name === "br" ? " " : "";
  });
  const text = (words + inTags).replaceAll("&nbsp;", " ").replace(/&(?:amp|lt|gt|quot);/g, "&");
  let count = 0;
  while (WORD.test(text)) count++;
  return count;
}

export function noProgress(): Progress {
  const none = { translated: 0, draft: 0, outdated: 0, missing: 0, refused: 0 };
  return { strings: { ...none }, words: { ...none } };
}

export function addString(progress: Progress, status: Status, words: number): void {
  progress.strings[status]++;
  progress.words[status] += words;
}

export function totalOf(counts: Record<Status, number>): number {
  return STATUSES.reduce((sum, status) => sum + counts[status], 0);
}

/** What a reader still gets in the source language. */
export function leftOf({ missing, outdated, refused }: Record<Status, number>): number {
  return missing + outdated + refused;
}

export function percentagesOf({ strings }: Pick<Progress, "strings">): Percentages {
  const total = totalOf(strings);
  return {
    coverage: percentage(strings.translated + strings.draft, total),
    reviewed: percentage(strings.translated, total),
  };
}

export function describeProgress({ coverage, reviewed }: Percentages): string {
  return `${coverage}% translated${reviewed < coverage ? `, ${reviewed}% reviewed` : ""}`;
}

/** It is rounded down to one decimal, so that 100 means all. */
export function percentage(part: number, total: number): number {
  return total ? Math.floor((1000 * part) / total) / 10 : 100;
}
