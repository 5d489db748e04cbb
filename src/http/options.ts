import type { Expectation } from "../arguments/expect.js";
import { A_FUNCTION, A_LIST, A_STRING } from "../arguments/expect.js";
import type { Options } from "../segment/options.js";
import { OPTION_TYPES } from "../segment/options.js";
import type { ProjectOptions } from "../transifex/cds/project.js";
import { PROJECT_TYPES } from "../transifex/cds/project.js";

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

export const SERVING_TYPES: Record<keyof ServingOptions, Expectation> = {
  ...OPTION_TYPES,
  ...PROJECT_TYPES,
  locales: A_LIST,
  sourceLocale: A_STRING,
  query: A_STRING,
  cookie: A_STRING,
  refreshSeconds: AN_AMOUNT,
  cacheBytes: A_SIZE,
  onFailure: A_FUNCTION,
};

/** Tells the owner of a failure. The request goes on. */
export function reportFailure({ onFailure }: ServingOptions, message: string): void {
  if (onFailure) onFailure(new Error(message));
  else console.warn(`tx-native-dom: ${message}`);
}
