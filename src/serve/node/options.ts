import { A_STRING, type Expectation } from "../../core/expect.js";
import { SERVING_TYPES, type ServingOptions } from "../http/options.js";

export interface MiddlewareOptions extends ServingOptions {
  /** A folder of `<locale>.json` or `<locale>.po` files. Without it, `token` is needed. */
  catalogs?: string;
}

export const MIDDLEWARE_TYPES: Record<keyof MiddlewareOptions, Expectation> = {
  ...SERVING_TYPES,
  catalogs: A_STRING,
};
