import type { Expectation } from "../arguments/expect.js";
import { A_FUNCTION, A_LIST, A_STRING } from "../arguments/expect.js";
import type { Options } from "../segment/options.js";
import { OPTION_TYPES } from "../segment/options.js";
import type { ProjectOptions } from "../transifex/cds/project.js";
import { PROJECT_TYPES } from "../transifex/cds/project.js";

export interface MiddlewareOptions extends Options, ProjectOptions {
  /** A folder of `<locale>.json` or `<locale>.po` files. Without it, `token` is needed. */
  catalogs?: string;
  /** The locales to offer. The default is all that have a catalog. */
  locales?: readonly string[];
  /** The language of the pages. The default is "en". */
  sourceLocale?: string;
  /** The name of the query parameter that picks a locale. The default is "lang". */
  query?: string;
  /** The name of the cookie that picks a locale. The default is "lang". */
  cookie?: string;
  /** How old the catalogs may get before a request starts a refresh. The default is 60. */
  refreshSeconds?: number;
  /** About how much memory compiled and translated pages may take. The default is 64 MiB. */
  cacheBytes?: number;
  /** Told of a page that was served untranslated, or a catalog that did not load. */
  onFailure?: (error: Error) => void;
}

const AN_AMOUNT: Expectation = [
  (value) => typeof value === "number" && value >= 0,
  "a number that is not negative",
];

export const MIDDLEWARE_TYPES: Record<keyof MiddlewareOptions, Expectation> = {
  ...OPTION_TYPES,
  ...PROJECT_TYPES,
  catalogs: A_STRING,
  locales: A_LIST,
  sourceLocale: A_STRING,
  query: A_STRING,
  cookie: A_STRING,
  refreshSeconds: AN_AMOUNT,
  cacheBytes: [(value) => Number.isInteger(value) && (value as number) > 0, "a positive integer"],
  onFailure: A_FUNCTION,
};
