import {
  A_BOOLEAN,
  A_FUNCTION,
  A_LIST,
  A_STRING,
  type Expectation,
  isRecord,
} from "../../core/expect.js";
import { PROJECT_TYPES, type ProjectOptions } from "../../core/net/cds.js";
import { OPTION_TYPES, type Options } from "../../core/segment/options.js";
import { faultInPaths, type PathEntries } from "../../hosts/urls/path-map.js";
import { isDomain } from "../../hosts/urls/routes.js";

/** What the middleware and the edge handler both take. */
export interface ServingOptions extends Options, ProjectOptions {
  /** The locales to offer. The default is all that have a catalog. */
  locales?: readonly string[];
  /** The language of the pages. The default is "en". */
  sourceLocale?: string;
  /** The name of the query parameter that picks a locale. The default is "lang". */
  query?: string;
  /** The name of the cookie that picks a locale. The default is "lang". */
  cookie?: string;
  /** Globs of the paths that stay in the source language, such as "admin/**". */
  exclude?: readonly string[];
  /** Whether a first step such as `/de/` picks a locale. The default is true. */
  prefix?: boolean;
  /** Other addresses for pages and folders, by locale: `{ de: { "/shop/": "/laden/" } }`. */
  paths?: Readonly<Record<string, PathEntries>>;
  /** The address of each locale that has a host of its own: `{ de: "https://example.de/" }`. */
  domains?: Readonly<Record<string, string>>;
  /** The address of the source language, so that whole URLs follow a locale to its host. */
  baseUrl?: string;
  /** How old a catalog may get before a request starts a refresh. The default is 60. */
  refreshSeconds?: number;
  /** About how much memory cached pages may take. The default is 64 MiB, or 16 at the edge. */
  cacheBytes?: number;
  /** Told of a page that was served untranslated, or a catalog that did not load. */
  onFailure?: (error: Error) => void;
}

export const A_SIZE: Expectation = [
  (value) => Number.isInteger(value) && (value as number) > 0,
  "a positive integer",
];

const AN_AMOUNT: Expectation = [
  (value) => typeof value === "number" && value >= 0,
  "a number that is not negative",
];

function byLocale(isValid: (value: unknown) => boolean, description: string): Expectation {
  return [(values) => isRecord(values) && Object.values(values).every(isValid), description];
}

export const SERVING_TYPES: Record<keyof ServingOptions, Expectation> = {
  ...OPTION_TYPES,
  ...PROJECT_TYPES,
  locales: A_LIST,
  sourceLocale: A_STRING,
  query: A_STRING,
  cookie: A_STRING,
  exclude: A_LIST,
  prefix: A_BOOLEAN,
  paths: byLocale((entries) => !faultInPaths(entries), "an object of distinct addresses by locale"),
  domains: byLocale(isDomain, "an object of URLs by locale"),
  baseUrl: [isDomain, "a URL"],
  refreshSeconds: AN_AMOUNT,
  cacheBytes: A_SIZE,
  onFailure: A_FUNCTION,
};

/** Tells the owner of a failure. The request goes on. */
export function reportFailure({ onFailure }: ServingOptions, message: string): void {
  if (onFailure) onFailure(new Error(message));
  else console.warn(`tx-native-dom: ${message}`);
}
