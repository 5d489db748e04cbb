// What the build writes into a page for its runtime. Both the build and the script use this file.

export const DATA_ATTRIBUTE = "data-txdom";

/** A region is `<!--txdom-->Hallo<template>Hello</template><!--/txdom-->`. */
export const REGION_START = "txdom";
export const REGION_END = "/txdom";

export interface PageData {
  /** A source page has none. It only needs its picker to follow the router. */
  locale?: string;
  /** The translations of what scripts write, by key. */
  strings: Record<string, string>;
  /** The translations of the texts in an island that is part of a sentence, by their source text. */
  pieces?: Record<string, string>;
  router?: RouterData;
}

export interface RouterData {
  /** The id of the page's file of strings. */
  page: string;
  /** The language of this page, and the address of each language's home, the source first. */
  shown: string;
  homes: Record<string, string>;
  /** The attributes of `<html>` in the source. */
  root: Record<"lang" | "dir", string | null>;
}

export function readPageData(): PageData | undefined {
  const json = document.querySelector(`script[${DATA_ATTRIBUTE}]`)?.textContent;
  return json ? (JSON.parse(json) as PageData) : undefined;
}

/** Gives the data to the first script that asks, as some routers run the tag of each page that they load. */
export function claimPageData(): PageData | undefined {
  const started = Symbol.for("tx-native-dom.runtime");
  const data = started in globalThis ? undefined : readPageData();
  if (data) Object.assign(globalThis, { [started]: true });
  return data;
}
