import { type Expectation, isRecord } from "../../core/expect.js";
import type { Translations } from "../../core/keys/lookup.js";
import { A_SIZE, SERVING_TYPES, type ServingOptions } from "../http/options.js";

/** `Rest` is what the host passes after the request, such as a worker's environment. */
export interface EdgeOptions<Rest extends unknown[] = unknown[]> extends ServingOptions {
  /** Catalogs by locale, or a function that loads one of `locales`. Without it, `token` is needed. */
  catalogs?:
    | Readonly<Record<string, Translations>>
    | ((locale: string, ...rest: Rest) => Translations | null | Promise<Translations | null>);
  /** A larger page is served untranslated. The default is 2 MiB. */
  maxPageBytes?: number;
}

export const EDGE_TYPES: Record<keyof EdgeOptions, Expectation> = {
  ...SERVING_TYPES,
  catalogs: [
    (value) => isRecord(value) || typeof value === "function",
    "an object of catalogs by locale, or a function that loads one",
  ],
  maxPageBytes: A_SIZE,
};
